import { readInFolder } from '../../../formats/files/beside';
import { isSameFile, uriBeside } from '../../../protocol/uris';
import { type Files, pathOf } from './files';

/** The files of one graph's `@data` and `@shapes`. Each gives the same bytes until it changes, and so is parsed once. */
export class NamedFiles {
  private readonly contents = new Map<string, Promise<Uint8Array>>();

  constructor(
    private readonly graph: string,
    private readonly files: Files,
  ) {}

  /** Rejects with a clause on the cause. */
  read(path: string): Promise<Uint8Array> {
    const uri = uriBeside(this.graph, path);
    const content = this.contents.get(uri) ?? this.readAnew(uri, path);
    this.contents.set(uri, content);
    return content;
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
