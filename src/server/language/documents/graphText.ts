import type { GraphFile } from '../../../formats/dialects/graphFile';
import { loadGraph } from '../../../formats/files/loadGraph';
import { readGraph } from '../../../formats/dialects/readGraph';
import { companionsOf, pathOf, statIfExists, type Files } from './files';
import { messageOf } from '../../../protocol/channel';
import type { Stamp } from '../../../protocol/sync';
import type { TextBuffer } from './textBuffer';

/** One text, read. */
export interface ParsedText {
  readonly file: GraphFile;
  readonly stamp: Stamp | null;
  /** Why a companion file was left out, for each that could not be read. */
  readonly skipped: readonly string[];
}

interface Companions {
  readonly xyz?: Uint8Array;
  readonly population?: Uint8Array;
  readonly skipped: readonly string[];
}

/** Where a graph's text comes from: its open document, or else the disk. Each text is read at most once. */
export class GraphText {
  buffer: TextBuffer | null = null;
  private reading: Promise<ParsedText | null> | null = null;
  private companions: Promise<Companions> | null = null;

  constructor(
    private readonly uri: string,
    private readonly files: Files,
  ) {}

  /** Null if the file does not exist. */
  read(): Promise<ParsedText | null> {
    return (this.reading ??= this.buffer ? this.readBuffer(this.buffer) : this.readDisk());
  }

  forgetReading(): void {
    this.reading = null;
  }

  forgetCompanions(): void {
    this.reading = this.companions = null;
  }

  private async readBuffer({ text, stamp, encoding }: TextBuffer): Promise<ParsedText> {
    const { skipped, ...companions } = await (this.companions ??= this.readCompanions());
    return { file: readGraph(text, { ...companions, encoding }), stamp, skipped };
  }

  private async readDisk(): Promise<ParsedText | null> {
    const path = pathOf(this.uri);
    if (path !== null)
      return (await statIfExists(path, this.uri)) && { file: loadGraph(path), stamp: null, skipped: [] };
    const bytes = await this.files.read(this.uri);
    if (!bytes) return null;
    const { skipped, ...companions } = await (this.companions ??= this.readCompanions());
    return { file: readGraph(bytes, companions), stamp: null, skipped };
  }

  private async readCompanions(): Promise<Companions> {
    const uris = companionsOf(this.uri);
    const skipped: string[] = [];
    const read = async (uri: string) => {
      try {
        return (await this.files.read(uri)) ?? undefined;
      } catch (error) {
        skipped.push(messageOf(error));
        return undefined;
      }
    };
    const [xyz, population] = await Promise.all([read(uris.xyz), read(uris.population)]);
    return { xyz, population, skipped };
  }
}
