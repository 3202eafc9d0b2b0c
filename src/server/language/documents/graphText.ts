import { existsSync } from 'node:fs';
import type { GraphFile } from '../../../formats/dialects/graphFile';
import { loadGraph } from '../../../formats/files/loadGraph';
import { readGraph } from '../../../formats/dialects/readGraph';
import { companionsOf, pathOf, type Files } from './files';
import type { Stamp } from '../../../protocol/language';
import type { TextBuffer } from './textBuffer';

/** One text, read. */
export interface Reading {
  readonly file: GraphFile;
  readonly stamp: Stamp | null;
}

/** Where a graph's text comes from: its open document, or else the disk. Each text is read at most once. */
export class GraphText {
  buffer: TextBuffer | null = null;
  private reading: Promise<Reading | null> | null = null;
  private companions: Promise<{ xyz?: Uint8Array; population?: Uint8Array }> | null = null;

  constructor(
    private readonly uri: string,
    private readonly files: Files,
  ) {}

  /** Null if the file does not exist. */
  read(): Promise<Reading | null> {
    return (this.reading ??= this.buffer ? this.readBuffer(this.buffer) : this.readDisk());
  }

  forgetReading(): void {
    this.reading = null;
  }

  forgetCompanions(): void {
    this.reading = this.companions = null;
  }

  private async readBuffer({ text, stamp, encoding }: TextBuffer): Promise<Reading> {
    return { file: readGraph(text, { ...(await this.readCompanions()), encoding }), stamp };
  }

  private async readDisk(): Promise<Reading | null> {
    const path = pathOf(this.uri);
    if (path !== null) return existsSync(path) ? { file: loadGraph(path), stamp: null } : null;
    const bytes = await this.files.read(this.uri);
    return bytes && { file: readGraph(bytes, await this.readCompanions()), stamp: null };
  }

  private readCompanions() {
    const uris = companionsOf(this.uri);
    const read = async (uri: string) => (await this.files.read(uri)) ?? undefined;
    return (this.companions ??= Promise.all([read(uris.xyz), read(uris.population)]).then(([xyz, population]) => ({
      xyz,
      population,
    })));
  }
}
