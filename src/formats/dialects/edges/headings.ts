import { nameAt } from '../../text/names';
import { isNumber, type SampleLine } from '../detection/sample';
import type { Source } from '../../text/source';
import type { Fields } from './fields';

const MOST_HEADINGS = 3;
const COLUMN_NAMES =
  /^(source|src|from|tail|start|origin|parent|u|(from|source)_?(node|id|node_?id|bus)|(node|vertex|id|bus)[ _]?[1a])\n(target|dst|dest|destination|to|head|end|child|v|(to|target)_?(node|id|node_?id|bus)|(node|vertex|id|bus)[ _]?[2b])$/i;

export function namesColumns([first, second]: readonly string[]): boolean {
  return COLUMN_NAMES.test(`${first}\n${second}`);
}

/** How many of the first lines are a title or the names of the columns, rather than edges. */
export function countHeadings(source: Source, lines: readonly SampleLine[], fields: Fields): number {
  const rows = lines.map(({ start }) => {
    fields.split(start);
    return Array.from({ length: fields.count }, (_, index) => nameAt(source.bytes, fields.span(index)).slice(0, 100));
  });
  const isHeading = (row: readonly string[], index: number): boolean => {
    const below = rows.slice(index + 1);
    const ends = row.slice(0, 2);
    if (below.length === 0 || lines[index].isNumeric || ends[1] === '--') return false;
    // "hub 1" above numbered vertices is an edge, and so is any line whose words turn up again.
    const isSentence = row.length > 2 && !row.slice(2).every(isNumber);
    const recurs = below.some((other) =>
      other.slice(0, 2).some((name) => ends.includes(name) && !(isSentence && isNumber(name))),
    );
    if (namesColumns(row)) return !recurs || isSentence;
    if (recurs) return false;
    // Words above numbers, Excel's note of the separator, or words where the weight belongs.
    const body = below.slice(below.length > MOST_HEADINGS ? MOST_HEADINGS - 1 - index : 0);
    const isAboveNumbers =
      body.some(({ length }) => length > 1) && body.every((other) => other.slice(0, 2).every(isNumber));
    return isAboveNumbers || lines[index].text.startsWith('sep=') || (isSentence && !row[2].startsWith('{'));
  };
  let count = rows.slice(0, MOST_HEADINGS).findIndex((row, index) => namesColumns(row) && isHeading(row, index)) + 1;
  if (count > 0) return count;
  while (count < Math.min(MOST_HEADINGS, rows.length) && isHeading(rows[count], count)) count++;
  return count;
}
