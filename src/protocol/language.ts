// What the extension host and the language process say to each other. Files are named by their URIs, as strings.
import type { Diagnostic, Range } from '../formats/text/diagnostic';
import type { Effort } from '../problem/options';
import type { Actions } from './actions';
import type { Exports } from './exports';
import type { Queries } from './queries';
import type { Stamp, Sync } from './sync';
import type { Imports } from './transfers';
import type { GraphView, Offer, PlanLabel, ResultView } from './views';

export type LanguageService = Sync & Queries & Actions & Imports & Exports;

export interface FileStatus {
  /** Where the result stands in the text. */
  readonly top: Range;
  /** A few words on the result; null if there is none. */
  readonly short: string | null;
  /** The result in sentences. */
  readonly long: string | null;
  /** The first error, or why there is no partition. */
  readonly error: FileError | null;
  /** Null for a partition file, and for a graph that has never been free of errors. */
  readonly graph: GraphStatus | null;
  /** The files that the text names, whose changes the language process must hear of. */
  readonly named?: readonly string[];
}

export interface FileError {
  readonly message: string;
  readonly line: number;
  /** Where the cause lies in one of the graph's tables. */
  readonly cell?: Diagnostic['cell'];
}

export interface GraphStatus {
  readonly revision: number;
  readonly isEmpty: boolean;
  readonly k: number;
  readonly effort: Effort;
  /** From 0 to 1 while the solver runs, else null. */
  readonly progress: number | null;
  /** Null while there is no plan. */
  readonly label: PlanLabel | null;
  readonly offer: Offer | null;
  readonly canGoBack: boolean;
  readonly canGoForward: boolean;
  /** Changes whenever the list of the graph's plans may have. */
  readonly plansKey: string;
  /** Sent once, with the first report on a previewed revision that is not large, which spares the host a request for it. */
  readonly view: GraphView | null;
  /** It is large, so it is only sent for a file that is previewed. */
  readonly result: ResultView | null;
}

/** All that there is to show about one text. */
export interface FileReport {
  readonly uri: string;
  /** Null for text that came from disk. */
  readonly stamp: Stamp | null;
  readonly diagnostics: readonly Diagnostic[];
  readonly status: FileStatus;
}

/** What the language process asks of the host. */
export interface HostService {
  report(report: FileReport): void;
  /** Nothing that was reported on this file holds any longer. */
  forget(uri: string): void;
  /** The graph is no longer open, previewed or needed by a partition file. */
  released(uri: string): void;
  progress(uri: string, fraction: number): void;
  /** The solver has failed, or the plans cannot be stored. */
  warn(message: string): void;
  /** These two serve virtual file systems, which only the host can reach. Null is a missing file. */
  readFile(uri: string): Promise<Uint8Array | null>;
  writeFile(uri: string, bytes: Uint8Array): Promise<void>;
}
