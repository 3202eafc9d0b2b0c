// What the library takes and gives. docs/library.md explains each.
import type { Diagnostic } from '../formats/text/diagnostic';
import type { ObjectiveName } from '../problem/objectives/objectives';
import { type Method, type PublicRules, type Rules, type Vertex } from '../problem/options';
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
  readonly rules: PublicRules;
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
  /** The same as `centre`. */
  readonly center?: RuleOptions['centre'];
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
  /** A label in a plan that means no part, as a blank and ZZ do. */
  readonly unassigned?: string | number;
  /** The table that holds the plan, in a zip or a workbook with several. */
  readonly sheet?: string;
  /** Aborting ends the search with the best partition so far. */
  readonly signal?: AbortSignal;
  /** `fraction` is the share of the effort that has been spent. `best` is null until there is a partition. */
  readonly onProgress?: (fraction: number, best: Pick<Result, 'size' | 'lowerBound' | 'cut'> | null) => void;
}

type ProblemOptions = RuleOptions & Pick<SolveOptions, 'pins' | 'initial' | 'unassigned' | 'sheet'>;

export type VerifyOptions = ProblemOptions & Pick<SolveOptions, 'effort' | 'threads' | 'signal'>;

export interface ScoreOptions extends ProblemOptions, Pick<SolveOptions, 'onWarning'> {
  /** Sums to give for each part: columns, and ratios of two such as `BVAP/VAP`. */
  readonly columns?: string | readonly string[];
}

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
  readonly objective: ObjectiveResult;
  /** Every objective in order of priority, the implied ones too. */
  readonly objectives: readonly ObjectiveResult[];
  readonly problem: RuleOptions &
    Pick<SolveOptions, 'pins'> & { readonly initial?: readonly number[]; readonly reading?: ReadingOptions };
  /** What the plan calls its parts, where that is not their numbers from 0. */
  readonly labels?: readonly string[];
  readonly parts: readonly PartResult[];
  /** The edges that were added to join islands, as pairs of indices. */
  readonly links?: readonly (readonly [number, number])[];
  readonly assignment: readonly number[];
  readonly certificate: { readonly kind: string; readonly vertices?: readonly number[]; readonly divisor?: number };
  readonly names?: readonly string[];
  readonly trace?: readonly TraceStep[];
}

export interface ObjectiveResult {
  readonly name: ObjectiveName;
  /** For the splits of a column. */
  readonly column?: string;
  readonly value: number;
  /** It holds among the plans that are as good in the objectives before this one. */
  readonly bound: number | null;
  readonly optimal: boolean;
  readonly certificate: { readonly kind: string } | null;
}

export interface PartResult {
  readonly size: number;
  readonly vertices: number;
  readonly target: number;
  /** size / target - 1, in percent. */
  readonly deviation: number;
  readonly name?: string;
  /** The index of its centre, where one is stated or an objective measures distances. */
  readonly centre?: number;
  /** The sums of the further weights and of the columns that `require` names. */
  readonly weights?: Readonly<Record<string, number>>;
  readonly polsbyPopper?: number;
}

export interface Fault {
  readonly code: string;
  readonly message: string;
}

/** The JSON of `evenpart score`. */
export interface Scores {
  readonly version: number;
  /** In the order given. */
  readonly plans: readonly Score[];
}

export interface Score extends Pick<Result, 'k' | 'size' | 'lightest' | 'cut'> {
  readonly name: string;
  readonly valid: boolean;
  readonly faults: readonly Fault[];
  /** How many vertices have no part. */
  readonly unassigned: number;
  /** Every objective that the data allow. */
  readonly objectives: readonly Pick<ObjectiveResult, 'name' | 'column' | 'value'>[];
  readonly parts: readonly (PartResult & {
    readonly name: string;
    readonly pieces: number;
    /** The sums and ratios that `columns` asks for. */
    readonly columns?: Readonly<Record<string, number | null>>;
  })[];
}

/** A valid plan with unassigned vertices, or with islands linked in its own way, has a `Score`'s fields in place of bounds. */
export type Verification =
  | { readonly ok: true; readonly faults: readonly []; readonly result: Result }
  | { readonly ok: false; readonly faults: readonly Fault[]; readonly result: null };
