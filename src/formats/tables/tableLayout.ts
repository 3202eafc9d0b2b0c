// Works out from a table's first rows how it is separated, where its edges start and what its columns hold.
import { dsvFormat } from 'd3-dsv';
import { MOST_WORDS, wordsOf } from '../import/lines';
import { toNumber } from '../import/vertexAttributes';

const SOURCE = /^(source|src|from|start|origin|tail|f_?bus|(node|vertex|id)_?(1|a)|u)(_?(node|vertex|bus))?(_?id)?$/;
const TARGET =
  /^(target|dst|dest|destination|to|end|head|t_?bus|(node|vertex|id)_?(2|b)|v)(_?(node|vertex|bus))?(_?id)?$/;
const WEIGHT = /^(weight|value|w)$/;
/** An empty one stands for any run of blanks. */
const DELIMITERS = ['\t', ';', ',', '|', ''];
const MOST_HEADINGS = 3;

type Cells = readonly string[];

/** Counted from 0; `weight` is -1 if there is none. */
interface Columns {
  readonly source: number;
  readonly target: number;
  readonly weight: number;
}

export interface TableLayout extends Columns {
  readonly delimiter: string;
  readonly split: (text: string) => string[];
  /** How many rows stand above the first edge. */
  readonly headings: number;
  /** The number of cells in the header row that names the columns; null if there is no such row. */
  readonly width: number | null;
  readonly ignoresColumns: boolean;
}

/** SNAP names its columns in `lastComment`. */
export function findLayout(rows: readonly string[], lastComment: string): TableLayout {
  // NetworkX puts a Python dictionary after the two ends.
  const texts = rows.map((text) => text.replace(/ \{.*/, ''));
  const delimiter = findDelimiter(texts);
  const split = splitter(delimiter);
  const table = texts.map(split);
  const layout = { delimiter, split, headings: 0, width: null, ignoresColumns: false };

  for (const [row, cells] of table.slice(0, MOST_HEADINGS + 1).entries()) {
    const columns = namedColumns(cells);
    if (columns && isHeader(table, row, columns))
      return { ...layout, ...columns, headings: row + 1, width: cells.length };
  }
  const commented = namedColumns(split(lastComment.replace(/^[\s#%]+/, '')));
  if (commented) return { ...layout, ...commented };

  let headings = 0;
  while (headings < Math.min(MOST_HEADINGS, table.length - 1) && isHeading(table, headings)) headings++;
  const body = table.slice(headings);
  const hasWeights = body.every((cells) => filled(cells) <= 3) && body.some((cells) => isNumericCell(cells[2]));
  const ignoresColumns = !hasWeights && body.some((cells) => filled(cells) > 2);
  return { ...layout, headings, source: 0, target: 1, weight: hasWeights ? 2 : -1, ignoresColumns };
}

export function filled(cells: Cells): number {
  return cells.filter((cell) => cell !== '').length;
}

function findDelimiter(texts: readonly string[]): string {
  const splitsMost = (delimiter: string): boolean =>
    2 * texts.map(splitter(delimiter)).filter((cells) => filled(cells) > 1).length > texts.length;
  return DELIMITERS.find(splitsMost) ?? DELIMITERS.find((delimiter) => texts.at(-1)?.includes(delimiter)) ?? '';
}

function splitter(delimiter: string): (text: string) => string[] {
  if (delimiter === '') return wordsOf;
  const format = dsvFormat(delimiter);
  // With spaces around it, a quoted cell would not be read as one.
  const quotedCell = new RegExp(`(?<=^|[${delimiter}]) *("[^"]*(?:""[^"]*)*") *`, 'g');
  return (text) => {
    const cells = text.includes('"')
      ? format.parseRows(text.replace(quotedCell, '$1'))[0]
      : text.split(delimiter, MOST_WORDS);
    return cells.map((cell) => cell.trim());
  };
}

function namedColumns(cells: Cells): Columns | null {
  const names = cells.map((cell) => cell.toLowerCase().replace(/[\s-]/g, '_'));
  const [source, target, weight] = [SOURCE, TARGET, WEIGHT].map((pattern) =>
    names.findIndex((name) => pattern.test(name)),
  );
  return source >= 0 && target >= 0 ? { source, target, weight } : null;
}

/** "u,v" is an edge if one of its ends comes up again, or if what stands above it is an edge too. */
function isHeader(table: readonly Cells[], row: number, { source, target }: Columns): boolean {
  const ends = (cells: Cells): string[] => [cells[source], cells[target]];
  const isMentioned = (cells: Cells): boolean => ends(cells).some((end) => ends(table[row]).includes(end));
  return table.every(
    (cells, other) => other === row || (!isMentioned(cells) && (other > row || filled(cells) !== filled(table[row]))),
  );
}

/** A title, or a header row of unknown names: it has a single cell, or words above a column of numbers. */
function isHeading(table: readonly Cells[], row: number): boolean {
  const cells = table[row];
  if (filled(cells) < 2) return true;
  if (cells.some(isNumericCell) && cells.length <= table[table.length - 1].length) return false;
  const body = table.slice(row + 1).filter((later, i) => i >= MOST_HEADINGS || later.some(isNumericCell));
  const holdsNumbers = (column: number): boolean =>
    body.length > 0 && body.every((later) => isNumericCell(later[column]));
  return (holdsNumbers(0) && holdsNumbers(1)) || (holdsNumbers(2) && cells.length > 2 && !isNumericCell(cells[2]));
}

function isNumericCell(cell: string | undefined): boolean {
  return !Number.isNaN(toNumber(cell?.replace(',', '.')));
}
