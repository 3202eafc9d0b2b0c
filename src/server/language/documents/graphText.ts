import type { GraphFile, ReadOptions } from '../../../formats/dialects/graphFile';
import { loadGraph } from '../../../formats/files/loadGraph';
import { readGraph } from '../../../formats/dialects/readGraph';
import { attachFiles } from '../../../formats/import/attachFiles';
import { hasErrors } from '../../../formats/text/diagnostic';
import { uriBeside } from '../../../protocol/uris';
import { diagnoseRules } from '../../../report/rules';
import { NamedFiles } from './namedFiles';
import { companionsOf, pathOf, statIfExists, UnreadableFile, type Files } from './files';
import type { Stamp } from '../../../protocol/sync';
import type { TextBuffer } from './textBuffer';

/** One text, read. */
export interface ParsedText {
  readonly file: GraphFile;
  readonly stamp: Stamp | null;
  /** The files of its `@data` and `@shapes`. */
  readonly named: readonly string[];
}

type Companions = Pick<ReadOptions, 'xyz' | 'population' | 'unreadable'>;

/** Where a graph's text comes from: its open document, or else the disk. Each text is read at most once. */
export class GraphText {
  buffer: TextBuffer | null = null;
  private reading: Promise<ParsedText | null> | null = null;
  private companions: Promise<Companions> | null = null;
  private readonly namedFiles: NamedFiles;

  constructor(
    private readonly uri: string,
    private readonly files: Files,
  ) {
    this.namedFiles = new NamedFiles(uri, files);
  }

  /** Null if the file does not exist. */
  read(): Promise<ParsedText | null> {
    return (this.reading ??= this.buffer ? this.readBuffer(this.buffer) : this.readDisk());
  }

  forgetReading(): void {
    this.reading = null;
  }

  /** Gives whether the text is read with that file, and so must be read again. */
  forgetCompanion(uri: string): boolean {
    const isBeside = Object.values(companionsOf(this.uri)).includes(uri);
    if (isBeside) this.companions = null;
    return this.namedFiles.forget(uri) || isBeside;
  }

  /** Adds the files that the text names, and then what is wrong with its rules. */
  private async complete(read: GraphFile, stamp: Stamp | null): Promise<ParsedText> {
    const { data, shapes } = read.directives;
    const named = [data, shapes].flatMap((directive) => (directive ? uriBeside(this.uri, directive.value) : []));
    this.namedFiles.keepOnly(named);
    const file = await attachFiles(read, (path) => this.namedFiles.read(path));
    const faults = hasErrors(file.diagnostics) ? [] : diagnoseRules(file);
    return {
      file: faults.length > 0 ? { ...file, diagnostics: [...file.diagnostics, ...faults] } : file,
      stamp,
      named,
    };
  }

  private async readBuffer({ text, stamp, encoding }: TextBuffer): Promise<ParsedText> {
    const companions = await (this.companions ??= this.readCompanions());
    return this.complete(readGraph(text, { ...companions, encoding }), stamp);
  }

  private async readDisk(): Promise<ParsedText | null> {
    const path = pathOf(this.uri);
    if (path !== null) return (await statIfExists(path, this.uri)) && this.complete(loadGraph(path), null);
    const bytes = await this.files.read(this.uri);
    if (!bytes) return null;
    const companions = await (this.companions ??= this.readCompanions());
    return this.complete(readGraph(bytes, companions), null);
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
