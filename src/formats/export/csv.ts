import type { Assignment } from '../../graph/partition';
import type { Attribute, Cell } from '../../problem/attributes';
import type { GraphData } from '../graphData';
import type { Labelled } from '../partitions/plan';
import { chosenColumns, namesColumn, partColumns, renamedBeside } from './columns';
import type { ExportOptions } from './formats';

/** A spreadsheet would run a cell that starts like this as a formula. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
/** Reading takes one apostrophe from a text that starts like this. */
const GUARDED = /^'+[=+\-@]/;
/** It would show these as the numbers that they are. */
const SIGNED_NUMBER = /^ *[+-](?=[.,]?\d)[\d.,]+(e[+-]?\d+)?%? *$/i;
const PLAIN = /^[\p{L}\p{N}_.]+$/u;

export function writeCsv(data: Labelled<GraphData>, assignment: Assignment, options: ExportOptions = {}): string {
  const ours = [namesColumn(data), ...partColumns(data, assignment, options)];
  return writeTable([...ours, ...renamedBeside(ours, chosenColumns(data, options.columns))]);
}

/** The table that `@data` names. */
export function writeVertexData(data: GraphData): string {
  const { attributes = [] } = data;
  let key = 'vertex';
  while (attributes.some(({ name }) => name === key)) key += '_';
  return writeTable([namesColumn(data, key), ...attributes]);
}

export function writeTable(columns: readonly Attribute[]): string {
  const header = columns.map(({ name }) => nameCell(name)).join(',');
  const rows = columns[0].values.map((first, row) =>
    columns.map(({ values }, i) => (i === 0 ? nameCell(String(first ?? '')) : valueCell(values[row]))).join(','),
  );
  const text = `${[header, ...rows].join('\n')}\n`;
  // Without a byte-order mark, Excel takes UTF-8 for its local code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

/** Quotes more than CSV needs, so that the table also reads as a partition file, and in a locale that splits at ";". */
function nameCell(name: string): string {
  return PLAIN.test(name) ? name : quoted(name, isFormula(name));
}

/** Quotation marks tell the code "19001" from the number. */
function valueCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  if (cell === '' || (PLAIN.test(cell) && Number.isNaN(Number(cell)))) return cell;
  return quoted(cell, isFormula(cell) || GUARDED.test(cell));
}

function isFormula(text: string): boolean {
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text);
}

function quoted(text: string, needsGuard: boolean): string {
  return `"${needsGuard ? "'" : ''}${text.replaceAll('"', '""')}"`;
}
