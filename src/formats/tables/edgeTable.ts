// A table with one edge a row: SNAP's lists, CSV, and the like.
import { mentioned } from '../text/wording';
import type { Draft } from '../import/draft';
import { ImportError } from '../import/importError';
import { filled, findLayout, type TableLayout } from './tableLayout';

const SAMPLE_ROWS = 20;
const LONGEST_QUOTED_LINES = 100;
const NAME_THE_COLUMNS = 'name the columns source, target and weight in a header row';

interface Row {
  readonly text: string;
  readonly at: number;
}

export function readEdgeTable(lines: Iterable<string>, draft: Draft): void {
  const comments: Row[] = [];
  draft.directedness = 'either';
  const rows = rowsOf(lines, draft, comments);
  const sample: Row[] = [];
  for (let next; sample.length < SAMPLE_ROWS && !(next = rows.next()).done;) sample.push(next.value);
  const layout = findLayout(
    sample.map(({ text }) => text),
    comments.at(-1)?.text ?? '',
  );
  for (const row of sample.slice(layout.headings)) readRow(row, layout, draft);
  for (const row of rows) readRow(row, layout, draft);
  if (sample.length > 0) noteGuesses(draft, layout, sample[0]);
  noteSimilarNames(draft);

  if (comments.some(({ text }) => /^\W*directed\b/i.test(text))) draft.directedness = 'directed';
  for (const { text, at } of comments) {
    const promised = /\bNodes: *\d+\s+Edges: *(\d+)/.exec(text);
    if (promised) draft.compareEdgeCount(Number(promised[1]), at);
  }
}

/** Joins the lines of a quoted cell, and sets the comments at the top aside. */
function* rowsOf(lines: Iterable<string>, draft: Draft, comments: Row[]): Generator<Row, void> {
  let open: Row | null = null;
  let isTop = true;
  for (const line of lines) {
    if (!open && isComment(line, isTop)) {
      if (isTop) comments.push({ text: line, at: draft.at });
      continue;
    }
    if (!open && /^[\s,;]*$/.test(line)) continue;
    isTop = false;
    const row: Row = open ? { text: `${open.text}\n${line}`, at: open.at } : { text: line, at: draft.at };
    open = hasOpenQuote(row.text) ? row : null;
    if (!open) yield row;
    else if (draft.at - open.at > LONGEST_QUOTED_LINES) break;
  }
  if (open) throw new ImportError('bad-syntax', 'A quotation mark on this line is never closed.', open.at);
}

/** "#love,#peace" is an edge between two hashtags, and "sep=;" is a hint for Excel. */
function isComment(line: string, isTop: boolean): boolean {
  const text = line.trimStart();
  if (text[0] !== '#' && text[0] !== '%') return isTop && /^sep=.$/.test(text);
  return !/^[#%][^\s,;#%]+[,;][^,;]/.test(text);
}

function hasOpenQuote(text: string): boolean {
  return text.includes('"') && /(?:^|[\t,;|]) *"/.test(text.replace(/(?<=^|[\t,;|]) *"[^"]*(?:""[^"]*)*"(?!")/g, '_'));
}

function readRow({ text, at }: Row, layout: TableLayout, draft: Draft): void {
  draft.at = at;
  const cells = layout.split(text);
  const [source, target] = [cells.at(layout.source), cells.at(layout.target)];
  if (!source || !target)
    throw new ImportError('bad-syntax', `Expected the two ends of an edge, but found ${mentioned(text.trim())}.`);
  if (layout.width !== null && filled(cells) > layout.width) {
    throw new ImportError(
      'bad-syntax',
      `This row has ${filled(cells)} cells, but the header has ${layout.width}. Quote any name that holds the separator.`,
    );
  }
  const weight = layout.weight >= 0 ? cells.at(layout.weight) : /'weight': ([^,}]+)/.exec(text)?.[1];
  draft.edge(
    draft.vertex(source),
    draft.vertex(target),
    weight && layout.delimiter === ';' ? withDecimalPoint(weight, draft) : weight,
  );
}

/** A spreadsheet separates with semicolons where the comma is the decimal mark, and a point may mark thousands. */
function withDecimalPoint(number: string, draft: Draft): string {
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(number)) {
    draft.note(
      'ambiguous-number',
      'warning',
      `${number} was read as a decimal. If points mark thousands, remove them.`,
    );
  }
  return number.replace(',', '.');
}

/** A table has no list of vertices, so a name in the wrong letter case silently becomes a new vertex. */
function noteSimilarNames(draft: Draft): void {
  const spellings = new Map<string, string>();
  for (const [v, id] of draft.ids.entries()) {
    const lower = id.toLowerCase();
    if (lower === id.toUpperCase()) continue;
    const earlier = spellings.get(lower);
    if (earlier !== undefined) {
      const message = `${mentioned(earlier)} and ${mentioned(id)} differ only by case, and were read as two vertices.`;
      draft.note('similar-names', 'warning', message, draft.placeOf(v));
      return;
    }
    spellings.set(lower, id);
  }
}

function noteGuesses(draft: Draft, { headings, width, ignoresColumns }: TableLayout, { text, at }: Row): void {
  const first = mentioned(text.trim());
  if (headings > (width === null ? 0 : 1))
    draft.note('skipped-line', 'information', `${first} was taken for a heading, and skipped.`, at);
  if (ignoresColumns)
    draft.note(
      'dropped-values',
      'warning',
      `Only the first two columns were read. To read others, ${NAME_THE_COLUMNS}.`,
      at,
    );
  // The first row's ends are the vertices 0 and 1.
  const isIsland =
    draft.n > 2 &&
    draft.ends
      .view()
      .subarray(2)
      .every((v) => v > 1);
  if (headings === 0 && isIsland && /\p{L}/u.test(draft.idOf(0) + draft.idOf(1))) {
    const message = `${first} was read as an edge, but its ends are in no other row. If it is a header, ${NAME_THE_COLUMNS}.`;
    draft.note('possible-header', 'warning', message, at);
  }
}
