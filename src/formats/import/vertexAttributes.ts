// Finds the names and the coordinates among a file's vertex attributes.
import type { Attribute } from '../../problem/attributes';
import { typedCells } from '../tables/cells';
import { findTitle, noSuchColumn } from '../tables/columnNames';
import { toNumber } from '../tables/numbers';
import { findPositions, type PositionColumns } from '../tables/positions';
import type { GraphData } from '../graphData';
import { normalName } from '../text/names';
import { mentioned } from '../text/wording';
import type { Column, Draft, Value } from '../draft/draft';
import { ImportError } from '../text/importError';

/** Ids such as 7 or n7, which a program made up. */
const SERIAL_ID = /^n?\d+$/;
const NAME_ATTRIBUTES = [/^name$/i, /^label$/i, /^name_?\d+$/i, /^geoid_?\d*$/i];
/** The attribute that keeps the ids where another names the vertices. */
const ID = 'id';
const SAMPLE_VERTICES = 200;
const POSITION = /^(_?pos|position|coords|coordinates)$/i;

/** Every attribute, with a cell for each vertex. */
export function finishAttributes({ n, attributes, typed }: Draft): Attribute[] {
  return Array.from(attributes, ([name, column]) => {
    const cells = Array.from({ length: n }, (_, v) => column[v] ?? null);
    return { name, values: typed.has(name) ? cells : typedCells(name, cells) };
  });
}

/** The attributes that give each vertex a text or a whole number of its own, codes and names first. */
export function idChoices(draft: Draft): string[] {
  const { n, attributes } = draft;
  const positions = positionTitles(draft);
  const tellsApart = (column: Column): boolean => {
    const seen = new Set<Value>();
    for (let v = 0; v < n; v++) {
      const value = column[v] ?? '';
      if (value === '' || toNumber(value) % 1 || seen.has(value)) return false;
      seen.add(value);
    }
    return true;
  };
  const isLikely = (name: string): number => Number(/id\d*$|name|label|code|fips/i.test(name));
  return [...attributes]
    .filter(([name, column]) => !positions.includes(name) && tellsApart(column))
    .map(([name]) => name)
    .sort((a, b) => isLikely(b) - isLikely(a));
}

/** The values of an attribute, which must be all different. The name "id" may also stand for the file's own ids. */
export function namesFrom(draft: Draft, asked: string): string[] {
  const titles = [...draft.attributes.keys()];
  const title = titles[findTitle(titles, asked)] as string | undefined;
  if (title === undefined && asked.toLowerCase() === ID)
    return Array.from({ length: draft.n }, (_, v) => draft.idOf(v));
  if (title === undefined) throw noSuchColumn('The vertices have no attribute', asked, [...idChoices(draft), ID]);
  const column = draft.attributes.get(title) ?? [];
  const seen = new Set<string>();
  draft.id = title;
  return Array.from({ length: draft.n }, (_, v) => {
    const name = normalName(String(column[v] ?? '').trim());
    if (name !== '' && seen.size < seen.add(name).size) return name;
    const fault = name === '' ? `vertex ${mentioned(draft.idOf(v))} has none` : `two have ${mentioned(name)}`;
    const message = `${mentioned(title)} cannot name the vertices, as ${fault}. Choose another attribute for --id.`;
    throw new ImportError('repeated-vertex', message, draft.placeOf(v));
  });
}

/** Ids that give way to other names are kept as an attribute, by which a plan or a table may still go. */
export function findNames(draft: Draft): readonly string[] | null {
  const { ids, attributes } = draft;
  const names = draft.id === null ? likeliestNames(draft) : namesFrom(draft, draft.id);
  if (names && !attributes.has(ID) && ids.some((id, v) => id !== names[v])) draft.setColumn(ID, ids);
  return names;
}

/** The ids, unless they are serial numbers and an attribute tells the vertices apart. Null for the numbers 1 to n. */
function likeliestNames(draft: Draft): readonly string[] | null {
  const { n, ids } = draft;
  if (!draft.guessesNames) return ids.length > 0 ? ids : null;
  if (!ids.every((id) => SERIAL_ID.test(id))) return ids;
  const candidates = NAME_ATTRIBUTES.flatMap((pattern) => columnsNamed(draft, pattern)).map(([attribute, column]) => {
    const names = Array.from({ length: n }, (_, v) => normalName(String(column[v] ?? '').trim()) || draft.idOf(v));
    return { attribute, names, distinct: new Set(names).size };
  });
  const best = candidates.find(({ distinct }) => distinct === n) ?? candidates.find(({ distinct }) => distinct > n / 2);
  if (!best || best.names.every((name, v) => name === draft.idOf(v)))
    return ids.every((id, v) => id === String(v + 1)) ? null : ids;

  draft.id = best.attribute;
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

/** The attributes that look like positions, whether or not they are used. */
export function positionTitles(draft: Draft): string[] {
  const titles = [...draft.attributes.keys()];
  const pairs = positionColumns(draft, draft.options.coordinates).flatMap(({ x, y }) => [titles[x], titles[y]]);
  return [...pairs, ...titles.filter((title) => POSITION.test(title) || /^(c_|intpt)?([xy]|lat|lon)\d*$/i.test(title))];
}

function positionColumns({ attributes }: Draft, asked?: readonly string[]): PositionColumns[] {
  const columns = [...attributes.values()];
  const cellsOf = (column: number) =>
    columns[column]
      .filter((cell) => cell !== undefined)
      .slice(0, SAMPLE_VERTICES)
      .map(String);
  return findPositions([...attributes.keys()], cellsOf, asked);
}

export function findCoordinates(draft: Draft): Pick<GraphData, 'coordinates' | 'areDegrees'> {
  const asked = draft.options.coordinates;
  const columns = [...draft.attributes];
  const pairs = positionColumns(draft, asked).map(({ x, y, areDegrees }) => ({
    titles: [columns[x][0], columns[y][0]],
    areDegrees,
    pointOf: (v: number) => [columns[x][1][v], columns[y][1][v]],
  }));
  // Such as "1.5,2!" in DOT, or "(1.5, 2)" from Python.
  const points = columnsNamed(draft, POSITION).map(([title, column]) => ({
    titles: [title],
    areDegrees: false,
    pointOf: (v: number) => String(column[v]).match(/[^\s,()[\]!]+/g) ?? [],
  }));

  for (const { titles, areDegrees, pointOf } of asked ? pairs : [...pairs, ...points]) {
    const coordinates = new Float64Array(2 * draft.n).fill(NaN);
    for (let v = 0; v < draft.n; v++) {
      const [x = NaN, y = NaN] = pointOf(v).map(toNumber);
      if (!Number.isNaN(x + y)) coordinates.set([x, y], 2 * v);
    }
    if (coordinates.every(Number.isNaN)) continue;
    draft.position = titles.map(mentioned).join(' and ');
    const fitsGlobe = !coordinates.some((value, i) => Math.abs(value) > (i % 2 ? 90 : 360));
    return { coordinates, ...(areDegrees && { areDegrees: fitsGlobe }) };
  }
  if (asked)
    throw new ImportError('bad-number', `No vertex has numbers for both ${asked.map(mentioned).join(' and ')}.`, 0);
  return { coordinates: null };
}

function columnsNamed({ attributes }: Draft, pattern: RegExp): [string, Column][] {
  return [...attributes].filter(([name]) => pattern.test(name));
}
