// What the extension host and the language process say to each other. Files are named by their URIs, as strings.
import type { Diagnostic, Range } from '../formats/text/diagnostic';
import type { Assignment } from '../graph/partition';
import type { Effort } from '../problem/options';
import type { ResultView } from './views';
import type { Actions } from '../server/language/requests/actions';
import type { Queries } from '../server/language/requests/queries';
import type { Transfers } from '../server/language/requests/transfers';

/** Coordinates are those of a `.xyz` file with unsaved changes. */
export type Language = 'graph' | 'graph-partition' | 'coordinates';

export interface Settings {
  readonly parts: number;
  readonly effort: Effort;
  readonly typingPause: number;
  readonly solverMemory: number;
}

/** Names one state of one open document. Unlike a document's version, it is never reused. */
export type Stamp = number;

export interface OpenDocument {
  readonly language: Language;
  readonly stamp: Stamp;
  readonly encoding: string;
  /** The partition that the preview last showed. */
  readonly remembered: Remembered | null;
}

export interface Remembered {
  readonly k: number;
  readonly assignment: Assignment;
}

/** In UTF-16 code units. */
export interface TextChange {
  readonly offset: number;
  readonly length: number;
  readonly text: string;
}

export interface Attention {
  /** The file in front of the user, which is served first. */
  readonly active: string | null;
  /** Graphs with a tab but no document, because they are too large or not text. They are read from disk. */
  readonly unsynced: readonly string[];
  readonly previewed: readonly string[];
}

/** How the host keeps the language process up to date. */
export interface Sync {
  configure(settings: Settings): void;
  /** A text arrives in pieces, numbered from 0, and `open` then takes it. */
  upload(uri: string, index: number, piece: string): void;
  open(uri: string, document: OpenDocument): void;
  change(uri: string, stamp: Stamp, changes: readonly TextChange[]): void;
  close(uri: string): void;
  attend(attention: Attention): void;
  /** A graph, a partition file or a graph's companion was written or deleted. */
  changedOnDisk(uri: string): void;
  /** The file is gone, though its document may still be open. */
  deleted(uri: string): void;
}

export type LanguageService = Sync & Queries & Actions & Transfers;

export interface Status {
  /** Where the result stands in the text. */
  readonly top: Range;
  /** A few words on the result; null if there is none. */
  readonly short: string | null;
  /** The result in sentences. */
  readonly long: string | null;
  /** The first error, or why there is no partition. */
  readonly error: { readonly message: string; readonly line: number } | null;
  /** Null for a partition file, and for a graph that has never been free of errors. */
  readonly graph: GraphStatus | null;
}

export interface GraphStatus {
  readonly revision: number;
  readonly isEmpty: boolean;
  readonly k: number;
  readonly effort: Effort;
  /** From 0 to 1 while the solver runs, else null. */
  readonly progress: number | null;
  readonly offer: { readonly size: number; readonly cut: number; readonly sentence: string } | null;
  /** It is large, so it is only sent for a file that is previewed. */
  readonly result: ResultView | null;
}

/** All that there is to show about one text. */
export interface Report {
  readonly uri: string;
  /** Null for text that came from disk. */
  readonly stamp: Stamp | null;
  readonly diagnostics: readonly Diagnostic[];
  readonly status: Status;
}

/** What the language process asks of the host. */
export interface HostService {
  report(report: Report): void;
  /** Nothing that was reported on this file holds any longer. */
  forget(uri: string): void;
  /** The graph is no longer open, previewed or needed by a partition file. */
  released(uri: string): void;
  progress(uri: string, fraction: number): void;
  solverFailed(message: string): void;
  /** These two serve virtual file systems, which only the host can reach. Null is a missing file. */
  readFile(uri: string): Promise<Uint8Array | null>;
  writeFile(uri: string, bytes: Uint8Array): Promise<void>;
}
