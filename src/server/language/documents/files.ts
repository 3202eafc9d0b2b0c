import type { Stats } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { limitMessage, LIMITS } from '../../../formats/text/limits';
import { describeFileError, isAbsence } from '../../../formats/files/fileError';
import { companionPaths } from '../../../formats/files/companions';
import { saveAtomically } from '../../../formats/files/save';
import { Refusal, type Channel } from '../../../protocol/channel';
import { nameOf } from '../../../protocol/uris';
import type { HostService } from '../../../protocol/language';
import type { TextBuffer } from './textBuffer';

/** A file that may well exist, but cannot be read. `reason` is a clause. */
export class UnreadableFile extends Refusal {
  constructor(
    uri: string,
    readonly reason: string,
  ) {
    super(`${nameOf(uri)} could not be read: ${reason}.`);
  }
}

/** The path of a file that this process can reach by itself, else null. */
export function pathOf(uri: string): string | null {
  return uri.startsWith('file:') ? fileURLToPath(uri) : null;
}

/** The `.xyz` and `.population` that belong with a graph, by its URI. */
export const companionsOf = companionPaths;

/** Null if there is nothing at that path. */
export async function statIfExists(path: string, uri: string): Promise<Stats | null> {
  try {
    return await stat(path);
  } catch (error) {
    return isAbsence(error) ? null : refuseUnreadable(uri, error);
  }
}

function refuseUnreadable(uri: string, error: unknown): never {
  throw new UnreadableFile(uri, describeFileError(error).replace(/\.$/, ''));
}

/** Reads and writes by URI: straight from disk where it can, so that large files never pass through the host. */
export class Files {
  /** Companions with unsaved changes, which are read in place of their files. */
  readonly buffers = new Map<string, TextBuffer>();

  constructor(private readonly host: () => Channel<HostService>) {}

  /** Null if there is no such file. */
  async read(uri: string): Promise<Uint8Array | null> {
    const buffer = this.buffers.get(uri);
    if (buffer) return Buffer.from(buffer.text);
    if (uri.startsWith('untitled:')) return null;
    const path = pathOf(uri);
    const refuse = (error: unknown) => refuseUnreadable(uri, error);
    if (path === null) return this.host().call('readFile', uri).catch(refuse);
    const stats = await statIfExists(path, uri);
    if (!stats?.isFile()) return null;
    if (stats.size > LIMITS.fileBytes) throw new Error(limitMessage('fileBytes', `${nameOf(uri)} is too large`));
    return readFile(path).catch(refuse);
  }

  /** The same for a file that belongs with a graph. Rejects with a clause on the cause. */
  readBeside(uri: string): Promise<Uint8Array | null> {
    return this.read(uri).catch((error: unknown) => {
      throw error instanceof UnreadableFile ? new Error(error.reason) : error;
    });
  }

  async readExisting(uri: string): Promise<Uint8Array> {
    const bytes = await this.read(uri);
    if (!bytes) throw new Error(`${nameOf(uri)} does not exist.`);
    return bytes;
  }

  /** On disk, a failed write leaves the old file whole. */
  async write(uri: string, content: string | Uint8Array): Promise<void> {
    const path = pathOf(uri);
    if (path === null) await this.host().call('writeFile', uri, Buffer.from(content));
    else saveAtomically(path, content);
  }
}
