import type { GraphData } from '../graphData';
import { MAP_FORMATS, type MapFormat } from '../maps/mapFormats';
import type { CodePageGuess } from '../text/codePages';
import type { Diagnostic } from '../text/diagnostic';

/** The formats of other programs. Any extension may be followed by `.gz`. */
export const FORMATS = {
  json: { label: 'JSON', extensions: ['json'] },
  graphml: { label: 'GraphML', extensions: ['graphml', 'xml'] },
  gml: { label: 'GML', extensions: ['gml'] },
  dot: { label: 'DOT', extensions: ['dot', 'gv'] },
  'matrix-market': { label: 'Matrix Market', extensions: ['mtx', 'mm'] },
  dimacs: { label: 'DIMACS', extensions: ['gr', 'col', 'clq', 'dimacs'] },
  'edge-table': { label: 'an edge table', extensions: ['csv', 'tsv', 'edges', 'edgelist', 'el'] },
  'adjacency-list': { label: 'an adjacency list', extensions: ['adjlist'] },
  'adjacency-matrix': { label: 'an adjacency matrix', extensions: [] },
  gal: { label: 'GAL', extensions: ['gal'] },
  matpower: { label: 'a MATPOWER case', extensions: ['m'] },
  epanet: { label: 'an EPANET model', extensions: ['inp'] },
  gmsh: { label: 'a Gmsh mesh', extensions: ['msh', 'msh2', 'msh4'] },
  'metis-mesh': { label: 'a METIS mesh', extensions: ['mesh'] },
  points: { label: 'a table of points or shapes', extensions: ['wkt'] },
  ...MAP_FORMATS,
} as const;

export type ImportFormat = keyof typeof FORMATS;

/** The formats that list edges, where a map has them worked out from its geometry. */
export type NetworkFormat = Exclude<ImportFormat, MapFormat | 'points'>;

export const IMPORT_EXTENSIONS: readonly string[] = [
  ...Object.values(FORMATS).flatMap(({ extensions }) => extensions),
  'txt',
  'gz',
];

/** As the weight, this makes every vertex weigh 1. */
export const NO_WEIGHT = 'none';

/** What a front end may ask the user. Each list has the likeliest first, and holds values for an option. */
export interface Choices {
  /** For `layer`. */
  readonly layers?: readonly string[];
  /** For `ends`: the pairs that could be meant, and all of the table's columns. */
  readonly ends?: readonly (readonly [string, string])[];
  readonly columns?: readonly string[];
  /** For `id`: the attributes that tell the vertices apart. */
  readonly ids?: readonly string[];
  /** For `key`: the columns of the data file, where it is unclear which one names the vertices. */
  readonly keys?: readonly string[];
  /** For `edgeWeight`. */
  readonly edgeWeights?: readonly string[];
  /** For `encoding`, where the text is not Unicode. */
  readonly encodings?: readonly CodePageGuess[];
}

/** What was read from a file of any format. Plain data, so it can cross processes. */
export interface Imported {
  /** Null if there is an error among the problems. */
  readonly data: GraphData | null;
  /** For the user: it completes "Read as". */
  readonly format: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The vertex attributes that could be the weight, likeliest first. */
  readonly weights: readonly string[];
  /** The weight that was used, where there was a choice. */
  readonly weight: string | null;
  /** The attribute that names the vertices, if one does. */
  readonly id?: string | null;
  readonly choices?: Choices;
  /** The option without which the file was refused. Reading again with it may succeed. */
  readonly needs?: 'layer' | 'ends' | 'key' | 'missingWeight';
}

/** Splits "iowa.json.gz" into "iowa" and "json". */
export function splitFileName(fileName: string): { stem: string; extension: string } {
  const name = fileName.replace(/\.gz$/i, '');
  const extension = /(?<=[^/\\])\.([^./\\]+)$/.exec(name)?.[1] ?? '';
  return { stem: extension ? name.slice(0, -extension.length - 1) : name, extension: extension.toLowerCase() };
}

/** What to call the imported graph. */
export function importedName(fileName: string): string {
  return `${splitFileName(fileName).stem}.graph`;
}
