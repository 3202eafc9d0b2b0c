import { Buffer } from 'node:buffer';
import { LIMITS } from '../limits';
import { ImportError, pastLimit } from './importError';

const CHUNK_BYTES = 2 ** 20;
/** Past this the output is only counted, and inflated again if it fits: a bomb must not fill the memory. */
const MOST_KEPT_BYTES = 2 ** 27;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The size in a gzip trailer is not trusted: it wraps at 4 GB, and covers only the last member. */
export async function gunzip(bytes: Uint8Array): Promise<Buffer> {
  const zlib = await import('node:zlib');
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of zlib.createGunzip({ chunkSize: CHUNK_BYTES }).end(bytes) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > LIMITS.fileBytes) break;
      if (size <= MOST_KEPT_BYTES) chunks.push(chunk);
    }
  } catch (error) {
    throw new ImportError('bad-syntax', `The gzip file is damaged or cut short: ${(error as Error).message}.`);
  }
  if (size > LIMITS.fileBytes) throw pastLimit('fileBytes', 'The file expands to too much');
  return size <= MOST_KEPT_BYTES ? Buffer.concat(chunks) : zlib.gunzipSync(bytes, { chunkSize: size + 1 });
}
