import { statSync } from 'node:fs';
import { readInFolder } from '../../../formats/files/beside';
import { isSameFile, uriBeside } from '../../../protocol/uris';
import { type Files, pathOf } from './files';

interface Named {
  readonly content: Promise<Uint8Array>;
  /** As it was on disk just before it was read; null if the content is from elsewhere. */
  readonly state: { readonly size: number; readonly version: string } | null;
}

/** The files of one graph's `@data` and `@shapes`. Each gives the same bytes until it changes, and so is parsed once. */
export class NamedFiles {
  private readonly contents = new Map<string, Named>();

  constructor(
    private readonly graph: string,
    private readonly files: Files,
  ) {}

  /** Rejects with a clause on the cause. */
  read(path: string): Promise<Uint8Array> {
    const uri = uriBeside(this.graph, path);
    const named = this.contents.get(uri) ?? { state: this.stateOf(uri), content: this.readAnew(uri, path) };
    this.contents.set(uri, named);
    return named.content;
  }

  /** Of those on disk. */
  get bytes(): number {
    return [...this.contents.values()].reduce((total, { state }) => total + (state?.size ?? 0), 0);
  }

  /** Asks the disk, and gives whether any file was forgotten. */
  forgetChanged(): boolean {
    const changed = [...this.contents].filter(
      ([uri, { state }]) => !state || state.version !== this.stateOf(uri)?.version,
    );
    for (const [uri] of changed) this.contents.delete(uri);
    return changed.length > 0;
  }

  locate(path: string): string {
    return uriBeside(this.graph, path);
  }

  /** Gives whether the file had been asked for. */
  forget(uri: string): boolean {
    const known = [...this.contents.keys()].find((other) => isSameFile(other, uri));
    return known !== undefined && this.contents.delete(known);
  }

  /** Nobody reports the changes of a file that the text has ceased to name. */
  keepOnly(uris: readonly string[]): void {
    for (const uri of this.contents.keys()) if (!uris.includes(uri)) this.contents.delete(uri);
  }

  private stateOf(uri: string): Named['state'] {
    try {
      const path = this.files.buffers.has(uri) ? null : pathOf(uri);
      if (path === null) return null;
      const { size, ino, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
      return { size: Number(size), version: [size, ino, mtimeNs, ctimeNs].join() };
    } catch {
      return null;
    }
  }

  private async readAnew(uri: string, path: string): Promise<Uint8Array> {
    if (this.graph.startsWith('untitled:')) throw new Error('the graph has no folder until it is saved');
    const graphPath = pathOf(this.graph);
    // Even where unsaved text takes its place, the file must be one that the graph may name.
    const onDisk = graphPath === null ? null : readInFolder(graphPath, path);
    if (onDisk && !this.files.buffers.has(uri)) return onDisk;
    const bytes = await this.files.readBeside(uri);
    if (!bytes) throw new Error('there is no such file');
    return bytes;
  }
}
