// The components of a disconnected graph: where each stands in the text, and which edge would link it.
import { type GraphData, vertexName } from '../formats/graphData';
import type { GraphFile } from '../formats/dialects/graphFile';
import { hasErrors, type Diagnostic } from '../formats/text/diagnostic';
import { counted, listed, mentioned } from '../formats/text/wording';
import { type Components, componentVertices, findComponents } from '../graph/components';
import type { Graph } from '../graph/graph';

type Edge = readonly [u: number, v: number];

/** A graph that may have come from a `.graph` file, or from another format. */
export type MaybeFile = GraphData & Partial<Pick<GraphFile, 'map'>>;

export const MOST_ISLANDS_MARKED = 100;
const MOST_NAMED = 8;
/** Past this many comparisons, the search for the nearest vertex tries only some of the island's. */
const MOST_DISTANCES = 20_000_000;

const knownComponents = new WeakMap<Graph, Components>();

function componentsOf(graph: Graph): Components {
  const components = knownComponents.get(graph) ?? findComponents(graph);
  knownComponents.set(graph, components);
  return components;
}

export function componentCount(graph: Graph): number {
  return componentsOf(graph).count;
}

/** The first vertex of each component but the largest. */
export function islandsOf(graph: Graph): number[] {
  const { count, starts, vertices } = componentsOf(graph);
  let main = 0;
  for (let c = 1; c < count; c++) if (starts[c + 1] - starts[c] > starts[main + 1] - starts[main]) main = c;
  return starts.slice(0, count).flatMap((start, c) => (c === main ? [] : [vertices[start]]));
}

/** A mark on each island, after an error if there are more components than parts. */
export function islandDiagnostics(file: GraphFile, k: number): Diagnostic[] {
  if (hasErrors(file.diagnostics)) return [];
  const islands = islandsOf(file.graph).slice(0, MOST_ISLANDS_MARKED);
  const count = componentCount(file.graph);
  const marks = islands.map((v): Diagnostic => {
    const size = componentSize(file.graph, v);
    const subject =
      size === 1
        ? `${describeVertex(file, v)} has no edges`
        : `${describeVertex(file, v)} is in an island of ${size} vertices`;
    const message = `${subject.replace(/^v/, 'V')}, so it needs a part of its own. Link it to the rest, or keep a part for it.`;
    return { code: 'island', severity: count > k ? 'warning' : 'information', message, range: file.map.rangeOf(v) };
  });
  if (count <= k) return marks;
  const related = islands.map((v) => ({ range: file.map.rangeOf(v), message: describeComponent(file, v) }));
  const message = tooManyComponentsMessage(file, k);
  return [{ code: 'too-many-components', severity: 'error', message, range: file.map.top, related }, ...marks];
}

export function tooManyComponentsMessage(data: MaybeFile, k: number): string {
  const { count, starts, vertices } = componentsOf(data.graph);
  const named = starts.slice(0, Math.min(count, MOST_NAMED)).map((start) => {
    const line = data.map?.rangeOf(vertices[start]).start.line;
    return describeComponent(data, vertices[start]) + (line === undefined ? '' : ` (line ${line + 1})`);
  });
  const all = listed(count > MOST_NAMED ? [...named, `${count - MOST_NAMED} more`] : named, 'and');
  return `The graph has ${count} components, too many for ${counted(k, 'connected part')}: ${all}. Link them with edges, or raise the number of parts to ${count}.`;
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
