import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import { LIMITS } from '../text/limits';

const CHUNK_BYTES = 2 ** 16;

/** A file's bytes, or null if it is past the limit. A pipe has no size, so it is counted as it comes. */
export function readLimited(path: string): Buffer | null {
  const descriptor = fs.openSync(path, 'r');
  try {
    const stats = fs.fstatSync(descriptor);
    if (stats.isFile()) return stats.size > LIMITS.fileBytes ? null : fs.readFileSync(descriptor);
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const chunks: Buffer[] = [];
    for (let size = 0; size <= LIMITS.fileBytes;) {
      const length = fs.readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, length)));
      size += length;
    }
    return null;
  } finally {
    fs.closeSync(descriptor);
  }
}
