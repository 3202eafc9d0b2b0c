// Edges that join the components of a graph, as a ferry joins an island to the shore.
import Delaunator from 'delaunator';
import { buildGraph } from './build';
import { type Components, componentVertices, findComponents } from './components';
import type { Graph } from './graph';
import { leaderOf } from './unionFind';

export type Link = readonly [u: number, v: number];

/**
 * One edge fewer than there are components. They follow a minimum spanning tree between the nearest vertices. Islands
 * without coordinates are spread evenly, by weight, over the largest component.
 */
export function findLinks(graph: Graph, coordinates: Float64Array | null): Link[] {
  const components = findComponents(graph);
  if (components.count < 2) return [];
  const { leader, joins } = forestOver(components);
  const nearest = coordinates ? nearbyPairs(components, components.componentOf.keys(), coordinates).filter(joins) : [];
  const main = largestComponent(components);
  const mainLeader = leaderOf(leader, main);
  const rest = Array.from(leader.keys()).filter((c) => leader[c] === c && c !== mainLeader);
  return [...nearest, ...spreadOver(graph, components, main, rest)];
}

/**
 * The links under which a given plan is judged: each island is tied to the part that the plan gives it. `graph` is
 * without links, and `usual` is what `findLinks` gave; it is returned itself if it parts no part. No link repairs a part
 * that is in pieces within one component. A negative part is none.
 */
export function linksWithinParts(
  graph: Graph,
  coordinates: Float64Array | null,
  assignment: ArrayLike<number>,
  usual: readonly Link[] = findLinks(graph, coordinates),
): readonly Link[] {
  if (usual.length === 0) return usual;
  const components = findComponents(graph);
  const parts = new Map<number, { vertices: number[]; links: Link[] }>();
  for (let v = 0; v < graph.n; v++) {
    if (assignment[v] >= 0 && !parts.get(assignment[v])?.vertices.push(v))
      parts.set(assignment[v], { vertices: [v], links: [] });
  }
  const isWithin = ([u, v]: Link): boolean => assignment[u] >= 0 && assignment[u] === assignment[v];
  for (const link of usual.filter(isWithin)) parts.get(assignment[link[0]])?.links.push(link);

  const { leader, joins } = forestOver(components);
  const added = [...parts.values()].flatMap(({ vertices, links }) => {
    // Each part has a tree of its own over the components that it reaches.
    const firsts = new Map(vertices.toReversed().map((v) => [components.componentOf[v], v]));
    if (links.length === firsts.size - 1) return [];
    for (const component of firsts.keys()) leader[component] = component;
    links.forEach(joins);
    const nearest = coordinates ? nearbyPairs(components, vertices, coordinates) : [];
    return [...nearest, ...Array.from(firsts.values(), (v): Link => [vertices[0], v])].filter(joins);
  });
  if (added.length === 0) return usual;

  const whole = forestOver(components);
  const own = [...usual.filter(isWithin), ...added];
  own.forEach(whole.joins);
  return [...own, ...usual.filter(whole.joins)];
}

/** `joins` unites a link's two components, and tells whether they were apart. */
function forestOver({ count, componentOf }: Components): { leader: Int32Array; joins: (link: Link) => boolean } {
  const leader = Int32Array.from({ length: count }, (_, c) => c);
  const joins = ([u, v]: Link): boolean => {
    const [a, b] = [u, v].map((end) => leaderOf(leader, componentOf[end]));
    leader[a] = b;
    return a !== b;
  };
  return { leader, joins };
}

/** The one with the most vertices, and among those the heaviest. */
export function largestComponent({ count, starts, sizes }: Components): number {
  const vertices = (c: number): number => starts[c + 1] - starts[c];
  let largest = 0;
  for (let c = 1; c < count; c++) if ((vertices(c) - vertices(largest) || sizes[c] - sizes[largest]) > 0) largest = c;
  return largest;
}

/** Each link weighs `weight`, if the graph's edges have weights or it is not 1. */
export function withLinks(graph: Graph, links: readonly Link[], weight: number): Graph {
  if (links.length === 0) return graph;
  const { n, offsets, neighbours } = graph;
  const edges = offsets[n] / 2 + links.length;
  const ends = new Int32Array(2 * edges);
  const edgeWeights = graph.edgeWeights || weight !== 1 ? new Float64Array(edges).fill(weight) : null;
  let at = 0;
  for (let u = 0; u < n; u++) {
    for (let e = offsets[u]; e < offsets[u + 1]; e++) {
      if (neighbours[e] < u) continue;
      if (edgeWeights) edgeWeights[at / 2] = graph.edgeWeights?.[e] ?? 1;
      ends[at++] = u;
      ends[at++] = neighbours[e];
    }
  }
  ends.set(links.flat(), at);
  return buildGraph(n, ends, { weights: graph.weights, edgeWeights });
}

/** Pairs from two components, nearest first. A minimum spanning tree needs only the edges of a Delaunay triangulation. */
function nearbyPairs({ componentOf }: Components, among: Iterable<number>, coordinates: Float64Array): Link[] {
  const [x, y] = [(v: number) => coordinates[2 * v], (v: number) => coordinates[2 * v + 1]];
  const placed = Array.from(among).filter((v) => Number.isFinite(x(v) + y(v)));
  if (placed.length < 2) return [];
  const pairs: Link[] = [];
  const add = (u: number, v: number) =>
    componentOf[u] !== componentOf[v] && pairs.push([Math.min(u, v), Math.max(u, v)]);
  // The triangulation leaves out a point that lies on another, and has no triangles if all are in line.
  placed.sort((u, v) => x(u) - x(v) || y(u) - y(v));
  for (let i = 1; i < placed.length; i++) add(placed[i - 1], placed[i]);
  const { triangles } = Delaunator.from(placed, x, y);
  for (let e = 0; e < triangles.length; e++) add(placed[triangles[e]], placed[triangles[e % 3 === 2 ? e - 2 : e + 1]]);
  const length = ([u, v]: Link): number => (x(u) - x(v)) ** 2 + (y(u) - y(v)) ** 2;
  return pairs.sort((a, b) => length(a) - length(b) || a[0] - b[0] || a[1] - b[1]);
}

/** An island that is a third of the way through the islands' weight hangs a third of the way through the main's. */
function spreadOver(graph: Graph, components: Components, main: number, islands: readonly number[]): Link[] {
  const { sizes, vertices, starts } = components;
  const shore = componentVertices(components, main);
  const islandWeight = islands.reduce((sum, c) => sum + sizes[c], 0);
  const shareOfIsland = (c: number) => (islandWeight > 0 ? sizes[c] / islandWeight : 1 / islands.length);
  const shareOfShore = (i: number) => (sizes[main] > 0 ? graph.weights[shore[i]] / sizes[main] : 1 / shore.length);
  let [before, at, passed] = [0, 0, 0];
  return islands.map((c) => {
    const middle = before + shareOfIsland(c) / 2;
    before += shareOfIsland(c);
    while (at < shore.length - 1 && passed + shareOfShore(at) <= middle) passed += shareOfShore(at++);
    const v = vertices[starts[c]];
    return [Math.min(v, shore[at]), Math.max(v, shore[at])];
  });
}
