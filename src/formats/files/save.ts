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

export interface FileContent {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** A file's new content, complete beside the file that it is to replace. */
interface Staged {
  /** As the user gave it. */
  readonly path: string;
  readonly target: string;
  readonly temporary: string;
  readonly isNew: boolean;
}

let temporaries = 0;

/**
 * Writes beside the file, then renames: whatever goes wrong, the old file stays whole. Throws a message for the user.
 * Gives false if the path is a device or a pipe, such as /dev/stdout, which is simply written to.
 */
export function saveAtomically(path: string, content: string | Uint8Array): boolean {
  const stream = explained(path, () => streamAt(path));
  if (stream === null) saveTogether([{ path, content }]);
  else explained(path, () => writeToStream(stream, content));
  return stream === null;
}

/** Saves all of the files or none. Throws a message for the user. */
export function saveTogether(files: readonly FileContent[]): void {
  const staged: Staged[] = [];
  try {
    for (const { path, content } of files) staged.push(explained(path, () => stage(path, content)));
    replaceAll(staged);
  } finally {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
  }
}

/** Throws the message that saving would, and leaves nothing behind. Permissions alone do not tell, so it is tried. */
export function checkWritable(path: string): void {
  explained(path, () => {
    if (streamAt(path) === null) fs.rmSync(stage(path, '').temporary);
  });
}

/** What to write to, if the path is a device or a pipe. */
export function streamAt(path: string): string | number | null {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (!existing || existing.isDirectory()) return null;
  return existing.isFile() ? (STANDARD_STREAMS.get(path) ?? null) : path;
}

function explained<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw new Error(`Cannot save ${path}: ${describeFileError(error)}.`, { cause: error });
  }
}

function temporaryBeside(path: string): string {
  return join(dirname(path), `.evenpart-${process.pid}-${Date.now()}-${temporaries++}.tmp`);
}

/** The write-file-atomic package does not do: it misses a short write, as on a disk that fills up. */
function stage(path: string, content: string | Uint8Array): Staged {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing ? !existing.isFile() : /[/\\]$/.test(path)) throw new Error('it is a folder');
  // A rename would pass over the file's own write protection.
  if (existing) fs.accessSync(path, fs.constants.W_OK);
  const target = followLinks(path);
  const temporary = temporaryBeside(target);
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
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
  return { path, target, temporary, isNew: !existing };
}

/** The old files stand aside until the last new one is in place, so that a rename that fails can be undone. */
function replaceAll(staged: readonly Staged[]): void {
  const renames: (readonly [from: string, to: string])[] = [];
  const oldFiles: string[] = [];
  try {
    staged.forEach(({ path, target, temporary, isNew }, i) => {
      const rename = (from: string, to: string): void => {
        explained(path, () => renameWithRetries(from, to));
        renames.unshift([from, to]);
      };
      if (!isNew && i < staged.length - 1) {
        const aside = temporaryBeside(target);
        rename(target, aside);
        oldFiles.push(aside);
      }
      rename(temporary, target);
    });
  } catch (error) {
    for (const [from, to] of renames) renameWithRetries(to, from);
    throw error;
  }
  for (const old of oldFiles) fs.rmSync(old, { force: true });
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
