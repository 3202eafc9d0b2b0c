import fc from 'fast-check';
import { buildGraph } from '../../src/graph/build';
import { findComponents } from '../../src/graph/components';
import { type Graph, totalWeight } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { Random } from '../../src/graph/random';
import { type NamedObjective } from '../../src/problem/options';
import { pose } from '../../src/problem/pose';
import type { Problem } from '../../src/problem/problem';
import { type StatedGraph } from '../../src/problem/statedGraph';

export interface GraphShape {
  minVertices?: number;
  /** 10 by default. */
  maxVertices?: number;
  /** True by default; if false, some graphs have several components. */
  connected?: boolean;
  /** True by default: unit, tied, zero, evenly divisible, uneven and huge weights. If false, all weigh 1. */
  weighted?: boolean;
  /** No cycles. */
  forest?: boolean;
}

const weightKinds = (n: number) => [
  fc.constant(1),
  fc.integer({ min: 0, max: 1 }),
  fc.integer({ min: 0, max: 4 }),
  fc.integer({ min: 1, max: 30 }),
  fc.constantFrom(0, 6, 12, 18),
  fc.constantFrom(0, 1, 2, 50, 51),
  fc.integer({ min: 0, max: 3 }).map((less) => Math.floor(Number.MAX_SAFE_INTEGER / n) - 1 - less),
];

/** Small graphs from paths and stars to dense ones, with their vertices in any order. */
export function smallGraphs(shape: GraphShape = {}): fc.Arbitrary<Graph> {
  const { minVertices = 1, maxVertices = 10, connected = true, weighted = true, forest = false } = shape;
  return fc
    .record({
      n: fc.integer({ min: minVertices, max: maxVertices }),
      hubs: fc.constantFrom(1, 2, 3, Infinity, Infinity),
      density: fc.constantFrom(0, 0.2, 0.5, 1, 3),
      kind: fc.nat(weighted ? weightKinds(1).length - 1 : 0),
      seed: fc.nat(),
    })
    .chain(({ n, hubs, density, kind, seed }) =>
      fc.array(weightKinds(n)[kind], { minLength: n, maxLength: n }).map((weights) => {
        const random = new Random(seed);
        const anchor = (below: number) => random.below(random.below(4) > 0 ? Math.min(hubs, below) : below);
        const ends: number[] = [];
        for (let v = 1; v < n; v++) if (connected || random.below(5) > 0) ends.push(anchor(v), v);
        for (let i = 0; !forest && i < density * n; i++) ends.push(anchor(n), random.below(n));
        const order = Array.from({ length: n }, (_, v) => v);
        random.shuffle(order);
        return buildGraph(
          n,
          ends.map((v) => order[v]),
          { weights },
        );
      }),
    );
}

/** A small graph with a k for which it has a partition. */
export function smallInstances(shape: GraphShape = {}): fc.Arbitrary<{ graph: Graph; k: number }> {
  return smallGraphs(shape).chain((graph) => {
    const min = findComponents(graph).count;
    const k = fc.oneof(fc.integer({ min, max: Math.min(graph.n, min + 3) }), fc.integer({ min, max: graph.n }));
    return fc.record({ graph: fc.constant(graph), k });
  });
}

/** A feasible partition, often a very uneven one: a random spanning forest with k trees. */
export function randomPartition(graph: Graph, k: number, seed: number): Int32Array {
  const random = new Random(seed);
  const edges = Array.from(graph.neighbours.keys());
  random.shuffle(edges);
  const label = Int32Array.from({ length: graph.n }, (_, v) => v);
  let parts = graph.n;
  for (const e of edges) {
    const [from, to] = [label[graph.offsets.findIndex((offset) => offset > e) - 1], label[graph.neighbours[e]]];
    if (parts === k || from === to) continue;
    for (let v = 0; v < graph.n; v++) if (label[v] === from) label[v] = to;
    parts--;
  }
  const labels = [...new Set(label)];
  return label.map((old) => labels.indexOf(old));
}

/** The same graph with seeded weights from 0 to `most`. */
export function withRandomWeights(graph: Graph, most: number, seed = 1): Graph {
  const random = new Random(seed);
  return { ...graph, weights: graph.weights.map(() => random.below(most + 1)) };
}

/** The first vertices are hubs, each joined to all the rest. It has no cut vertex, yet divides badly. */
export function sharedLeaves(hubs: number, n: number): Graph {
  const ends: number[] = [];
  for (let leaf = hubs; leaf < n; leaf++) for (let hub = 0; hub < hubs; hub++) ends.push(hub, leaf);
  return buildGraph(n, ends);
}

export const RULE_KINDS = [
  'tolerance',
  'minSize',
  'maxSize',
  'auto',
  'shares',
  'balance',
  'pins',
  'lock',
  'together',
  'apart',
  'keepWhole',
  'edgeWeights',
  'require',
  'centre',
] as const;

export interface ProblemShape extends GraphShape {
  /** Each is in about one problem in four. All by default. */
  rules?: readonly (typeof RULE_KINDS)[number][];
  /** These are in every problem that can have them. */
  always?: readonly (typeof RULE_KINDS)[number][];
  /** Up to `mostNamed` of these are named. By default it is one of the three on sizes, or the cut. */
  objectives?: readonly NamedObjective[];
  mostNamed?: number;
}

export function smallProblems(shape: ProblemShape = {}): fc.Arbitrary<Problem> {
  return smallFiles(shape).map(({ stated, k }) => pose(stated, k));
}

/**
 * Graphs of up to 8 vertices by default, with columns and rules as a file states them. The rules are drawn around a
 * random partition, so about half can be kept.
 */
export function smallFiles(shape: ProblemShape = {}): fc.Arbitrary<{ stated: StatedGraph; k: number | 'auto' }> {
  const {
    rules = RULE_KINDS,
    always = [],
    mostNamed = 1,
    objectives = ['heaviest', 'lightest', 'spread', 'cut'],
  } = shape;
  return fc.tuple(smallInstances({ maxVertices: 8, ...shape }), fc.nat()).map(([{ graph, k }, seed]) => {
    const random = new Random(seed);
    const pick = <T>(items: readonly T[]): T => items[random.below(items.length)];
    const has = (rule: (typeof RULE_KINDS)[number]) =>
      always.includes(rule) || (rules.includes(rule) && random.below(4) === 0);
    const vertices = Array.from(graph.weights.keys());
    const planted = randomPartition(graph, k, seed);
    const sizes = measure(graph, k, planted).parts.map(({ size }) => size);
    const average = Math.floor(totalWeight(graph) / k);
    const some = (count: number) => [...new Set(Array.from({ length: count }, () => pick(vertices)))];
    const sets = () =>
      Array.from({ length: 1 + random.below(2) }, () => some(2 + random.below(2))).filter((set) => set.length > 1);

    const isAuto = has('auto');
    const minSize = has('minSize') ? pick([Math.min(...sizes), Math.min(...sizes) + 1, Math.floor(average / 2)]) : null;
    const needsMax = has('maxSize') || (isAuto && minSize === null);
    const maxSize = needsMax ? pick([Math.max(...sizes), Math.max(...sizes, 1) - 1, average + (average >> 1)]) : null;
    const pinned = has('pins') ? some(1 + random.below(4)) : [];
    let pins = pinned.map((vertex) => ({ vertex, part: random.below(5) > 0 ? planted[vertex] : random.below(k) }));
    const locked = has('lock') ? [random.below(k)] : [];
    for (const part of locked) {
      const own = vertices.filter((v) => planted[v] === part).map((vertex) => ({ vertex, part }));
      pins = [...pins.filter(({ vertex }) => planted[vertex] !== part), ...own];
    }
    const named = [...new Set(Array.from({ length: 1 + random.below(mostNamed) }, () => pick(objectives)))];
    const column = (name: string, least: number, most: number) => ({
      name,
      values: vertices.map(() => least + random.below(most - least + 1)),
    });
    const attributes = [column('group', 0, 2), column('town', 0, 3), column('other', 0, 3), column('signed', -3, 4)];
    attributes.push(column('area', 1, 4), column('boundary_perim', 1, 3));
    const scope = () => pick(['', '', ` in ${1 + random.below(k)} parts`, isAuto ? '' : ` in part ${random.below(k)}`]);
    const condition = () =>
      pick(['signed >= 0', 'other > 0', 'vertices <= 3', '2 other - signed < 7', `size <= ${Math.max(...sizes)}`]) +
      scope();
    const ratio = () =>
      pick(['signed / other >= 50%', 'group / (other + vertices) < 0.5', 'other / town > 1']) + scope();
    const keepsWhole = has('keepWhole') || named.some((name) => name.startsWith('split'));
    const centre = has('centre') ? [pick(vertices)].map((vertex) => ({ vertex, part: planted[vertex] })) : undefined;
    const stated: StatedGraph = {
      graph: has('edgeWeights') ? withEdgeWeights(graph, seed) : graph,
      pins,
      attributes,
      coordinates: random.below(3) > 0 ? Float64Array.from({ length: 2 * graph.n }, () => random.below(5)) : null,
      borderLengths: withEdgeWeights(graph, seed + 1).edgeWeights!,
      initial: named.includes('change')
        ? randomPartition(graph, k, seed + 1).map((p) => (random.below(6) > 0 ? p : -1))
        : undefined,
      rules: {
        objective: named,
        shares: !isAuto && k <= 4 && has('shares') ? sizes.map(() => pick([1, 1, 2, 3, 0.7])) : undefined,
        tolerance: has('tolerance') ? pick([0, 12.5, 34, 50, 75, 100]) : undefined,
        minSize: minSize ?? undefined,
        maxSize: maxSize ?? undefined,
        balance: has('balance') ? [{ weight: 'other', tolerance: pick([20, 50, 100]) }] : undefined,
        lock: locked,
        together: has('together') ? sets() : undefined,
        apart: has('apart') ? sets() : undefined,
        keepWhole: keepsWhole ? pick([['group'], ['group'], ['town', 'group']]) : undefined,
        require: has('require') ? pick([[condition()], [ratio()], [condition(), ratio()]]) : undefined,
        centre,
      },
    };
    return { stated, k: isAuto ? ('auto' as const) : k };
  });
}

function withEdgeWeights(graph: Graph, seed: number): Graph {
  const edgeWeights = new Float64Array(graph.neighbours.length);
  for (let v = 0; v < graph.n; v++) {
    for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++)
      edgeWeights[e] = 1 + (((v + 1) * (graph.neighbours[e] + 1) + seed) % 5);
  }
  return { ...graph, edgeWeights };
}
