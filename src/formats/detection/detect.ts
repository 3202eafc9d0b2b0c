import type { Dialect } from '../graphData';
import { detectMap } from '../maps/mapFormats';
import { likelyMeant, listed, mentioned } from '../text/wording';
import { foreignByContent, foreignByExtension, foreignMessage } from './foreignFormats';
import { ImportError } from '../text/importError';
import { decodeLatin1 } from '../text/bytes';
import { decodeText } from '../text/decode';
import { FORMATS, type ImportFormat, KONECT_HEADER, splitFileName } from './formats';

const HEAD_BYTES = 4096;
const DIALECTS: readonly Dialect[] = ['metis', 'named', 'edges'];

/** How each format starts, once its comments are gone. */
const OPENINGS: readonly (readonly [ImportFormat, RegExp])[] = [
  ['json', /^(\{\s*["}]|\[\s*[{[])/],
  ['graphml', /^<(\?xml|graphml|!DOCTYPE|!--)/i],
  ['gml', /^((Creator|Version)[ \t][^\r\n]*[\r\n]\s*)*graph\s*\[/],
  ['dot', /^(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{/i],
  ['gmsh', /^\$MeshFormat\s/],
  ['matpower', /^(function\s[^\r\n]*=[^]*)?mpc\.(version|baseMVA|bus)\s*=|^function\s+mpc\s*=/],
  ['epanet', /^(;[^\r\n]*\s+)*\[(TITLE|JUNCTIONS|OPTIONS)\]/i],
  ['dimacs', /^(c([ \t][^\r\n]*)?[\r\n]+)*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+/],
];

export function headOf(bytes: Uint8Array): string {
  return decodeText(bytes.subarray(0, HEAD_BYTES));
}

export function withoutLeadingComments(head: string): string {
  return head.replace(/^(\s|(%|#|\/\/)[^\r\n]*|\/\*[^]*?\*\/)*/, '');
}

export function formatOfExtension(extension: string): ImportFormat | null {
  const formats = Object.keys(FORMATS) as ImportFormat[];
  return formats.find((format) => FORMATS[format].extensions.some((known: string) => known === extension)) ?? null;
}

export function isBinaryGmsh(bytes: Uint8Array): boolean {
  return /^\$MeshFormat\s+[\d.]+ 1 /.test(decodeLatin1(bytes, 0, 40));
}

export function isDialect(format: string): format is Dialect {
  return DIALECTS.some((dialect) => dialect === format);
}

/** The format that `--format` gives by its name or by an extension. Null for "graph", which is any of our dialects. */
export function askedFormat(typed: string): ImportFormat | Dialect | null {
  const name = typed.toLowerCase().replace(/^\./, '');
  if (name === 'graph') return null;
  const names = [...DIALECTS, ...(Object.keys(FORMATS) as ImportFormat[])];
  const format = names.find((known) => known === name) ?? formatOfExtension(name);
  if (format) return format;
  const meant = likelyMeant(name, names);
  const advice = meant ? `Did you mean ${meant}?` : `Choose from ${listed(names, 'or')}.`;
  throw new ImportError('unknown-format', `There is no format ${mentioned(typed)}. ${advice}`);
}

/** The format that a file says it is, by its extension or by SNAP's header. A `.graph` says so by neither. Throws for one that we do not read. */
export function declaredFormat(fileName: string, bytes: Uint8Array): ImportFormat | null {
  const { extension } = splitFileName(fileName);
  if (extension === 'graph') return null;
  const head = headOf(bytes);
  const foreign = foreignByExtension(extension, bytes) ?? foreignByContent(withoutLeadingComments(head));
  if (foreign) throw new ImportError('foreign-format', foreignMessage(foreign));
  return (
    detectMap(fileName, bytes) ??
    formatOfExtension(extension) ??
    (/^#.*(\bNodes: *\d+\s+Edges:|FromNodeId)/m.test(head) || KONECT_HEADER.test(head) ? 'edge-table' : null) ??
    (isBinaryGmsh(bytes) ? 'gmsh' : null)
  );
}

/** The format that the start of a text shows. */
export function sniffFormat(head: string): ImportFormat | null {
  if (/^\s*%%MatrixMarket/i.test(head)) return 'matrix-market';
  const content = withoutLeadingComments(head);
  return OPENINGS.find(([, opening]) => opening.test(content))?.[0] ?? null;
}
