import { MAP_FORMATS } from '../maps/mapFormats';

interface Format {
  /** It completes "Read as". */
  readonly label: string;
  /** Each may be followed by `.gz`. */
  readonly extensions: readonly string[];
  /** How a text in it starts, once its comments are gone. */
  readonly opening?: RegExp;
}

const formats = <Name extends string>(table: Record<Name, Format>) => table;

/** The formats of other programs. */
export const FORMATS = formats({
  json: { label: 'JSON', extensions: ['json'], opening: /^(\{\s*["}]|\[\s*[{[])/ },
  graphml: { label: 'GraphML', extensions: ['graphml', 'xml'], opening: /^<(\?xml|graphml|!DOCTYPE|!--)/i },
  gml: { label: 'GML', extensions: ['gml'], opening: /^((Creator|Version)[ \t][^\r\n]*[\r\n]\s*)*graph\s*\[/ },
  dot: { label: 'DOT', extensions: ['dot', 'gv'], opening: /^(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{/i },
  'matrix-market': { label: 'Matrix Market', extensions: ['mtx', 'mm'] },
  dimacs: {
    label: 'DIMACS',
    extensions: ['gr', 'col', 'clq', 'dimacs'],
    opening: /^(c([ \t][^\r\n]*)?[\r\n]+)*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+/,
  },
  'edge-table': { label: 'an edge table', extensions: ['csv', 'tsv', 'xlsx', 'xlsm'] },
  'edge-list': { label: 'an edge list', extensions: ['edges', 'edgelist', 'el'] },
  'adjacency-list': { label: 'an adjacency list', extensions: ['adjlist'] },
  'adjacency-matrix': { label: 'an adjacency matrix', extensions: [] },
  gal: { label: 'GAL', extensions: ['gal'] },
  matpower: {
    label: 'a MATPOWER case',
    extensions: ['m'],
    opening: /^(function\s[^\r\n]*=[^]*)?mpc\.(version|baseMVA|bus)\s*=|^function\s+mpc\s*=/,
  },
  epanet: { label: 'an EPANET model', extensions: ['inp'], opening: /^(;[^\r\n]*\s+)*\[(TITLE|JUNCTIONS|OPTIONS)\]/i },
  gmsh: { label: 'a Gmsh mesh', extensions: ['msh', 'msh2', 'msh4'], opening: /^\$MeshFormat\s/ },
  'metis-mesh': { label: 'a METIS mesh', extensions: ['mesh'] },
  points: { label: 'a table of points or shapes', extensions: ['wkt'] },
  ...MAP_FORMATS,
});

export type ImportFormat = keyof typeof FORMATS;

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
