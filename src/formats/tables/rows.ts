// Splits a table into rows and cells, by the rules of CSV.
import Papa from 'papaparse';
import { ImportError } from '../text/importError';
import { linesOf } from '../text/lines';
import { BLANKS, DICTIONARY, SEPARATOR_HINT, TUPLE } from './separator';

export interface Row {
  /** Unquoted and trimmed. */
  readonly cells: readonly string[];
  readonly text: string;
  /** Where it starts, counted from 0. */
  readonly line: number;
}

/** Gives null where a quoted cell goes on past the end of the text. */
type Splitter = (text: string) => string[] | null;

const SAMPLE_CELLS = 100_000;
const LONGEST_QUOTED_LINES = 1000;
/** More than a row of an adjacency matrix within the limit on files has. */
const MOST_CELLS = 2 ** 20;
const WORD = new RegExp(String.raw`"[^"]*(?:""[^"]*)*"(?=\s|$)|${TUPLE}(?=\s|$)|\S+`, 'g');
const TUPLE_OR_CELL = new RegExp(String.raw`(?<=^|,)(?: *${TUPLE} *(?=,|$)|[^,]*)`, 'g');

/** The rows that hold anything, from UTF-8. `onComment` hears of the lines that are passed over as comments. */
export function* rowsOf(bytes: Uint8Array, separator: string, onComment?: (row: Row) => void): Generator<Row, void> {
  const split = splitterFor(separator);
  const place = { at: 0 };
  let open: { text: string; line: number; last: number } | null = null;
  let width = 0;
  for (const next of linesOf(bytes, place)) {
    let [text, line] = [next, place.at];
    if (open) {
      text = open.text += '\n'.repeat(line - open.last) + next;
      open.last = line;
      line = open.line;
      if (open.last - line > LONGEST_QUOTED_LINES) break;
      if (!next.includes('"')) continue;
    } else if (width === 0 && SEPARATOR_HINT.test(text.trimStart())) {
      continue;
    } else if (isComment(text, separator, width)) {
      const cells = separator === BLANKS ? text.trim().split(/\s+/) : text.split(separator);
      onComment?.({ cells: cells.map((cell) => cell.trim()), text, line });
      continue;
    }
    const cells = splitAt(split, text, line);
    open = cells ? null : { text, line, last: place.at };
    if (!cells?.some(isFilled)) continue;
    width = cells.length;
    yield { cells, text, line };
  }
  if (open) throw new ImportError('bad-syntax', 'A quotation mark on this line is never closed.', open.line);
}

/** Takes the first rows, fewer of them where they are wide. */
export function takeSample(rows: Iterator<Row, void>, most: number): { sample: Row[]; isWhole: boolean } {
  const sample: Row[] = [];
  for (let cells = 0; sample.length < most && (cells < SAMPLE_CELLS || sample.length < 10);) {
    const next = rows.next();
    if (next.done) return { sample, isWhole: true };
    sample.push(next.value);
    cells += next.value.cells.length;
  }
  return { sample, isWhole: false };
}

export function titlesInComment(comment: Row | undefined): string[] {
  const cells = comment?.cells.map((cell, column) => (column > 0 ? cell : cell.replace(/^[\s#%]+/, ''))) ?? [];
  return cells[0] === '' ? cells.slice(1) : cells;
}

/** How many cells hold anything. */
export function filled(cells: readonly string[]): number {
  return cells.filter(isFilled).length;
}

/** Some editors end a file with Ctrl+Z. */
function isFilled(cell: string): boolean {
  return cell !== '' && cell !== '\x1a';
}

function splitAt(split: Splitter, text: string, line: number): string[] | null {
  try {
    return split(text);
  } catch (error) {
    throw error instanceof ImportError ? new ImportError(error.code, error.message, line) : error;
  }
}

/** "#love,#peace" is an edge between two hashtags. `width` is that of the row above, or 0 at the top. */
function isComment(line: string, separator: string, width: number): boolean {
  if (!/^\s*[#%]/.test(line)) return false;
  const text = line.trimStart();
  if (separator === BLANKS || /^.[ #%]/.test(text)) return true;
  const cells = text.split(separator);
  if (filled(cells) < 2) return true;
  if (cells.length === width) return false;
  return /\s/.test(cells[0]) || (separator === '\t' && cells[0].length > 1 && !cells[1].startsWith(text[0]));
}

function splitterFor(separator: string): Splitter {
  const split = separator === BLANKS ? splitWords : csvSplitter(separator);
  return (text) => {
    const dictionary = text.includes('{') && !text.includes('\n') ? DICTIONARY.exec(text) : null;
    const before = dictionary && split(text.slice(0, dictionary.index));
    if (!before) return split(text);
    if (separator !== BLANKS && before.pop() !== '') return split(text);
    return [...before, dictionary[0].trim()];
  };
}

function splitWords(text: string): string[] | null {
  if (!/["(#]/.test(text)) return text.trim().split(/\s+/, MOST_CELLS);
  const words: string[] = text.match(WORD) ?? [];
  const comment = words.indexOf('#', 2);
  if (comment >= 0) words.length = comment;
  const isQuoted = (word: string): boolean => word.length > 1 && word.startsWith('"') && word.endsWith('"');
  if (words.some((word) => word.startsWith('"') && !isQuoted(word))) return null;
  return words.map((word) => (isQuoted(word) ? word.slice(1, -1).replaceAll('""', '"').trim() : word));
}

function csvSplitter(delimiter: string): Splitter {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const parse = (text: string) => parser.parse(text, 0, false) as Papa.ParseResult<string[]>;
  // With spaces around it, a quoted cell would not be read as one.
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const padded = new RegExp(`(?<=^|${mark}) *("[^"]*(?:""[^"]*)*"?) *`, 'g');
  // Most quoted cells are plain codes, and the parser is slow to start on each line.
  const simple = new RegExp(`^(?:[^"]*?(?<=^|${mark})"[^"${mark}]*"(?=${mark}|$)){1,200}[^"]*$`);
  const trimmed = (cells: string[]): string[] => cells.map((cell) => cell.trim());
  return (text) => {
    if (!text.includes('"')) {
      const hasTuples = delimiter === ',' && text.startsWith('(');
      return trimmed(hasTuples ? (text.match(TUPLE_OR_CELL) ?? []) : text.split(delimiter, MOST_CELLS));
    }
    if (simple.test(text)) return trimmed(text.replaceAll('"', '').split(delimiter, MOST_CELLS));
    const { data, errors } = parse(/ "|" /.test(text) ? text.replace(padded, '$1') : text);
    if (errors.length === 0 && data.length === 1) return trimmed(data[0]);
    if (errors.at(0)?.code === 'MissingQuotes') return null;
    throw new ImportError(
      'bad-syntax',
      'A quoted cell on this line goes on after its closing quotation mark. Within quotes, write that mark twice.',
    );
  };
}
