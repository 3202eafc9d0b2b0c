// A square table with a row and a column for each vertex, and a weight or a 0 in each cell.
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';
import { counted, mentioned } from '../text/wording';
import { isMissing, isNumeric } from './numbers';
import type { Row } from './rows';

export interface MatrixLayout {
  /** The vertices of the columns; null without a header row. */
  readonly titles: readonly string[] | null;
  readonly hasRowNames: boolean;
  readonly n: number;
}

const TRUTHS = /^(true|x|yes)$/i;
const ZERO = /^(false|no|inf|[+-]?0*[.,]?0*(e[+-]?\d+)?)$/i;

/** `rows` are the table's first, or all if `isWhole`. Where `isAsked`, the shape alone decides. */
export function findMatrix(rows: readonly Row[], isWhole: boolean, isAsked: boolean): MatrixLayout | null {
  const [top, second] = [rows.at(0)?.cells, rows.at(1)?.cells];
  if (!top || !second) return null;
  const width = second.length;
  const layouts: MatrixLayout[] = [
    { titles: top.slice(top.length - width + 1), hasRowNames: true, n: width - 1 },
    { titles: top, hasRowNames: false, n: width },
    { titles: null, hasRowNames: false, n: width },
    { titles: null, hasRowNames: true, n: width - 1 },
  ];
  return (
    layouts.find((layout) => {
      const { titles, hasRowNames, n } = layout;
      const body = rows.slice(titles ? 1 : 0).map(({ cells }) => cells);
      if (n < 2 || (isWhole ? body.length !== n : body.length > n) || (titles && titles.length !== n)) return false;
      const values = body.map((cells) => cells.slice(hasRowNames ? 1 : 0));
      if (!values.every((cells) => cells.length === n && cells.every(isEntry))) return false;
      if (titles && (titles.includes('') || new Set(titles).size < n)) return false;
      if (!titles || !hasRowNames) return isAsked || looksLikeMatrix(values, layout, body);
      const known = new Set(titles);
      const areNamed =
        new Set(body.map(([name]) => name)).size === body.length && body.every(([name]) => titleFor(name, known));
      return areNamed && (isAsked || !isNumeric(top[0]) || top.length < width || looksLikeMatrix(values, layout, body));
    }) ?? null
  );
}

/** R puts an X before a title that is a number, and points for its blanks. */
function titleFor(name: string, titles: ReadonlySet<string> | ReadonlyMap<string, number>): string | undefined {
  return [name, `X${name}`, `V${name}`, name.replace(/[^\p{L}\d_]/gu, '.')].find((title) => titles.has(title));
}

function isEntry(cell: string): boolean {
  return cell.length === 1
    ? /[\d.x-]/i.test(cell)
    : isMissing(cell) || isNumeric(cell) || TRUTHS.test(cell) || ZERO.test(cell);
}

function isEmpty(cell: string): boolean {
  return cell === '0' || isMissing(cell) || ZERO.test(cell);
}

/** Without names on both sides, a few edges with a few columns are square by chance. */
function looksLikeMatrix(
  values: readonly (readonly string[])[],
  { n, titles, hasRowNames }: MatrixLayout,
  body: readonly (readonly string[])[],
): boolean {
  if (n < 3 || (hasRowNames && !titles && body.some(([name]) => isNumeric(name)))) return false;
  const isSymmetric = values.every((row, v) => values.every((other, u) => row[u] === other[v]));
  const isHollow = values.every((row, v) => isEmpty(row[v]));
  const isOfFlags = values.every((row) => row.every((cell) => isEmpty(cell) || Number(cell) === 1));
  return isOfFlags || (n > 3 ? isSymmetric || isHollow : isSymmetric && isHollow);
}

export function readMatrix(rows: Iterable<Row>, { titles, hasRowNames, n }: MatrixLayout, draft: Draft): void {
  const columnOf = new Map(titles?.map((title, column) => [title, column]));
  const names: (string | undefined)[] = [];
  let count = titles ? -1 : 0;
  draft.numberVertices(n, 0);
  for (const { cells, line } of rows) {
    draft.at = line;
    if (count++ < 0) continue;
    const offset = hasRowNames ? 1 : 0;
    const v = titles && hasRowNames ? columnOf.get(titleFor(cells[0], columnOf) ?? '') : count - 1;
    if (v === undefined || v >= n || names[v] !== undefined)
      throw new ImportError('bad-syntax', `The matrix has no column left for the row ${mentioned(cells[0])}.`);
    if (cells.length !== n + offset)
      throw new ImportError(
        'bad-syntax',
        `This row has ${counted(cells.length - offset, 'value')}, but the matrix has ${n} columns.`,
      );
    names[v] = hasRowNames ? cells[0] : (titles?.[v] ?? '');
    for (let u = 0; u < n; u++) {
      const cell = cells[u + offset];
      if (isEmpty(cell)) continue;
      if (!isEntry(cell)) throw new ImportError('bad-number', `Expected a number, but found ${mentioned(cell)}.`);
      draft.edge(v, u, TRUTHS.test(cell) ? 1 : cell);
    }
  }
  if (count < n)
    throw new ImportError(
      'bad-syntax',
      `The matrix has ${n} columns, but ${counted(count, 'row')}. It may be cut short.`,
    );
  if (titles ?? hasRowNames) {
    draft.n = 0;
    for (const name of names) draft.declare(name ?? '');
  }
  draft.label = 'an adjacency matrix';
  draft.note(
    'table-columns',
    'information',
    'The table was read as an adjacency matrix: each cell that is not 0 is an edge of that weight.',
    0,
  );
}
