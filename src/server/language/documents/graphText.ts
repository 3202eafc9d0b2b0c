import type { GraphFile } from '../../../formats/dialects/graphFile';
import { type Companions, companionPaths, loadGraph, readCompanions } from '../../../formats/files/loadGraph';
import { readGraph } from '../../../formats/dialects/readGraph';
import { attachFiles } from '../../../formats/import/attachFiles';
import { hasErrors } from '../../../formats/text/diagnostic';
import { withoutFlags } from '../../../formats/text/flagAdvice';
import { uriBeside } from '../../../protocol/uris';
import { diagnoseRules } from '../../../report/rules';
import { attachInitial } from './initialPlan';
import { NamedFiles } from './namedFiles';
import { pathOf, statIfExists, type Files } from './files';
import type { Stamp } from '../../../protocol/sync';
import type { TextBuffer } from './textBuffer';

/** One text, read. */
export interface ParsedText {
  readonly file: GraphFile;
  readonly stamp: Stamp | null;
  /** The files of its `@data`, `@shapes` and `@initial`. */
  readonly named: readonly string[];
}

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
    const isBeside = Object.values(companionPaths(this.uri)).includes(uri);
    if (isBeside) this.companions = null;
    return this.namedFiles.forget(uri) || isBeside;
  }

  /** Adds the files that the text names, and then what is wrong with its rules. */
  private async complete(read: GraphFile, stamp: Stamp | null): Promise<ParsedText> {
    const { tables, shapes } = read.directives;
    const paths = [...tables.map(({ value }) => value), shapes?.value, read.rules.initial];
    const named = paths.flatMap((path) => (path === undefined ? [] : uriBeside(this.uri, path)));
    this.namedFiles.keepOnly(named);
    const file = await attachInitial(await attachFiles(read, this.namedFiles), this.namedFiles);
    // Quick fixes take the place of flags.
    const ofFiles = file.diagnostics
      .slice(read.diagnostics.length)
      .map((one) => ({ ...one, message: withoutFlags(one.message).message }));
    const faults = hasErrors(file.diagnostics) ? [] : diagnoseRules(file);
    return { file: { ...file, diagnostics: [...read.diagnostics, ...ofFiles, ...faults] }, stamp, named };
  }

  private async readBuffer({ text, stamp, encoding }: TextBuffer): Promise<ParsedText> {
    return this.complete(readGraph(text, { ...(await this.readCompanions()), encoding }), stamp);
  }

  private async readDisk(): Promise<ParsedText | null> {
    const path = pathOf(this.uri);
    if (path !== null) return (await statIfExists(path, this.uri)) && this.complete(loadGraph(path), null);
    const bytes = await this.files.read(this.uri);
    return bytes && this.complete(readGraph(bytes, await this.readCompanions()), null);
  }

  private readCompanions(): Promise<Companions> {
    return (this.companions ??= readCompanions(this.uri, (uri) => this.files.readBeside(uri)));
  }
}
