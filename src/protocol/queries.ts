// The language features that the host asks for. None of them changes anything.
import type { Mention } from '../formats/dialects/sourceMap';
import type { Position, Range, TextEdit } from '../formats/text/diagnostic';
import type { Completion } from '../language/features/completion';
import type { QuickFix } from '../language/features/fixes';
import type { InlayHint } from '../language/features/inlayHints';
import type { OutlineEntry } from '../language/features/outline';
import type { Attribute } from '../problem/attributes';
import type { PackedShapes } from './packedShapes';
import type { Packed, Parcel } from './parcels';
import type { GraphView } from './views';

/** Null if the file is not followed, or has nothing to say there. */
type Answer<T> = Promise<T | null>;

export interface Queries {
  /** `isWritable` adds the links that pin and unpin. */
  hover(uri: string, position: Position, isWritable: boolean): Answer<HoverText>;
  /** Markdown for the number before a METIS line, whose first word is another vertex. */
  lineHover(uri: string, line: number, isWritable: boolean): Answer<string>;
  partitionHover(uri: string, line: number): Answer<HoverText & { readonly range: Range }>;
  codeActions(uri: string, range: Range): Answer<AvailableActions>;
  tints(uri: string, ranges: readonly Range[]): Answer<Tint[]>;
  references(uri: string, position: Position): Answer<Mention[]>;
  definition(uri: string, position: Position): Answer<Range>;
  outline(uri: string): Answer<OutlineEntry[]>;
  inlayHints(uri: string, range: Range): Answer<InlayHint[]>;
  vertexFactsAt(uri: string, position: Position): Answer<VertexFacts>;
  completions(uri: string, position: Position): Answer<Completion[]>;
  prepareRename(uri: string, position: Position): Answer<RenameAnswer<{ range: Range; name: string }>>;
  rename(uri: string, position: Position, name: string, merge?: boolean): Answer<RenameAnswer<{ edits: TextEdit[] }>>;
  format(uri: string): Answer<TextEdit[]>;
  fixAll(uri: string): Answer<TextEdit[]>;
  /** The preview's vertex numbers are those of the newest revision, so these two answer only for an error-free text. */
  vertexAt(uri: string, position: Position): Answer<number>;
  rangeOf(uri: string, vertex: number): Answer<Range>;
  /** The graph of the newest error-free text. */
  graph(uri: string): Packed<GraphView> | null;
  shapes(uri: string): Packed<PackedShapes> | null;
  /** Each must be fetched, once and in order. */
  nextParcel(id: number): Parcel | null;
  column(uri: string, name: string): Attribute | null;
}

export interface HoverText {
  readonly markdown: string;
  readonly range: Range | null;
}

export interface AvailableActions {
  readonly fixes: readonly QuickFix[];
  readonly canFixAll: boolean;
  readonly vertex: VertexFacts | null;
}

export type RenameAnswer<T> =
  | ({ readonly ok: true } & T)
  | {
      readonly ok: false;
      readonly message: string;
      /** Where the name is taken, and the two vertices could become one. */ readonly mergeQuestion?: string;
    };

/** A vertex as commands take it: by its name, which outlasts edits that its number does not. */
export interface VertexFacts {
  readonly name: string;
  readonly part: number | null;
  /** That part as the plan on screen calls it: "part 001". */
  readonly partLabel: string | null;
  readonly isPinned: boolean;
}

/** Text to tint, by index into the palette. */
export interface Tint {
  readonly colour: number;
  readonly range: Range;
  /** The range is empty and stands for its whole line, as a METIS line does for its vertex. */
  readonly isLine: boolean;
}
