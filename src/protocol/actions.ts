// What the user asks of one graph. A request that cannot be met rejects, with a message for the user.
import type { Dialect } from '../formats/graphData';
import type { Range, TextEdit } from '../formats/text/diagnostic';
import type { GraphEdit } from '../language/edits/graphEdit';
import type { Effort, Rules } from '../problem/options';
import type { PlanActions } from './plans';
import type { Stamp } from './sync';
import type { ColumnView, TraceView } from './views';

export type Actions = SolveActions & EditActions & StudyActions & PlanActions;

/** These decide what is solved. */
export interface SolveActions {
  /** Reads the file now, and resolves once it has been reported on. */
  check(uri: string): Promise<void>;
  /** Starts afresh, at the file's own effort unless one is given, and resolves when the solve ends. */
  solve(uri: string, effort?: Effort): Promise<void>;
  /** Sets k for a text that cannot be edited. */
  overrideParts(uri: string, k: number): Promise<void>;
  setEffort(uri: string, effort: Effort): Promise<void>;
  /** Without a file, cancels every solve. */
  cancel(uri: string | null): void;
  /** Cancels the imports and repairs that are under way. */
  cancelOneOffJobs(): void;
}

/** These work out changes to the text, which only the host can apply. */
export interface EditActions {
  facts(uri: string): Promise<GraphFacts>;
  findVertices(uri: string, names: readonly string[]): Promise<FoundVertices>;
  /** The vertices of a part of the plan on screen, which must be connected. */
  verticesOfPart(uri: string, part: number): Promise<FoundVertices>;
  /** None if the numbers of that revision no longer hold. */
  namesOf(uri: string, revision: number, vertices: readonly number[]): Promise<string[]>;
  /** The names of the vertices that the text mentions there. */
  namesIn(uri: string, ranges: readonly Range[]): Promise<string[]>;
  /** `revision` is the one whose vertex numbers the edit uses, or null if it names no vertex. */
  edit(uri: string, revision: number | null, edit: GraphEdit): Promise<PreparedEdit>;
  /** Cuts the typing pause short, after an edit that was not typed. */
  hurry(uri: string): Promise<void>;
}

/** These explain the result, and leave it as it is. */
export interface StudyActions {
  certificate(uri: string): Promise<CertificateExplanation>;
  /** The paper's run from a partition file, or from a deliberately poor partition. */
  trace(uri: string, partitionFile: string | null): Promise<TraceView>;
}

/** What a command's questions start from. A text with errors has these too. */
export interface GraphFacts {
  readonly dialect: Dialect;
  readonly vertices: number;
  readonly k: number;
  /** What the plan on screen calls its parts, where that is not their numbers. */
  readonly labels?: readonly string[];
  /** Vertices in them are given by their numbers. */
  readonly rules: Rules;
  readonly columns: readonly ColumnView[];
  /** The files of `@data` and `@shapes`. */
  readonly files: readonly NamedFile[];
}

export interface NamedFile {
  /** From the graph's folder. */
  readonly path: string;
  /** Where the text names it. */
  readonly range: Range;
}

export interface FoundVertices {
  readonly revision: number;
  readonly vertices: number[];
}

export interface PreparedEdit {
  /** The text that the edits apply to. */
  readonly stamp: Stamp | null;
  readonly edits: readonly TextEdit[];
  /** The whole new text of the coordinates file, if that changes too. */
  readonly xyz: { readonly uri: string; readonly text: string } | null;
}

export interface CertificateExplanation {
  readonly text: string;
  readonly isOptimal: boolean;
  /** Where the vertices that force the bound stand in the text. */
  readonly places: readonly Range[];
}
