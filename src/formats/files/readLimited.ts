import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import { LIMITS } from '../text/limits';

const CHUNK_BYTES = 2 ** 16;
const PAUSE_MS = 5;

/** The bytes of a path or an open descriptor, or null if it is past the limit. A pipe has no size, so it is counted as it comes. */
export function readLimited(file: string | number): Buffer | null {
  const descriptor = typeof file === 'number' ? file : fs.openSync(file, 'r');
  try {
    const stats = fs.fstatSync(descriptor);
    if (stats.isFile()) return stats.size > LIMITS.fileBytes ? null : fs.readFileSync(descriptor);
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const chunks: Buffer[] = [];
    for (let size = 0; size <= LIMITS.fileBytes;) {
      const length = readWaiting(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, length)));
      size += length;
    }
    return null;
  } finally {
    if (descriptor !== file) fs.closeSync(descriptor);
  }
}

/** Standard input may be set not to block, and on Windows a closed pipe ends in an error. */
function readWaiting(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return fs.readSync(descriptor, chunk);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}
