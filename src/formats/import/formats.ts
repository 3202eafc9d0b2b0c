/** The extensions of each format that can be imported. Any of them may be followed by `.gz`. */
export const EXTENSIONS = {
  json: ['json'],
  graphml: ['graphml', 'xml'],
  gml: ['gml'],
  dot: ['dot', 'gv'],
  'matrix-market': ['mtx', 'mm'],
  dimacs: ['gr', 'col', 'clq', 'dimacs'],
  table: ['csv', 'tsv'],
  'edge-list': ['edges', 'edgelist', 'el'],
} as const satisfies Record<string, readonly string[]>;

export type ImportFormat = keyof typeof EXTENSIONS;

export const IMPORT_EXTENSIONS: readonly string[] = [...Object.values(EXTENSIONS).flat(), 'txt', 'gz'];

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
