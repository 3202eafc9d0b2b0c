// The last step of reading a map, once its vertices have names and weights.
import { componentVertices, findComponents } from '../../graph/components';
import { largestComponent } from '../../graph/links';
import type { GraphData } from '../graphData';
import { counted, listed, mentioned } from '../text/wording';
import type { MapNote } from './mapError';
import type { ReadMap } from './mapReaders';
import { selectVertices } from './selectVertices';

const MOST_NAMED = 8;

export type Noting = (code: MapNote['code'], severity: MapNote['severity'], message: string) => void;

/**
 * Leaves out the features that have neither a shape nor a weight, and names those that the user should know of.
 * `isWeighted` is false if the weights only count the vertices.
 */
export function finishMap(whole: GraphData, map: ReadMap, isWeighted: boolean, note: Noting): GraphData {
  const { shapes, schema, areDegrees, findings } = map;
  const { empty, overlaps = [], repeats = [], inPieces = [] } = findings;
  // Ids that are not unique name no vertex, but say more than its number.
  const ids = whole.names ?? map.attributes.find(({ name }) => name === map.idColumn)?.values;
  const nameOf = (v: number): string => ((ids?.[v] ?? null) === null ? `number ${v + 1}` : mentioned(String(ids?.[v])));
  const lack = shapes ? 'shape' : 'position';
  const kept = empty.filter((v) => isWeighted && whole.graph.weights[v] > 0);
  const dropped = new Set(empty.length < map.n ? empty : []);
  for (const v of kept) dropped.delete(v);

  if (dropped.size > 0) {
    const message = `Left out ${counted(dropped.size, 'feature')} with no ${lack}${isWeighted ? ' and no weight' : ''}: ${some([...dropped], nameOf)}.`;
    note('dropped-features', 'information', message);
  }
  if (kept.length > 0) {
    const message = `${counted(kept.length, 'feature has', 'features have')} weight but no ${lack}: ${some(kept, nameOf)}. Each is linked to an arbitrary vertex, and cannot be drawn.`;
    note('empty-geometry', 'warning', message);
  }
  if (overlaps.length > 0) {
    const pairs = [...new Map(overlaps.map((pair) => [pair.join(), pair])).values()];
    const which = some(pairs, ([keeper, loser]) => `${nameOf(keeper)} with ${nameOf(loser)}`);
    const message = `${counted(pairs.length, 'pair of polygons overlaps', 'pairs of polygons overlap')} by more than a sliver: ${which}. The shared ground is counted once, for the smaller polygon.`;
    note('overlapping-shapes', 'warning', message);
  }
  if (repeats.length > 0) {
    const which = some(repeats, ([first, second]) => `${nameOf(second)} on ${nameOf(first)}`);
    const message = `${counted(repeats.length, 'point is', 'points are')} at the same place as another: ${which}. They are neighbours, but may get different parts; @together or @keep-whole holds them in one.`;
    note('same-position', 'warning', message);
  }
  if (inPieces.length > 0) {
    const which = some(inPieces, ([v, pieces]) => `${nameOf(v)} is in ${pieces} pieces`);
    const message = `${which}. A feature is one vertex, so its part counts as connected, but may be in pieces on the map.`;
    note('unit-in-pieces', 'information', message);
  }

  const rules = kept.length > 0 && !shapes ? { ...whole.rules, islands: 'link' as const } : whole.rules;
  const all = { ...whole, rules, schema, ...(areDegrees && { areDegrees }) };
  const rest = Int32Array.from(whole.graph.weights.keys()).filter((v) => !dropped.has(v));
  const data = dropped.size > 0 ? selectVertices(all, rest) : all;
  const isUnplaced = new Set(kept);
  if (shapes) noteIslands(data, (v) => (isUnplaced.has(rest[v]) ? null : nameOf(rest[v])), note);
  return data;
}

/** `nameOf` gives null for a vertex without a shape, which is no island. */
function noteIslands(data: GraphData, nameOf: (v: number) => string | null, note: Noting): void {
  const components = findComponents(data.graph);
  const mainland = largestComponent(components);
  const islands = Array.from({ length: components.count }, (_, c) => componentVertices(components, c)).filter(
    (vertices, c) => c !== mainland && nameOf(vertices[0]) !== null,
  );
  if (islands.length === 0) return;
  const which = some(
    islands,
    ({ 0: first, length }) => `${nameOf(first) ?? ''}${length > 1 ? ` (with ${counted(length - 1, 'other')})` : ''}`,
  );
  const isScattered = islands.length > Math.max(MOST_NAMED, data.graph.n / 4);
  const advice =
    isScattered || data.shapes?.isLines ? ' If they should touch, say how far apart they may be (--snap).' : '';
  const message = `The map has ${counted(islands.length, 'island')} beside its largest piece: ${which}.${advice}`;
  note('islands', isScattered ? 'warning' : 'information', message);
}

function some<Item>(items: readonly Item[], words: (item: Item) => string): string {
  const shown = items.slice(0, items.length > MOST_NAMED ? MOST_NAMED - 1 : MOST_NAMED).map(words);
  return listed(
    shown.length < items.length ? [...shown, counted(items.length - shown.length, 'more', 'more')] : shown,
    'and',
  );
}
