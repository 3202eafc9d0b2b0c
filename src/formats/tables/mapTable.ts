// Tells a table of shapes or points from a table of edges.
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';
import { geometryColumns } from '../maps/mapFormats';
import { MOST_TITLES } from './edgeHeader';
import { usualPairs } from './endTitles';
import { hasLinkedColumns } from './findEnds';
import { isMissing, isNumeric } from './numbers';
import { rowsOf, takeSample } from './rows';
import { detectDelimiter } from './separator';
import { headerIndex } from './table';

/** Edges may have a geometry too, so columns that look like ends come first, unless the shapes are polygons. */
export function isMapTable(bytes: Uint8Array, draft: Draft): boolean {
  if (draft.options.ends) return false;
  const { sample } = takeSample(rowsOf(bytes, detectDelimiter(bytes)), 200);
  const top = headerIndex(sample);
  const body = sample.slice(top + 1);
  if (body.length === 0) return false;
  const titles = sample[top].cells;
  const columns = geometryColumns(titles, body[0].cells);
  if (!columns) return false;
  if ('wkt' in columns && /polygon/i.test(body[0].cells.at(columns.wkt)?.slice(0, 40) ?? '')) return true;
  if (usualPairs(titles.slice(0, MOST_TITLES)).length > 0 || hasLinkedColumns(body, titles)) return false;
  if ('wkt' in columns) return true;

  const [xs, ys] = [columns.x, columns.y].map((column) => body.map(({ cells }) => cells.at(column) ?? ''));
  if (2 * xs.filter((cell) => isNumeric(cell) || isMissing(cell)).length <= xs.length) return false;
  const areIds = [...xs, ...ys].every((cell) => /^\d+$/.test(cell)) && xs.every((x, row) => x !== ys[row]);
  if (!areIds || titles.length > 3 || !/^x,y$/i.test(titles.slice(0, 2).join()) || !xs.some((x) => ys.includes(x)))
    return true;
  draft.choices.ends = [[titles[0], titles[1]]];
  const message = `The rows could be edges or points. Say which: --ends ${titles[0]},${titles[1]} or --format points.`;
  throw new ImportError('ambiguous-ends', message, sample[top].line);
}
