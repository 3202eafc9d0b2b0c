// Matrix Market: a square matrix, with an edge for each entry off its diagonal.
import { counted, mentioned } from '../text/wording';
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';
import { countsIn, wordsOf } from '../text/lines';
import { toNumber } from '../tables/numbers';

const BANNER = /^%%?MatrixMarket$/i;

interface MatrixHeader {
  readonly at: number;
  readonly entries: number;
}

export function readMatrixMarket(lines: Iterable<string>, draft: Draft): void {
  let banner: string[] = [];
  let header: MatrixHeader | undefined;
  let cells: Iterator<readonly [number, number], void> | undefined;
  let entries = 0;
  draft.directedness = 'either';
  for (const line of lines) {
    const words = wordsOf(line);
    if (!header && BANNER.test(words[0])) banner = wordsOf(line.toLowerCase());
    if (/^[%#]/.test(words[0])) continue;
    if (!header) {
      const [isDense, isGeneral] = [banner.includes('array'), !banner.some((word) => /symmetric|hermitian/.test(word))];
      // A dense matrix that is not general lists its lower triangle, and a skew one leaves the diagonal out.
      const below = isGeneral ? null : banner.includes('skew-symmetric') ? 1 : 0;
      header = readMatrixHeader(draft, words, isDense, below);
      if (isDense) cells = denseCells(draft.n, below);
      continue;
    }
    if (++entries > header.entries) continue;
    const cell = cells?.next().value;
    if (!cell) draft.edge(draft.numbered(words[0]), draft.numbered(words.at(1)));
    else if (words.some((word) => valueOf(word) !== 0)) draft.edge(...cell);
    if (entries === 1 && (cell ?? words.length > 2)) {
      draft.note('dropped-values', 'information', "The matrix's values were dropped. Every edge weighs 1.");
    }
  }
  if (!header) throw new ImportError('not-a-graph', 'This is not a Matrix Market file: it has no line of counts.', 0);
  if (entries === header.entries) return;
  const message = `The header promises ${counted(header.entries, 'entry', 'entries')}, but the file has ${entries}.`;
  throw new ImportError(
    'edge-count',
    entries < header.entries ? `${message} It may be cut short.` : message,
    header.at,
  );
}

function readMatrixHeader(
  draft: Draft,
  words: readonly string[],
  isDense: boolean,
  below: number | null,
): MatrixHeader {
  const counts = countsIn(words, isDense ? 2 : 3);
  if (!counts) {
    const expected = isDense ? 'rows and columns' : 'rows, columns and entries';
    throw new ImportError(
      'bad-syntax',
      `Expected the numbers of ${expected}, but found ${mentioned(words.join(' '))}.`,
    );
  }
  const [n, columns] = counts;
  const entries = !isDense ? counts[2] : below === null ? n * n : (n * (n + 1)) / 2 - below * n;
  draft.numberVertices(n, isDense ? 0 : (entries - n) / (below === null ? 2 : 1));
  if (n !== columns)
    throw new ImportError('not-a-graph', `The matrix is ${n} by ${columns}. Only a square matrix is a graph.`);
  return { at: draft.at, entries };
}

function* denseCells(n: number, below: number | null): Generator<readonly [number, number], void> {
  for (let column = 0; column < n; column++) {
    for (let row = below === null ? 0 : column + below; row < n; row++) yield [row, column];
  }
}

function valueOf(word: string): number {
  const value = toNumber(word);
  if (Number.isNaN(value)) throw new ImportError('bad-number', `Expected a number, but found ${mentioned(word)}.`);
  return value;
}
