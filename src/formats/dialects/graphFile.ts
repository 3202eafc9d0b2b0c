import type { Body, Places } from './body';
import type { Directives } from './directives/directives';
import type { EdgesSyntax } from './edges/read';
import type { Finding } from './findings';
import type { Dialect, GraphData } from '../graphData';
import type { MetisSyntax } from './metis/syntax';
import { normalName } from '../text/names';
import type { PinLine } from './directives/pins';
import type { VertexLine } from './directives/vertexLists';
import type { Diagnostic } from '../text/diagnostic';
import type { Source } from '../text/source';
import type { SourceMap } from './sourceMap';

export interface ReadOptions {
  /** The content of the `.xyz` beside the file. */
  readonly xyz?: Uint8Array | string;
  /** The content of the `.population` beside the file. */
  readonly population?: Uint8Array | string;
  /** Why either could not be read, as a clause, where it is not simply absent. */
  readonly unreadable?: { readonly xyz?: string; readonly population?: string };
  /** For text that an editor has decoded: what the file is stored in, by VS Code's name for it. */
  readonly encoding?: string;
  /** Which vertex weight to balance, counted from 1, or `population`. It overrides `@weight`. */
  readonly weight?: number | string;
  /** Overrides both the content and `@format`. */
  readonly dialect?: Dialect;
  /** How many problems of each code are kept; 100 by default. */
  readonly diagnosticsPerCode?: number;
}

/** What an edit must know of how the file is written. */
export type Syntax = MetisSyntax | EdgesSyntax | { readonly dialect: 'named' };

/** A `.graph` text, read. If there are errors, the graph holds as much as could be made out. */
export interface GraphFile extends GraphData, Pick<Body, 'vertexNamed'> {
  readonly dialect: Dialect;
  readonly diagnostics: readonly Diagnostic[];
  /** The same problems in the same order, with their fixes. */
  readonly findings: readonly Finding[];
  readonly map: SourceMap;
  readonly source: Source;
  readonly places: Places;
  /** Null if reading stopped before the first vertex. */
  readonly syntax: Syntax | null;
  readonly directives: Directives;
  readonly pinLines: readonly PinLine[];
  /** The `@together` and `@apart` lines. */
  readonly setLines: readonly VertexLine[];
  readonly options: ReadOptions;
  /** The labels of the parts in `initial`. */
  readonly initialLabels?: readonly string[] | null;
}

/** Only the plain data, which can cross processes. */
export function toGraphData(data: GraphData): GraphData {
  const { graph, names, coordinates, depths, weightDecimals, edgeWeightDecimals, rules, pins, extras } = data;
  const { areDegrees, edgeIds, borderLengths, initial, attributes, weightColumn, joins, shapes, schema } = data;
  return {
    graph,
    names,
    coordinates,
    areDegrees,
    depths,
    edgeIds,
    borderLengths,
    initial,
    weightDecimals,
    edgeWeightDecimals,
    rules,
    pins,
    extras,
    attributes,
    weightColumn,
    joins,
    shapes,
    schema,
  };
}

/** To follow "Read as". */
export function describeDialect({ dialect }: Pick<GraphFile, 'dialect'>): string {
  return { metis: 'METIS', named: 'a named graph', edges: 'an edge list' }[dialect];
}

/** The vertex with this name or, in METIS, this number. */
export function findVertex({ dialect, graph, vertexNamed }: GraphFile, name: string): number | null {
  const named = vertexNamed(normalName(name));
  if (named >= 0) return named;
  const number = dialect === 'metis' && /^\d+$/.test(name) ? Number(name) : 0;
  return number >= 1 && number <= graph.n ? number - 1 : null;
}
