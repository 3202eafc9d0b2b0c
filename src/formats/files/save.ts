import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describeFileError } from './fileError';

const MOST_LINKS = 40;
/** About a second in all: a virus scanner lets go within that time, and Excel never does. */
const RETRY_PAUSES_MS = [10, 30, 60, 100, 200, 300, 300];
/** What Windows answers while another program has the file open. */
const LOCKED_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** These lead to a plain file when the shell has redirected them, and it may hold other output. */
const STANDARD_STREAMS = new Map([
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
]);

/**
 * Writes beside the file, then renames: whatever goes wrong, the old file stays whole. Throws a message for the user.
 * Gives false if the path is a device or a pipe, such as /dev/stdout, which is simply written to.
 */
export function saveAtomically(path: string, content: string | Uint8Array): boolean {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    const stream = existing?.isFile() ? STANDARD_STREAMS.get(path) : path;
    if (existing && stream !== undefined) {
      writeToStream(stream, content);
      return false;
    }
    // A rename would pass over the file's own write protection.
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    replaceFile(followLinks(path), content, existing);
    return true;
  } catch (error) {
    throw new Error(`Cannot save ${path}: ${describeFileError(error)}.`, { cause: error });
  }
}

/** The write-file-atomic package does not do: it misses a short write, as on a disk that fills up. */
function replaceFile(path: string, content: string | Uint8Array, existing: fs.Stats | undefined): void {
  const temporary = join(dirname(path), `.evenpart-${process.pid}-${Date.now()}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', existing?.mode);
  try {
    try {
      fs.writeFileSync(descriptor, content);
      if (existing) keepAccess(descriptor, existing);
      // Only an old file can be lost by a power cut just after the rename.
      if (existing) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    renameWithRetries(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function renameWithRetries(from: string, to: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (process.platform !== 'win32' || !LOCKED_CODES.includes(code)) throw error;
      if (attempt === RETRY_PAUSES_MS.length)
        throw new Error('another program has it open. Close it there and try again', { cause: error });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_PAUSES_MS[attempt]);
    }
  }
}

function keepAccess(descriptor: number, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.fchmodSync(descriptor, mode);
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away, and some file systems have no owners.
  }
}

/** Unlike `realpath`, this also follows a link to a file that is not there yet. */
function followLinks(path: string): string {
  let target = path;
  for (let i = 0; i < MOST_LINKS && fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(); i++) {
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  }
  return target;
}

function writeToStream(stream: string | number, content: string | Uint8Array): void {
  try {
    fs.writeFileSync(stream, content);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
}
