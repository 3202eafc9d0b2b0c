// Finds the two columns that hold positions, from their titles and from their cells.
import { ImportError } from '../text/importError';
import { findColumn, noSuchColumn } from './columnNames';
import { wordsOfTitle } from './endTitles';
import { isMissing, isNumeric } from './numbers';

export interface PositionColumns {
  readonly x: number;
  readonly y: number;
  /** Whether the titles say so. */
  readonly areDegrees: boolean;
}

type CellsOf = (column: number) => readonly string[];

const LONGITUDE = /longitud(?:ine|e)?|long|lon|lng|l(?:ä|ae)nge|lengte|долгота|[经經経]度|경도/g;
const LATITUDE = /latitud(?:ine|e)?|lat|breite|breedte|широта|[纬緯]度|위도/g;
const [EAST, NORTH] = [/easting|rechtswert|x/g, /northing|hochwert|y/g];
/** What may stand beside x and y. Pandas puts _x and _y after any title that two tables share. */
const PLACE =
  /^(c|point|pos|position|co?ord[a-z]*|koord[a-z]*|cent(roid|er|re)?|utm|gps|geo|map|loc|location|proj|m|km|ft|[\d#])+$/;

/** The pairs that fit best. Two titles are a pair if they differ only in the words for their axes. */
export function findPositions(
  titles: readonly string[],
  cellsOf: CellsOf,
  asked?: readonly string[],
): PositionColumns[] {
  const names = titles.map((title) => wordsOfTitle(title).join(''));
  if (asked) return [askedPositions(titles, names, asked)];
  const stems = (column: number, axis: RegExp): string[] =>
    Array.from(
      names[column].matchAll(axis),
      ({ 0: word, index }) => `${names[column].slice(0, index)}#${names[column].slice(index + word.length)}`,
    );
  const holdsNumbers = (column: number): boolean => mostly(cellsOf(column), isNumeric);
  const pairs = (areDegrees: boolean, fits: (x: string, y: string) => boolean): PositionColumns[] => {
    const [xs, ys] = (areDegrees ? [LONGITUDE, LATITUDE] : [EAST, NORTH]).map((axis) =>
      names.flatMap((_, column) => stems(column, axis).map((stem) => ({ column, stem }))),
    );
    return xs.flatMap((x) =>
      ys
        .filter(
          (y) => x.column !== y.column && fits(x.stem, y.stem) && holdsNumbers(x.column) && holdsNumbers(y.column),
        )
        .map((y) => ({ x: x.column, y: y.column, areDegrees })),
    );
  };
  const isWord = (column: number, axis: RegExp): boolean =>
    wordsOfTitle(titles[column]).some((word) => word.replace(axis, '') === '') && holdsFractions(cellsOf(column));
  const searches = [
    () => pairs(true, (x, y) => x === '#' && y === x),
    () => pairs(false, (x, y) => x === '#' && y === x),
    () => pairs(false, (x, y) => x === 'c#' && y === x),
    () => pairs(true, (x, y) => y === x),
    () => pairs(false, (x, y) => y === x && PLACE.test(x)),
    () => pairs(true, () => true).filter(({ x, y }) => isWord(x, LONGITUDE) && isWord(y, LATITUDE)),
  ];
  return searches.reduce<PositionColumns[]>((found, search) => (found.length > 0 ? found : search()), []);
}

export function holdsFractions(cells: readonly string[]): boolean {
  return mostly(cells, (cell) => isNumeric(cell) && /[.,]\d*[1-9]/.test(cell));
}

function askedPositions(
  titles: readonly string[],
  names: readonly string[],
  asked: readonly string[],
): PositionColumns {
  const [x, y] = asked.map((name) => {
    const column = findColumn(titles, name);
    if (column < 0) throw noSuchColumn('For the positions, there is no column', name, titles);
    return column;
  });
  const areAxes = (east: number, north: number) =>
    names[east].search(LONGITUDE) >= 0 && names[north].search(LATITUDE) >= 0;
  if (x === y || areAxes(y, x))
    throw new ImportError(
      'no-such-column',
      'Positions need two columns: first x or the longitude, then y or the latitude.',
      0,
    );
  return { x, y, areDegrees: areAxes(x, y) };
}

function mostly(cells: readonly string[], test: (cell: string) => boolean): boolean {
  const filled = cells.filter((cell) => !isMissing(cell));
  return 2 * filled.filter(test).length > filled.length;
}
