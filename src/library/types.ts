// What the library takes and gives. docs/library.md explains each.
import type { Diagnostic } from '../formats/text/diagnostic';
import type { Method, Rules } from '../problem/options';
import type { TraceStep } from '../solver/paper/trace';

/** A graph with what its file says about it. Only `load`, `parse` and `fromEdges` make one. */
export interface Graph {
  /** How many there are. */
  readonly vertices: number;
  readonly edges: number;
  /** Null where vertices are known by number. */
  readonly names: readonly string[] | null;
  /** What it was read as. */
  readonly format: string;
  /** The attribute that is balanced, where one was chosen. */
  readonly weight: string | null;
  /** What the file's directives ask. */
  readonly rules: Rules;
  /** The warnings and notes from reading it. */
  readonly diagnostics: readonly Diagnostic[];
  /** Each vertex's weight. */
  weights(): number[];
  /** Each edge once: the indices of its ends, and its weight. */
  edgeList(): [u: number, v: number, weight: number][];
}

/** A vertex's index, from 0, or its name. */
export type Vertex = number | string;

export type Edge = readonly [u: Vertex, v: Vertex, weight?: number];

export interface EdgeOptions {
  /** By index, which also gives the number of vertices, or by name. Every vertex weighs 1 without them. */
  readonly weights?: ArrayLike<number> | Readonly<Record<string, number>> | ReadonlyMap<string, number>;
}

/** A result, the part of each vertex, or (in Node) the path of a partition file or of a saved result. */
export type Plan = Result | ArrayLike<number> | string;

export interface SolveOptions extends Rules, Method {
  /** Kept as well as the file's own. */
  readonly pins?: readonly { readonly vertex: Vertex; readonly part: number }[];
  /** A partition to repair and improve, moving few vertices. In a list, -1 is a vertex without a part. */
  readonly initial?: Plan;
  /** Aborting ends the search with the best partition so far. */
  readonly signal?: AbortSignal;
  /** `fraction` is the share of the effort that has been spent. `best` is null until there is a partition. */
  readonly onProgress?: (fraction: number, best: Pick<Result, 'size' | 'lowerBound' | 'cut'> | null) => void;
}

export type VerifyOptions = Rules & Pick<SolveOptions, 'effort' | 'pins' | 'signal'>;

/** The command line's JSON. */
export interface Result {
  readonly version: number;
  readonly vertices: number;
  readonly edges: number;
  readonly k: number;
  readonly weight?: string;
  /** The weight of the heaviest part. */
  readonly size: number;
  readonly lowerBound: number;
  readonly ratio: number;
  readonly optimal: boolean;
  readonly guarantee: string | null;
  readonly cut: number;
  readonly parts: readonly { readonly size: number; readonly vertices: number }[];
  readonly assignment: readonly number[];
  readonly certificate: { readonly kind: string; readonly vertices?: readonly number[]; readonly divisor?: number };
  readonly names?: readonly string[];
  readonly trace?: readonly TraceStep[];
}

export interface Fault {
  readonly code: string;
  readonly message: string;
}

export type Verification =
  | { readonly ok: true; readonly faults: readonly []; readonly result: Result }
  | { readonly ok: false; readonly faults: readonly Fault[]; readonly result: null };
