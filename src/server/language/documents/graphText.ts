import type { GraphFile, ReadOptions } from '../../../formats/dialects/graphFile';
import { loadGraph } from '../../../formats/files/loadGraph';
import { readGraph } from '../../../formats/dialects/readGraph';
import { companionsOf, pathOf, statIfExists, UnreadableFile, type Files } from './files';
import type { Stamp } from '../../../protocol/sync';
import type { TextBuffer } from './textBuffer';

/** One text, read. */
export interface ParsedText {
  readonly file: GraphFile;
  readonly stamp: Stamp | null;
}

type Companions = Pick<ReadOptions, 'xyz' | 'population' | 'unreadable'>;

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
    const companions = await (this.companions ??= this.readCompanions());
    return { file: readGraph(text, { ...companions, encoding }), stamp };
  }

  private async readDisk(): Promise<ParsedText | null> {
    const path = pathOf(this.uri);
    if (path !== null) return (await statIfExists(path, this.uri)) && { file: loadGraph(path), stamp: null };
    const bytes = await this.files.read(this.uri);
    if (!bytes) return null;
    const companions = await (this.companions ??= this.readCompanions());
    return { file: readGraph(bytes, companions), stamp: null };
  }

  private async readCompanions(): Promise<Companions> {
    const uris = companionsOf(this.uri);
    const [xyz, population] = await Promise.all([this.readCompanion(uris.xyz), this.readCompanion(uris.population)]);
    return {
      xyz: xyz.bytes,
      population: population.bytes,
      unreadable: { xyz: xyz.cause, population: population.cause },
    };
  }

  private async readCompanion(uri: string): Promise<{ bytes?: Uint8Array; cause?: string }> {
    try {
      return { bytes: (await this.files.read(uri)) ?? undefined };
    } catch (error) {
      if (error instanceof UnreadableFile) return { cause: error.reason };
      throw error;
    }
  }
}
