// What the library takes and gives. docs/library.md explains each.
import type { Diagnostic } from '../formats/text/diagnostic';
import type { ObjectiveName } from '../problem/objectives/objectives';
import type { Method, Rules, Vertex } from '../problem/options';
import type { ReadingOptions } from '../problem/readingOptions';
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

export type { Vertex };

export type Edge = readonly [u: Vertex, v: Vertex, weight?: number];

export interface EdgeOptions {
  /** By index, which also gives the number of vertices, or by name. Every vertex weighs 1 without them. */
  readonly weights?: ArrayLike<number> | Readonly<Record<string, number>> | ReadonlyMap<string, number>;
}

/** A result, the part of each vertex, a column that holds those, or (in Node) the path of a partition file or of a saved result. */
export type Plan = Result | ArrayLike<number> | { readonly column: string } | string;

/** The rules, which may also be given as their flags are. */
export interface RuleOptions extends Omit<
  Rules,
  | 'shares'
  | 'balance'
  | 'together'
  | 'apart'
  | 'lock'
  | 'part'
  | 'objective'
  | 'keepWhole'
  | 'require'
  | 'centre'
  | 'initial'
> {
  readonly objective?: Rules['objective'] | string;
  readonly keepWhole?: Rules['keepWhole'] | string;
  readonly require?: Rules['require'] | string;
  /** Such as `{ a: 2 }` or `'a:2'`. */
  readonly centre?: Rules['centre'] | string | readonly string[] | Readonly<Record<string, number>>;
  /** The same as `k`. */
  readonly parts?: Rules['k'];
  readonly shares?: Rules['shares'] | string;
  /** Such as `{ VAP: 5 }` or `'VAP:5'`. */
  readonly balance?: Rules['balance'] | string | readonly string[] | Readonly<Record<string, number>>;
  /** One set of vertices, or a list of sets. */
  readonly together?: Rules['together'] | readonly Vertex[];
  readonly apart?: Rules['apart'] | readonly Vertex[];
  readonly lock?: Rules['lock'] | number;
  /** Such as `{ 0: 'North' }`. */
  readonly part?: Rules['part'] | string | readonly string[] | Readonly<Record<number, string>>;
}

export interface SolveOptions extends RuleOptions, Method {
  /** Called before the search with each warning, such as one on an island that is too light for a part. */
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Kept as well as the file's own. */
  readonly pins?: readonly { readonly vertex: Vertex; readonly part: number }[];
  /** A partition to repair and improve, moving few vertices. In a list, -1 is a vertex without a part. */
  readonly initial?: Plan;
  /** Aborting ends the search with the best partition so far. */
  readonly signal?: AbortSignal;
  /** `fraction` is the share of the effort that has been spent. `best` is null until there is a partition. */
  readonly onProgress?: (fraction: number, best: Pick<Result, 'size' | 'lowerBound' | 'cut'> | null) => void;
}

export type VerifyOptions = RuleOptions & Pick<SolveOptions, 'effort' | 'threads' | 'pins' | 'signal'>;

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
  readonly lightest: number;
  /** With `keepWhole`. */
  readonly splits?: number;
  /** For the problem as posed, whereas `size` to `guarantee` are about the heaviest part under no limits or pins. */
  readonly objective: {
    readonly name: ObjectiveName;
    readonly value: number;
    readonly bound: number | null;
    readonly optimal: boolean;
    readonly certificate: { readonly kind: string } | null;
  };
  readonly problem: Rules & Pick<SolveOptions, 'pins'> & { readonly reading?: ReadingOptions };
  readonly parts: readonly PartResult[];
  /** The edges that were added to join islands, as pairs of indices. */
  readonly links?: readonly (readonly [number, number])[];
  readonly assignment: readonly number[];
  readonly certificate: { readonly kind: string; readonly vertices?: readonly number[]; readonly divisor?: number };
  readonly names?: readonly string[];
  readonly trace?: readonly TraceStep[];
}

export interface PartResult {
  readonly size: number;
  readonly vertices: number;
  readonly target: number;
  /** size / target - 1, in percent. */
  readonly deviation: number;
  readonly name?: string;
  /** The further weights, by name. */
  readonly weights?: Readonly<Record<string, number>>;
  readonly polsbyPopper?: number;
}

export interface Fault {
  readonly code: string;
  readonly message: string;
}

export type Verification =
  | { readonly ok: true; readonly faults: readonly []; readonly result: Result }
  | { readonly ok: false; readonly faults: readonly Fault[]; readonly result: null };
