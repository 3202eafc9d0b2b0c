import type { Assignment } from '../../graph/partition';
import { type GraphData, vertexName } from '../graphData';

/** A spreadsheet would run a cell that starts like this as a formula. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

export function writeCsv(data: GraphData, assignment: Assignment): string {
  const text = `vertex,part\n${Array.from(assignment, (part, v) => `${cell(vertexName(data, v))},${part}\n`).join('')}`;
  // Without a byte-order mark, Excel takes UTF-8 for its local code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

/** Quotes more than CSV needs, so that the table also reads as a partition file, and in a locale that splits at ";". */
function cell(name: string): string {
  if (/^[\p{L}\p{N}_.]+$/u.test(name)) return name;
  return `"${FORMULA.test(name) ? "'" : ''}${name.replaceAll('"', '""')}"`;
}
