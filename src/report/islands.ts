// The components of a disconnected graph: where each stands in the text, and which edge would link it.
import { type GraphData, vertexName } from '../formats/graphData';
import { type Diagnostic, hasErrors, type Range } from '../formats/text/diagnostic';
import { counted, listed, mentioned } from '../formats/text/wording';
import { componentsOf, componentVertices } from '../graph/components';
import { type Graph, totalWeight } from '../graph/graph';
import { largestComponent } from '../graph/links';
import { targetsOf } from '../problem/constraints/sums';
import { linksIslands } from '../problem/pose';
import { formatWeight } from './numbers';
import { type MaybeFile, topOf } from './rules';

type Edge = readonly [u: number, v: number];

export const MOST_ISLANDS_MARKED = 100;
const MOST_NAMED = 8;
/** Below this share of a part's target, an island is worth a warning. */
const LIGHT_ISLAND = 0.75;
const LINK_ADVICE = 'Join the islands to the rest with @islands link (--islands link)';
/** Past this many comparisons, the search for the nearest vertex tries only some of the island's. */
const MOST_DISTANCES = 20_000_000;

export function componentCount(graph: Graph): number {
  return componentsOf(graph).count;
}

/** The first vertex of each component but the largest. */
export function islandsOf(graph: Graph): number[] {
  const components = componentsOf(graph);
  const main = largestComponent(components);
  return components.starts.slice(0, -1).flatMap((start, c) => (c === main ? [] : [components.vertices[start]]));
}

/** A mark on each island, after an error if there are more components than parts, or a warning if one is too light. */
export function islandDiagnostics(data: MaybeFile, k: number): Diagnostic[] {
  if ('diagnostics' in data && hasErrors(data.diagnostics)) return [];
  const count = componentCount(data.graph);
  if (count < 2 || linksIslands(data, data.rules)) return [];
  const isTooMany = count > k && data.rules.k !== 'auto';
  const islands = 'map' in data ? islandsOf(data.graph).slice(0, MOST_ISLANDS_MARKED) : [];
  const marks = islands.map((v): Diagnostic => {
    const size = componentSize(data.graph, v);
    const subject = `${describeVertex(data, v)} ${size === 1 ? 'has no edges' : `is in an island of ${size} vertices`}`;
    const message = `${subject.replace(/^v/, 'V')}, so it needs a part of its own. Link it to the rest, or keep a part for it.`;
    return { code: 'island', severity: isTooMany ? 'warning' : 'information', message, range: placeOf(data, v) };
  });
  if (!isTooMany) return [...lightIslandWarning(data, k), ...marks];
  const related = islands.map((v) => ({ range: placeOf(data, v), message: describeComponent(data, v) }));
  const message = tooManyComponentsMessage(data, k);
  return [{ code: 'too-many-components', severity: 'error', message, range: topOf(data), related }, ...marks];
}

/** A part cannot leave its component, so a light island makes a light part however good the search is. */
export function lightIslandWarning(data: MaybeFile, k: number): Diagnostic[] {
  const { graph, rules } = data;
  const { count, sizes, starts, vertices } = componentsOf(graph);
  if (count < 2 || count > k || rules.k === 'auto' || linksIslands(data, rules)) return [];
  const shares = rules.shares?.length === k ? rules.shares : null;
  const target = targetsOf({ k, shares }, totalWeight(graph)).reduce((least, one) => Math.min(least, one));
  const lightest = sizes.reduce((best, size, c) => (size < sizes[best] ? c : best), 0);
  if (sizes[lightest] >= LIGHT_ISLAND * target) return [];
  const [weight, wanted] = [sizes[lightest], target].map((value) => formatWeight(value, data.weightDecimals));
  const message = `The island of ${describeComponent(data, vertices[starts[lightest]])} weighs ${weight} and takes a part of its own, far below the target of ${wanted}. ${LINK_ADVICE}.`;
  return [{ code: 'light-island', severity: 'warning', message, range: topOf(data) }];
}

function placeOf(data: MaybeFile, v: number): Range {
  return 'map' in data ? data.map.rangeOf(v) : topOf(data);
}

export function tooManyComponentsMessage(data: MaybeFile, k: number): string {
  const { count, starts, vertices } = componentsOf(data.graph);
  const named = starts.slice(0, Math.min(count, MOST_NAMED)).map((start) => {
    const line = 'map' in data ? data.map.rangeOf(vertices[start]).start.line : undefined;
    return describeComponent(data, vertices[start]) + (line === undefined ? '' : ` (line ${line + 1})`);
  });
  const all = listed(count > MOST_NAMED ? [...named, `${count - MOST_NAMED} more`] : named, 'and');
  return `The graph has ${count} components, too many for ${counted(k, 'connected part')}: ${all}. ${LINK_ADVICE}, or raise the number of parts to ${count}.`;
}

/** `"depot"`, or `vertex 7`. */
export function describeVertex(data: GraphData, v: number): string {
  return data.names ? mentioned(vertexName(data, v)) : `vertex ${v + 1}`;
}

function describeComponent(data: GraphData, v: number): string {
  const size = componentSize(data.graph, v);
  return size === 1 ? `${describeVertex(data, v)} alone` : `${size} vertices from ${describeVertex(data, v)}`;
}

function componentSize(graph: Graph, v: number): number {
  const components = componentsOf(graph);
  return componentVertices(components, components.componentOf[v]).length;
}

/**
 * One edge for each of these islands, so that none closes a cycle: to the nearest vertex where there are
 * coordinates, and else to the one that is nearest in the file.
 */
export function linksFor(
  { graph, coordinates }: GraphData,
  islands: readonly number[],
): { edge: Edge; isNearest: boolean }[] {
  const group = componentsOf(graph).componentOf.slice();
  return islands.map((first) => {
    const own = group[first];
    const members = Array.from(group.keys()).filter((v) => group[v] === own);
    const nearest = coordinates && nearestOutside(members, group, coordinates, MOST_DISTANCES / islands.length);
    const before = group.subarray(0, first).findLastIndex((other) => other !== own);
    const edge = nearest ?? ([first, before >= 0 ? before : group.findIndex((other) => other !== own)] as const);
    for (const v of members) group[v] = group[edge[1]];
    return { edge, isNearest: nearest !== null };
  });
}

function nearestOutside(
  members: readonly number[],
  group: Int32Array,
  coordinates: Float64Array,
  budget: number,
): Edge | null {
  const stride = Math.ceil((members.length * group.length) / budget);
  let [best, least]: [Edge | null, number] = [null, Infinity];
  for (let i = 0; i < members.length; i += stride) {
    const u = members[i];
    for (let v = 0; v < group.length; v++) {
      const distance =
        (coordinates[2 * u] - coordinates[2 * v]) ** 2 + (coordinates[2 * u + 1] - coordinates[2 * v + 1]) ** 2;
      if (distance < least && group[v] !== group[u]) [best, least] = [[u, v], distance];
    }
  }
  return best;
}
