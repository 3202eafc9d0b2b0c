/** The compiled kernel in base64. The build puts it here; run from source, the kernel stays JavaScript. */
export const KERNEL_BINARY: string | null = null;
