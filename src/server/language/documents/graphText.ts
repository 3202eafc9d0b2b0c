import { isDeepStrictEqual } from 'node:util';
import type { GraphFile, ReadOptions } from '../../../formats/dialects/graphFile';
import { oversizedFile, readGraph } from '../../../formats/dialects/readGraph';
import { type Companions, companionPaths, readCompanions } from '../../../formats/files/companions';
import { readLimited } from '../../../formats/files/readLimited';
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

interface Content {
  readonly input: string | Uint8Array;
  readonly options: ReadOptions;
}

/** Where a graph's text comes from: its open document, or else the disk. Each text is read at most once. */
export class GraphText {
  buffer: TextBuffer | null = null;
  private reading: Promise<ParsedText | null> | null = null;
  private companions: Promise<Companions> | null = null;
  /** Opening or closing a document changes where its text comes from, and seldom the text. */
  private last: { readonly content: Content; readonly parsed: Promise<Omit<ParsedText, 'stamp'>> } | null = null;
  private readonly namedFiles: NamedFiles;

  constructor(
    readonly uri: string,
    private readonly files: Files,
  ) {
    this.namedFiles = new NamedFiles(uri, files);
  }

  /** Of the files that the text names. */
  get namedBytes(): number {
    return this.namedFiles.bytes;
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
    const isNamed = this.namedFiles.forget(uri);
    if (isNamed) this.last = null;
    return isNamed || isBeside;
  }

  /** For a graph that was not followed for a while, so that nobody reported the changes of its files. */
  forgetWhatChanged(): void {
    this.reading = this.companions = null;
    if (this.namedFiles.forgetChanged()) this.last = null;
  }

  /** Adds the files that the text names, and then what is wrong with its rules. */
  private async complete(read: GraphFile): Promise<Omit<ParsedText, 'stamp'>> {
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
    return { file: { ...file, diagnostics: [...read.diagnostics, ...ofFiles, ...faults] }, named };
  }

  private async parse(content: Content, stamp: Stamp | null): Promise<ParsedText> {
    if (!this.last || !isSameContent(this.last.content, content))
      this.last = { content, parsed: this.complete(readGraph(content.input, content.options)) };
    return { ...(await this.last.parsed), stamp };
  }

  private async readBuffer({ text, stamp, encoding }: TextBuffer): Promise<ParsedText> {
    // Bytes that equal the text are found to be UTF-8 without being told.
    const options = { ...(await this.readCompanions()), ...(encoding !== 'utf8' && { encoding }) };
    return this.parse({ input: text, options }, stamp);
  }

  private async readDisk(): Promise<ParsedText | null> {
    const path = pathOf(this.uri);
    if (path !== null && !(await statIfExists(path, this.uri))) return null;
    const input = path === null ? await this.files.read(this.uri) : readLimited(path);
    this.companions = null;
    if (input) return this.parse({ input, options: await this.readCompanions() }, null);
    return path === null ? null : { file: oversizedFile({}), stamp: null, named: [] };
  }

  private readCompanions(): Promise<Companions> {
    return (this.companions ??= readCompanions(this.uri, (uri) => this.files.readBeside(uri)));
  }
}

function isSameContent(a: Content, b: Content): boolean {
  if (!isDeepStrictEqual(a.options, b.options)) return false;
  if (typeof a.input === 'string' && typeof b.input === 'string') return a.input === b.input;
  const [ours, theirs] = [a, b].map(({ input }) => (typeof input === 'string' ? Buffer.from(input) : input));
  return Buffer.compare(ours, theirs) === 0;
}
