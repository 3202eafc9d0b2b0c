import { kernelBinary } from './compile.mjs';

let binary;

/** An esbuild plugin that puts the compiled kernel into a bundle. */
export const embedKernel = {
  name: 'embed-kernel',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]kernel[\\/]wasm[\\/]binary\.ts$/ }, async () => ({
      contents: `export const KERNEL_BINARY = '${(await (binary ??= kernelBinary())).toString('base64')}';`,
    }));
  },
};
