// How the extension host keeps the language process up to date. Files are named by their URIs, as strings.
import type { Assignment } from '../graph/partition';
import type { Effort } from '../problem/options';

/** `coordinates` is any file that a graph is read with, such as a `.xyz` or a table, while it has unsaved changes. */
export type Language = 'graph' | 'graph-partition' | 'coordinates';

export interface Settings {
  readonly parts: number;
  readonly effort: Effort;
  readonly typingPause: number;
  readonly solverMemory: number;
  /** 0 leaves it to the solver. */
  readonly threads: number;
  /** The number of the first part of a plan that has no labels of its own. */
  readonly firstPart: 0 | 1;
  /** Without it, a history lasts only while its graph is open. */
  readonly storage?: StorageLocation;
}

export interface StorageLocation {
  /** The path of the folder that holds the graphs' histories. */
  readonly folder: string;
  /** Tells this window's untitled documents from another's. */
  readonly workspace: string;
}

/** Names one state of one open document. Unlike a document's version, it is never reused. */
export type Stamp = number;

export interface OpenDocument {
  readonly language: Language;
  readonly stamp: Stamp;
  readonly encoding: string;
  /** The plan that an earlier release kept for it. */
  readonly remembered: Remembered | null;
}

export interface Remembered {
  readonly k: number;
  readonly assignment: Assignment;
  readonly colours?: Uint8Array;
  /** Whether it was the saved one, so that a newer file takes its place. */
  readonly isSaved?: boolean;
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
  /** A graph, or a folder of graphs, has been renamed or saved under another name. Its plans go with it. */
  moved(from: string, to: string): void;
  /** An untitled graph is gone for good, and so are its plans. */
  discarded(uri: string): void;
}
