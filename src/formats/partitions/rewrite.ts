// Writes a changed plan back into the user's own file, which keeps its header, order, notes, quoting and encoding.
import { UNASSIGNED } from '../../graph/partition';
import { findAttribute } from '../../problem/attributes';
import { type GraphData, vertexName } from '../graphData';
import { BLANKS } from '../tables/separator';
import { decodeLatin1, encodeUtf8 } from '../text/bytes';
import { decodeText } from '../text/decode';
import { hasErrors } from '../text/diagnostic';
import { quoteName } from '../text/names';
import { labelIdentity, meansNoPart, NO_PART } from './labels';
import type { Layout, Listing } from './listing';
import type { Plan } from './plan';
import { listPartition, readPartition } from './read';

type Labels = Pick<Plan, 'k' | 'assignment' | 'labels'>;

/** A line with its ending, as cells and what lies between them: cell i is `pieces[2 * i + 1]`. */
type Pieces = string[];

/**
 * Only the cells of the vertices that have another part change. A vertex that had no row gets one, and a row that
 * names no vertex goes. Null if the file cannot hold the plan so that it reads back the same.
 */
export function rewritePartition(data: GraphData, input: string, plan: Labels, unassigned?: string): string | null;
export function rewritePartition(
  data: GraphData,
  input: Uint8Array,
  plan: Labels,
  unassigned?: string,
): Uint8Array | null;
export function rewritePartition(data: GraphData, input: string | Uint8Array, plan: Labels, unassigned?: string) {
  const listing = listPartition(data, input, unassigned);
  const { text, encode } = typeof input === 'string' ? { text: input, encode: String } : opened(input, listing);
  const rewritten = encode(rewriteText(listing, text, plan));
  const reread = readPartition(data, rewritten, null, unassigned);
  const [found, wanted] = [reread.labels, plan.labels].map((labels) => labels?.map(labelIdentity));
  const isSame = (part: number, v: number): boolean =>
    (found?.[reread.assignment[v]] ?? reread.assignment[v]) === (wanted?.[part] ?? UNASSIGNED);
  return !hasErrors(reread.diagnostics) && plan.assignment.every(isSame) ? rewritten : null;
}

/** In a legacy code page each byte stands for itself, so that none has to be encoded again. */
function opened(bytes: Uint8Array, { source: { encoding } }: Listing) {
  const unitsOf = (text: string) => Uint16Array.from({ length: text.length }, (_, i) => text.charCodeAt(i));
  if (encoding === 'windows1252')
    return { text: decodeLatin1(bytes), encode: (text: string) => Uint8Array.from(unitsOf(text)) };
  const mark = encoding === 'utf8bom' || bytes[0] >= 0xfe ? '\ufeff' : '';
  const encode = (text: string): Uint8Array => {
    if (!encoding.startsWith('utf16')) return encodeUtf8(mark + text);
    const view = new DataView(new ArrayBuffer(2 * (mark + text).length));
    unitsOf(mark + text).forEach((unit, i) => view.setUint16(2 * i, unit, encoding === 'utf16le'));
    return new Uint8Array(view.buffer);
  };
  return { text: decodeText(bytes), encode };
}

function rewriteText(listing: Listing, text: string, { assignment, labels }: Labels): string {
  const { data, source, startOf, typed, layout, unassigned } = listing;
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const lineOf = (start: number): number => source.position(start).line;
  const identityOf = (v: number) =>
    meansNoPart(String(typed[v]), unassigned) ? null : labelIdentity(String(typed[v]));
  /** A quoted cell may go on over several lines, which then become one entry of `lines`. */
  const rowAt = (line: number): Pieces => {
    const isOpen = () => layout.separator !== BLANKS && lines[line].split('"').length % 2 === 0;
    for (let next = line + 1; next < lines.length && isOpen(); next++)
      [lines[line], lines[next]] = [lines[line] + lines[next], ''];
    return splitRow(lines[line], layout);
  };
  const partAt = (row: Pieces): number => (layout.part === null ? row.length - 2 : 2 * layout.part + 1);

  // A row that is in the part already shows how the file spells it.
  const samples = new Map<string | number | null, Pieces>();
  for (const v of listing.vertices.subarray(0, listing.placed)) {
    if (!samples.has(identityOf(v))) samples.set(identityOf(v), rowAt(lineOf(startOf[v])));
  }
  const added: string[] = [];
  assignment.forEach((part, v) => {
    const label = part === UNASSIGNED ? null : labels[part];
    const identity = label === null ? null : labelIdentity(label);
    if (startOf[v] >= 0 ? identityOf(v) === identity : label === null) return;
    const row = startOf[v] >= 0 ? rowAt(lineOf(startOf[v])) : newRow(data, layout, v, source.eol);
    const sample = samples.get(identity);
    const hadNoCell = layout.part === null && startOf[v] >= 0 && typed[v] === '';
    if (hadNoCell) row.splice(-1, 0, ' ', '');
    const cell = sample && (layout.part !== null || label !== null) ? (sample.at(partAt(sample)) ?? '') : null;
    setCell(row, partAt(row), cell ?? quoted(label ?? NO_PART, layout), layout);
    if (layout.partName !== null)
      setCell(row, 2 * layout.partName + 1, sample?.at(2 * layout.partName + 1) ?? '', layout);
    if (startOf[v] >= 0) lines[lineOf(startOf[v])] = row.join('');
    else added.push(row.join(''));
  });
  for (const line of listing.unknown.map(lineOf)) {
    rowAt(line);
    lines[line] = '';
  }
  const kept = lines.join('');
  return kept + (added.length > 0 && /[^\r\n]$/.test(kept) ? source.eol : '') + added.join('');
}

/** A spreadsheet leaves out the empty cells at the end of a row. */
function setCell(row: Pieces, at: number, cell: string, { separator }: Layout): void {
  while (row.length <= at) row.splice(-1, 0, separator || ' ', '');
  row[at] = cell;
}

function splitRow(line: string, { separator, part }: Layout): Pieces {
  const mark = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const [lineCell, word] = [String.raw`[#%].*|"(?:\\.|""|[^"\\])*"|[^\s,;#%]+`, String.raw`"(?:""|[^"])*"|\S+`];
  const cell = `(?<=(?:^|${mark}) *)(?! )(?:"(?:""|[^"])*"|[^${mark}\\r\\n]*?)(?= *(?:${mark}|[\\r\\n]|$))`;
  const pattern = new RegExp(part === null ? lineCell : separator === BLANKS ? word : cell, 'g');
  const pieces: Pieces = [];
  let end = 0;
  for (const { 0: found, index } of line.matchAll(pattern)) {
    if (part === null && /^[#%]/.test(found)) break;
    pieces.push(line.slice(end, index), found);
    end = index + found.length;
  }
  return [...pieces, line.slice(end)];
}

function newRow(data: GraphData, layout: Layout, v: number, eol: string): Pieces {
  const { key, keyName, width } = layout;
  const column = keyName === null ? undefined : findAttribute(data.attributes ?? [], keyName);
  const row = ['', '', eol];
  setCell(row, 2 * width - 1, '', layout);
  setCell(row, 2 * key + 1, quoted(String(column?.values[v] ?? vertexName(data, v)), layout), layout);
  return row;
}

function quoted(text: string, { separator, part }: Layout): string {
  if (part === null) return quoteName(text);
  return /["\r\n]/.test(text) || text.includes(separator || ' ') ? `"${text.replaceAll('"', '""')}"` : text;
}
