import { MAP_FORMATS, type MapFormat } from '../maps/mapFormats';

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

export const KONECT_HEADER = /^% *(sym|asym|bip)[ \t]+([a-z]+)/;
