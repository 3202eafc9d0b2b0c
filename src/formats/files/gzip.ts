import { Buffer } from 'node:buffer';
import { LIMITS } from '../text/limits';
import { ImportError, pastLimit } from '../text/importError';

const CHUNK_BYTES = 2 ** 20;
/** Past this the output is only counted, and inflated again if it fits: a bomb must not fill the memory. */
const MOST_KEPT_BYTES = 2 ** 27;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The size in the trailer is never trusted alone: it wraps at 4 GB, covers one member, and is noise in a cut file. */
export async function gunzip(bytes: Uint8Array): Promise<Buffer> {
  const zlib = await import('node:zlib');
  const stream = zlib.createGunzip({ chunkSize: CHUNK_BYTES }).end(bytes);
  const claimed = bytes.subarray(-4).reduceRight((sum, byte) => 256 * sum + byte, 0);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size <= MOST_KEPT_BYTES) chunks.push(chunk);
      // Where the trailer and the rate so far both point past the limit, there is no need to count on.
      else if (Math.min(claimed, (size * bytes.length) / stream.bytesWritten) > LIMITS.fileBytes) size = claimed;
      if (size > LIMITS.fileBytes) break;
    }
  } catch (error) {
    throw new ImportError('bad-syntax', `The gzip file is damaged or cut short: ${(error as Error).message}.`);
  }
  if (size > LIMITS.fileBytes) throw pastLimit('fileBytes', 'The file expands to too much');
  return size <= MOST_KEPT_BYTES ? Buffer.concat(chunks) : zlib.gunzipSync(bytes, { chunkSize: size + 1 });
}
