import { Buffer } from 'node:buffer';
import fs from 'node:fs/promises';
import { describeFileError } from './fileError';

export type Content = string | Uint8Array | Iterable<string>;

const BATCH_LENGTH = 2 ** 20;

/** Writes beside the file, then renames: whatever goes wrong, the old file stays whole. Rejects with a message for the user. */
export async function saveAtomically(path: string, content: Content): Promise<void> {
  const write = (file: string): Promise<void> => fs.writeFile(file, inBatches(content));
  try {
    const existing = await fs.stat(path).catch(() => null);
    // A rename would put a plain file in the place of a device or a pipe, such as /dev/stdout.
    if (existing && !existing.isFile()) return await write(path);
    // It would also pass over a file's own write protection.
    if (existing) await fs.access(path, fs.constants.W_OK);
    const { default: writeFileAtomic } = await import('write-file-atomic');
    // The library writes once and misses a short write, as on a disk that fills up. So the content goes in here.
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- it awaits this hook, though its types do not say so
    await writeFileAtomic(path, '', { tmpfileCreated: write });
  } catch (error) {
    throw new Error(`Cannot save ${path}: ${describeFileError(error)}.`, { cause: error });
  }
}

/** Whether a file is there and holds something else. */
export async function wouldOverwrite(path: string, content: Content): Promise<boolean> {
  let existing: Buffer;
  try {
    existing = await fs.readFile(path);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ENOENT';
  }
  return !existing.equals(Buffer.concat(Array.from(inBatches(content), (batch) => Buffer.from(batch))));
}

/** Joins short pieces, so that millions of lines take few writes and never one string. */
export function* inBatches(content: Content): Generator<string | Uint8Array> {
  if (typeof content === 'string' || content instanceof Uint8Array) {
    yield content;
    return;
  }
  let batch = '';
  for (const piece of content) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}
