// A partition that comes from a spreadsheet may have more columns, in any order. Its header row tells which two count.
import { splitNames } from '../text/names';

const VERTEX_COLUMN = /^(vertex|node|name|id|geoid\d*)$/i;
const PART_COLUMN = /^(part|partition|district|zone)$/i;

/** Gives a function from a row to its name and its part, or null if `header` does not name those two columns. */
export function columnPicker(header: string): ((row: string) => string[]) | null {
  const delimiter = /[,;\t]/.exec(header)?.[0];
  if (!delimiter) return null;
  const cell = new RegExp(`(?<=^|${delimiter})(?: *"[^"]*(?:""[^"]*)*")?[^${delimiter}]*`, 'g');
  const cellsOf = (row: string): string[] => Array.from(row.matchAll(cell), ([text]) => splitNames(text).join(' '));
  const titles = cellsOf(header);
  const columns = [VERTEX_COLUMN, PART_COLUMN].map((pattern) => titles.findIndex((title) => pattern.test(title)));
  if (columns.includes(-1) || (titles.length === 2 && columns[0] === 0)) return null;
  return (row) => {
    const cells = cellsOf(row);
    return cells.some(Boolean) ? columns.map((column) => cells.at(column) ?? '') : [];
  };
}
