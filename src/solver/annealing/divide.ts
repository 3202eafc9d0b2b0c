// A first partition of a coarse graph, without regard to pins or sets.
import { inducedSubgraph } from '../../graph/build';
import { type Components, componentVertices, findComponents } from '../../graph/components';
import type { Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { sum } from '../../problem/setting';
import type { Context, Pausable } from '../kernel/context';
import { allotParts } from '../multilevel/allot';
import { bisectRecursively } from '../multilevel/bisection';
import { DIVIDING } from '../presets/annealing';
import { SpanningForest } from '../recom/spanningForest';
import { excessOf, type Instance } from '../instance/instance';

export function* divide(context: Context, instance: Instance): Pausable<Assignment> {
  const { graph, shares } = instance;
  const components = findComponents(graph);
  const assignment = new Int32Array(graph.n);
  const pending = allot(context, instance, components).map((parts, component) => ({
    parts,
    vertices: componentVertices(components, component),
  }));
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    const { parts, vertices } = piece;
    if (parts.length === 1) {
      for (const v of vertices) assignment[v] = parts[0];
      continue;
    }
    const subgraph = inducedSubgraph(graph, vertices, context.localIndex);
    // Trees give a few parts the most variety, and bisection gives many the better shapes.
    if (parts.length > DIVIDING.mostByTrees && parts.every((p) => shares[p] === shares[parts[0]])) {
      const local = yield* bisectRecursively(context, subgraph, parts.length, DIVIDING.bisections);
      local.forEach((p, i) => (assignment[vertices[i]] = parts[p]));
      continue;
    }
    context.random.shuffle(parts);
    const { isBelow, count } = cutTree(
      context,
      subgraph,
      parts.map((p) => shares[p]),
    );
    pending.push(
      { parts: parts.slice(0, count), vertices: vertices.filter((_, i) => isBelow[i] === 1) },
      { parts: parts.slice(count), vertices: vertices.filter((_, i) => isBelow[i] === 0) },
    );
    yield;
  }
  return assignment;
}

/** The subtree of a few random spanning trees that comes nearest to the weight of the first `count` shares. */
function cutTree(context: Context, graph: Graph, shares: readonly number[]): { isBelow: Uint8Array; count: number } {
  const { n, weights } = graph;
  const k = shares.length;
  const total = sum(weights);
  const perShare = total / sum(shares);
  const targets = [0];
  for (const share of shares) targets.push(targets[targets.length - 1] + share * perShare);

  const forest = new SpanningForest(context, graph, () => true);
  const { order, parent } = forest;
  const isBelow = new Uint8Array(n);
  let [count, leastError] = [1, Infinity];
  for (let tree = 0; tree < DIVIDING.trees; tree++) {
    forest.draw();
    const below = weights.slice();
    const members = new Int32Array(n).fill(1);
    let root = -1;
    for (const v of order) {
      if (parent[v] < 0) continue;
      below[parent[v]] += below[v];
      members[parent[v]] += members[v];
      // Each side needs a vertex for each of its parts.
      for (let j = Math.max(1, k - n + members[v]); j <= Math.min(k - 1, members[v]); j++) {
        const error = Math.abs(below[v] - targets[j]) / (Math.min(targets[j], total - targets[j]) || 1);
        if (error < leastError) [root, count, leastError] = [v, j, error];
        if (targets[j] >= below[v]) break;
      }
    }
    context.steps += n * (6 + k);
    for (let i = n - 1; i >= 0 && root >= 0; i--) {
      const v = order[i];
      isBelow[v] = v === root ? 1 : parent[v] < 0 ? 0 : isBelow[parent[v]];
    }
  }
  return { isBelow, count };
}

/** The parts of each component: by weight at first, then moved and swapped while the ranges fit no worse. */
function allot(context: Context, { k, ranges, shares }: Instance, components: Components): number[][] {
  const { random } = context;
  const { count, sizes, starts } = components;
  const all = Array.from({ length: k }, (_, p) => p);
  if (count === 1) return [all];
  random.shuffle(all);
  const lists = Array.from(allotParts(components, k), (length) => all.splice(0, length));
  const amounts = ranges.map(({ weights }) =>
    sizes.map((_, c) => componentVertices(components, c).reduce((total, v) => total + weights[v], 0)),
  );
  const perShare = sum(sizes) / sum(shares) || 1;
  const misfit = (c: number, parts: readonly number[]) => {
    if (parts.length === 0 || parts.length > starts[c + 1] - starts[c]) return Infinity;
    const added = (values: ArrayLike<number>) => parts.reduce((total, p) => total + values[p], 0);
    context.steps += 20 + 3 * parts.length;
    return ranges.reduce(
      (total, { least, most, scale }, i) => total + excessOf(amounts[i][c], added(least), added(most)) / scale,
      DIVIDING.unevenness * Math.abs(sizes[c] / perShare / added(shares) - 1),
    );
  };
  for (let round = 0; round < Math.min(DIVIDING.allotRounds * k, DIVIDING.maxAllotRounds); round++) {
    const [a, b] = [random.below(count), random.below(count)];
    if (a === b) continue;
    const [first, second] = [lists[a].slice(), lists[b].slice()];
    const given = first.splice(random.below(first.length), 1);
    for (let i = random.below(3); i > 0; i--) first.push(...second.splice(random.below(second.length), 1));
    second.push(...given);
    if (misfit(a, first) + misfit(b, second) <= misfit(a, lists[a]) + misfit(b, lists[b]))
      [lists[a], lists[b]] = [first, second];
  }
  return lists;
}
