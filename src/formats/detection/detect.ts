import { type Dialect, DIALECTS } from '../graphData';
import { detectMap } from '../maps/mapFormats';
import { likelyMeant, listed, mentioned } from '../text/wording';
import { foreignByContent, foreignByExtension, foreignMessage, GRAPH6, isGraph6 } from './foreignFormats';
import { ImportError } from '../text/importError';
import { decodeLatin1 } from '../text/bytes';
import { decodeText } from '../text/decode';
import { FORMATS, type ImportFormat, splitFileName } from './formats';

const HEAD_BYTES = 4096;
const WORKBOOK = /^PK[^]*(\[Content_Types\]\.xml|xl\/(workbook|worksheets|_rels)|docProps\/)|^\xd0\xcf.\xe0\xa1/;

const NAMES = Object.keys(FORMATS) as ImportFormat[];

export function headOf(bytes: Uint8Array): string {
  return decodeText(bytes.subarray(0, HEAD_BYTES));
}

export function withoutLeadingComments(head: string): string {
  return head.replace(/^(\s|(%|#|\/\/)[^\r\n]*|\/\*[^]*?\*\/)*/, '');
}

export function formatOfExtension(extension: string): ImportFormat | null {
  return NAMES.find((format) => FORMATS[format].extensions.includes(extension)) ?? null;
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
  const names = [...DIALECTS, ...NAMES];
  const format = names.find((known) => known === name) ?? formatOfExtension(name);
  if (format) return format;
  const meant = likelyMeant(name, names);
  const advice = meant ? `Did you mean ${meant}?` : `Choose from ${listed(names, 'or')}.`;
  throw new ImportError('unknown-format', `There is no format ${mentioned(typed)}. ${advice}`);
}

/** The format that a file says it is, by its extension or by its signature. A `.graph` says so by neither. Throws for one that we do not read. */
export function declaredFormat(fileName: string, bytes: Uint8Array): ImportFormat | null {
  const { extension } = splitFileName(fileName);
  if (extension === 'graph') return null;
  // A workbook may have been given the name of a CSV.
  if (WORKBOOK.test(decodeLatin1(bytes, 0, HEAD_BYTES)) && !foreignByExtension(extension)) return 'edge-table';
  const head = headOf(bytes);
  const foreign =
    foreignByExtension(extension) ??
    foreignByContent(withoutLeadingComments(head)) ??
    (!formatOfExtension(extension) && isGraph6(head, bytes.length > HEAD_BYTES) ? GRAPH6 : null);
  if (foreign) throw new ImportError('foreign-format', foreignMessage(foreign));
  return detectMap(fileName, bytes) ?? formatOfExtension(extension) ?? (isBinaryGmsh(bytes) ? 'gmsh' : null);
}

/** The format that the start of a text shows. */
export function sniffFormat(head: string): ImportFormat | null {
  if (/^\s*%%MatrixMarket/i.test(head)) return 'matrix-market';
  const content = withoutLeadingComments(head);
  return NAMES.find((format) => FORMATS[format].opening?.test(content)) ?? null;
}
