import type { Graph } from '../graph/graph';
import type { Assignment, Pin } from '../graph/partition';
import type { Attribute } from '../problem/attributes';
import type { Rules } from '../problem/options';
import type { FeatureSchema, Shapes } from './maps/shapes';

export const DIALECTS = ['metis', 'named', 'edges'] as const;
export type Dialect = (typeof DIALECTS)[number];

/** A graph with all that a file says about it, whatever the format. Plain data, so it can cross processes. */
export interface GraphData {
  readonly graph: Graph;
  /** Null where vertices are known by number, counted from 1. */
  readonly names: readonly string[] | null;
  /** x0, y0, x1, y1 and so on, with y pointing up and NaN for a vertex without a position. */
  readonly coordinates: Float64Array | null;
  /** Whether `coordinates` are longitudes and latitudes. Never with `shapes`, whose plane is in metres where it is known. */
  readonly areDegrees?: boolean;
  /** Each vertex's z, where a file gives one. Nothing is drawn from it. */
  readonly depths?: Float64Array;
  /** Vertex weights, and so sizes and bounds, are the typed values times 10 to this power. */
  readonly weightDecimals: number;
  /** The same for edge weights, and so for the cut. */
  readonly edgeWeightDecimals: number;
  /** In step with `graph.neighbours`: the file's own id of each edge, or ''. Parallel lines have theirs joined by "+". */
  readonly edgeIds?: readonly string[];
  /** Also in step with them: GerryChain's `shared_perim`, or NaN. */
  readonly borderLengths?: Float64Array;
  /** The plan that `rules.initial` names, once it has been read. */
  readonly initial?: Assignment;
  /** From the directives. */
  readonly rules: Rules;
  readonly pins: readonly Pin[];
  readonly extras?: VertexExtras;
  /** Every column that the file, or the table beside it, has for the vertices. */
  readonly attributes?: readonly Attribute[];
  /** The one that `graph.weights` came from. */
  readonly weightColumn?: string;
  /** The tables that some of them came from. Of two that have a column, the first counts. */
  readonly joins?: readonly Join[];
  readonly shapes?: Shapes;
  /** What a map's columns were in its file, so that an export can give them back. */
  readonly schema?: FeatureSchema;
}

/** How a table was joined, so that a saved graph can join it again. */
export interface Join {
  /** A path or a URI. Null for a table that is not the user's, or that a saved graph could not join in the same way. */
  readonly location: string | null;
  readonly name: string;
  readonly key: string;
  /** Set where the file has several. */
  readonly sheet?: string;
  /** The attributes that only this table has. */
  readonly columns: readonly string[];
  /** Whether the rows go by the numbers of vertices that have no ids. */
  readonly isByNumber: boolean;
}

/** What a file says about its vertices that plays no part in a partition, kept so that converting loses nothing. */
export interface VertexExtras {
  /** Every vertex weight in the file's order, all scaled by `weightDecimals`. One of them is `graph.weights`. */
  readonly weights: readonly Float64Array[];
  /** Which of them is balanced, counted from 0. */
  readonly balanced: number;
  /** METIS's vertex sizes, which serve only its communication volume. */
  readonly metisSizes: Float64Array | null;
}

export function vertexName({ names }: Pick<GraphData, 'names'>, v: number): string {
  return names ? names[v] : String(v + 1);
}
