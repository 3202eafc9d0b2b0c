// Finds the names and the coordinates among a file's vertex attributes.
import { normalName } from '../text/names';
import { mentioned } from '../text/wording';
import type { Column, Draft, Value } from './draft';

const NUMBER = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;
/** Ids such as 7 or n7, which a program made up. */
const SERIAL_ID = /^n?\d+$/;
const NAME_ATTRIBUTES = [/^name$/i, /^label$/i, /^name_?\d+$/i, /^geoid_?\d*$/i];
/** The last two are the centroids and the internal points of census shapefiles. */
const COORDINATE_PAIRS = [
  [/^(lon|lng|long|longitude)$/i, /^(lat|latitude)$/i],
  [/^x$/i, /^y$/i],
  [/^c_x$/i, /^c_y$/i],
  [/^intptlon\d*$/i, /^intptlat\d*$/i],
];
const POSITION = /^(pos|position|coords|coordinates)$/i;

/** NaN unless it is a finite decimal number. */
export function toNumber(value: Value | undefined): number {
  const number = typeof value === 'number' ? value : value !== undefined && NUMBER.test(value) ? Number(value) : NaN;
  return Number.isFinite(number) ? number : NaN;
}

export function isCoordinate(attribute: string): boolean {
  return COORDINATE_PAIRS.flat().some((pattern) => pattern.test(attribute));
}

/** The ids, unless they are serial numbers and an attribute tells the vertices apart. Null for the numbers 1 to n. */
export function findNames(draft: Draft): readonly string[] | null {
  const { n, ids } = draft;
  if (!ids.every((id) => SERIAL_ID.test(id))) return ids;
  const candidates = NAME_ATTRIBUTES.flatMap((pattern) => columnsNamed(draft, pattern)).map(([attribute, column]) => {
    const names = Array.from({ length: n }, (_, v) => normalName(String(column[v] ?? '').trim()) || draft.idOf(v));
    return { attribute, names, distinct: new Set(names).size };
  });
  const best = candidates.find(({ distinct }) => distinct === n) ?? candidates.find(({ distinct }) => distinct > n / 2);
  if (!best || best.names.every((name, v) => name === draft.idOf(v)))
    return ids.every((id, v) => id === String(v + 1)) ? null : ids;

  const shared = best.distinct < n ? ' Where several share one, the id is added in brackets.' : '';
  draft.note('vertex-names', 'information', `The vertices are named by ${mentioned(best.attribute)}.${shared}`, 0);
  return madeUnique(draft, best.names);
}

function madeUnique(draft: Draft, names: readonly string[]): string[] {
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  return names.map((name, v) => {
    if (uses.get(name) === 1) return name;
    let unique = name;
    while (uses.has(unique)) unique += ` (${draft.idOf(v)})`;
    uses.set(unique, 1);
    return unique;
  });
}

export function findCoordinates(draft: Draft): Float64Array | null {
  const pairs = COORDINATE_PAIRS.flatMap(([x, y]) => {
    const [xs, ys] = [columnsNamed(draft, x).at(0), columnsNamed(draft, y).at(0)];
    return xs && ys ? [(v: number) => [xs[1][v], ys[1][v]]] : [];
  });
  // Such as "1.5,2!" in DOT, or "(1.5, 2)" from Python.
  const points = columnsNamed(draft, POSITION).map(
    ([, column]) =>
      (v: number) =>
        String(column[v]).match(/[^\s,()[\]!]+/g) ?? [],
  );

  for (const pointOf of [...pairs, ...points]) {
    const coordinates = new Float64Array(2 * draft.n).fill(NaN);
    for (let v = 0; v < draft.n; v++) {
      const [x = NaN, y = NaN] = pointOf(v).map(toNumber);
      if (!Number.isNaN(x + y)) coordinates.set([x, y], 2 * v);
    }
    if (!coordinates.every(Number.isNaN)) return coordinates;
  }
  return null;
}

function columnsNamed({ attributes }: Draft, pattern: RegExp): [string, Column][] {
  return [...attributes].filter(([name]) => pattern.test(name));
}
