/** The name that `gpmetis` would give it. */
export function partitionFileName(graphFile: string, k: number): string {
  return `${graphFile}.part.${k}`;
}

export function parsePartitionFileName(name: string): { graphFile: string; k: number } | null {
  const match = /^(.+)\.part\.0*([1-9]\d{0,8})$/is.exec(name);
  return match && { graphFile: match[1], k: Number(match[2]) };
}
