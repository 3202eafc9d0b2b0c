// Reads a table that holds a graph, as edges, as a matrix or as lists of neighbours.
import { KONECT_HEADER } from '../detection/formats';
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';
import { mentioned } from '../text/wording';
import {
  findNamedList,
  isMultiline,
  looksLikeList,
  PLAIN_LIST,
  readList,
  readListWithColumns,
  readMultilineList,
} from './adjacencyList';
import { findMatrix, readMatrix } from './adjacencyMatrix';
import { noteLikelyHeader, noteSimilarNames } from './doubts';
import { findTop } from './edgeHeader';
import { type OpenTable, readEdgeTable } from './edgeTable';
import { usualPairs } from './endTitles';
import { settleMarks } from './numbers';
import { filled, type Row, rowsOf, takeSample, titlesInComment } from './rows';
import { BLANKS, detectDelimiter } from './separator';

/** `any` leaves it to the content. */
export type TableKind = 'any' | 'edges' | 'matrix' | 'list';

const KONECT_COLUMNS = ['source', 'target', 'weight', 'time'];
const SAMPLE_ROWS = 2000;
const MOST_COMMENTS = 100;
const MOST_MATRIX_TITLES = 3;

export function readGraphTable(bytes: Uint8Array, draft: Draft, kind: TableKind): void {
  const separator = detectDelimiter(bytes);
  const comments: Row[] = [];
  const rest = rowsOf(bytes, separator, (row) => comments.length < MOST_COMMENTS && comments.push(row));
  const { sample, isWhole } = takeSample(rest, SAMPLE_ROWS);
  const above = comments.filter(({ line }) => line < (sample.at(0)?.line ?? Infinity));
  draft.directedness = 'either';
  const konect = KONECT_HEADER.exec(above.at(0)?.text ?? '');
  if (konect)
    readKonect(
      { bytes, separator, top: { header: null, titles: KONECT_COLUMNS, skipped: [], body: sample }, rest },
      konect,
      draft,
    );
  else readRows({ bytes, separator, sample, isWhole, rest, above }, draft, draft.options.ends ? 'edges' : kind);

  const doubt = settleMarks(draft.edgeWeights, separator);
  if (doubt) draft.note('ambiguous-number', 'warning', doubt.message, draft.edgePlaces.items[doubt.index]);
  noteSimilarNames(draft);
  noteComments(draft, comments, sample.at(-1), separator);
  if (above.some(({ text }) => /^\W*directed\b/i.test(text))) draft.directedness = 'directed';
  for (const { text, line } of above) {
    const promised = /\bNodes: *\d+\s+Edges: *(\d+)/.exec(text);
    if (promised) draft.compareEdgeCount(Number(promised[1]), line);
  }
}

/** The two sides of a bipartite network each count from 1. */
function readKonect(table: OpenTable, [, kind, weights]: readonly string[], draft: Draft): void {
  if (weights === 'dynamic')
    throw new ImportError(
      'foreign-format',
      'This KONECT network lists edges as they come and go. Save those that exist at one time.',
      0,
    );
  draft.label = 'a KONECT network';
  if (kind === 'asym') draft.directedness = 'directed';
  if (/^(positive|multi)/.test(weights)) draft.repeats = 'parallel';
  readEdgeTable(table, draft, kind === 'bip' ? ['L', 'R'] : undefined);
}

interface SampledTable {
  readonly bytes: Uint8Array;
  readonly separator: string;
  readonly sample: readonly Row[];
  readonly isWhole: boolean;
  readonly rest: Iterable<Row>;
  /** The comments above the first row. */
  readonly above: readonly Row[];
}

function readRows(
  { bytes, separator, sample, isWhole, rest, above }: SampledTable,
  draft: Draft,
  kind: TableKind,
): void {
  if (kind === 'any' || kind === 'matrix') {
    const titles = Math.max(
      0,
      sample.slice(0, MOST_MATRIX_TITLES + 1).findIndex(({ cells }) => filled(cells) > 1),
    );
    const matrix = findMatrix(sample.slice(titles), isWhole, kind === 'matrix');
    if (matrix) {
      noteSkipped(draft, sample.slice(0, titles));
      readMatrix(chain(sample.slice(titles), rest), matrix, draft);
      return;
    }
    if (kind === 'matrix' || isCrossTable(sample)) {
      const message =
        'This is no adjacency matrix: expected numbers, with a row and a column for each vertex, under the same name. If it lists edges, give --ends.';
      throw new ImportError('not-a-graph', message, sample.at(0)?.line ?? 0);
    }
  }
  if (kind !== 'edges' && isMultiline(sample)) {
    readMultilineList(chain(sample, rest), draft);
    return;
  }

  const top = findTop(sample, titlesInComment(above.at(-1)), draft.options.ends);
  const isNetworkX = above.some(({ text }) => /^# GMT \w{3} \w{3} /.test(text));
  const named = kind === 'edges' ? null : findNamedList(top);
  const likeness = kind === 'any' && !top.titles ? looksLikeList(sample, isWhole) : 'no';
  if (!named && (kind === 'list' || likeness === 'yes' || (kind === 'any' && isNetworkX))) {
    readList(chain(sample, rest), PLAIN_LIST, draft);
    return;
  }
  if (likeness === 'maybe') {
    const message =
      'The third cells could be weights or further neighbours. Say which: --ends 1,2 or --format adjacency-list.';
    draft.choices.ends = [['1', '2']];
    throw new ImportError('ambiguous-ends', message, sample.find(({ cells }) => filled(cells) > 2)?.line);
  }
  noteSkipped(draft, top.skipped);
  if (named) {
    readListWithColumns(chain(top.body, rest), { titles: top.titles ?? [], separator }, named, draft);
    return;
  }
  readEdgeTable({ bytes, separator, top, rest }, draft);
  noteLikelyHeader(draft, top);
}

function* chain(first: readonly Row[], rest: Iterable<Row>): Generator<Row> {
  yield* first;
  yield* rest;
}

/** Whether the titles come up again down the first column, as in a matrix with a fault. */
function isCrossTable([top, ...below]: readonly Row[]): boolean {
  if (below.length < 3 || top.cells.length < 4 || (top.cells[0] !== '' && /^[\d.]+$/.test(top.cells[0]))) return false;
  const titles = new Set(top.cells.slice(1));
  const names = new Set(below.map(({ cells }) => cells[0]));
  const isOfFlags = below.every(({ cells }) => cells.slice(1).every((cell) => /^[01]?$/.test(cell)));
  if (isOfFlags && top.cells[0] === '') return true;
  const areNumbered = top.cells.slice(1).every((title) => /^\d+$/.test(title));
  const holdsNumbers = below.every(({ cells }) => /^[\d.,]*$/.test(cells.at(1) ?? ''));
  return !areNumbered && holdsNumbers && [...names].filter((name) => titles.has(name)).length >= 3;
}

function noteSkipped(draft: Draft, [first]: readonly (Row | undefined)[]): void {
  if (first)
    draft.note(
      'skipped-line',
      'information',
      `${mentioned(first.text.trim())} was taken for a heading, and skipped.`,
      first.line,
    );
}

/** A name may start with the mark of a comment. */
function noteComments(draft: Draft, comments: readonly Row[], row: Row | undefined, separator: string): void {
  const lost = comments.find(({ cells }) => {
    if (cells.length !== row?.cells.length || usualPairs(cells).length > 0) return false;
    return (separator !== BLANKS || cells[0].length > 1) && cells.slice(0, 2).some((cell) => draft.find(cell) >= 0);
  });
  if (!lost) return;
  const message = `${mentioned(lost.text.trim())} was taken for a comment. If it is an edge, put its first cell in quotation marks.`;
  draft.note('possible-edge', 'warning', message, lost.line);
}
