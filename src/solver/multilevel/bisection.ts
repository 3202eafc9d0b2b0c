import { inducedSubgraph } from '../../graph/build';
import { componentVertices, findComponents } from '../../graph/components';
import { type Graph, totalWeight } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { totalExcess } from '../kernel/balancing/balance';
import { transfer } from '../kernel/balancing/transfer';
import type { Context, Pausable } from '../kernel/context';
import { refine, type SizeRange } from '../kernel/refinement/refine';
import { WorkingPartition } from '../kernel/workingPartition';
import { BISECTION } from '../presets/methods';
import { cutSpanningForest } from '../recom/spanningForest';
import { allotParts } from './allot';
import { runVCycle } from './vCycle';

/** A connected set of vertices that is to become parts `firstPart` to `firstPart + k - 1`. */
interface Subproblem {
  readonly vertices: Int32Array;
  readonly firstPart: number;
  readonly k: number;
}

/** Halves each component, and the halves in turn, into k connected parts. Each halving takes the best of `tries`. */
export function* bisectRecursively(context: Context, graph: Graph, k: number, tries: number): Pausable<Assignment> {
  const components = findComponents(graph);
  const subproblems: Subproblem[] = [];
  let nextPart = 0;
  allotParts(components, k).forEach((share, component) => {
    subproblems.push({ vertices: componentVertices(components, component), firstPart: nextPart, k: share });
    nextPart += share;
  });

  const assignment = new Int32Array(graph.n);
  const deadline = context.steps + BISECTION.maxSteps;
  for (const subproblem of subproblems) {
    const { vertices, firstPart } = subproblem;
    if (subproblem.k === 1) {
      for (const v of vertices) assignment[v] = firstPart;
      continue;
    }
    const subgraph = inducedSubgraph(graph, vertices, context.localIndex);
    const halves = context.steps < deadline ? yield* halve(context, subgraph, subproblem, tries) : null;
    if (halves) subproblems.push(...halves);
    else
      cutSpanningForest(context, subgraph, subproblem.k).forEach((p, i) => (assignment[vertices[i]] = firstPart + p));
    yield;
  }
  return assignment;
}

/** Null if the graph does not come near to halving, as a star does not. */
function* halve(
  context: Context,
  graph: Graph,
  { vertices, firstPart, k }: Subproblem,
  tries: number,
): Pausable<Subproblem[] | null> {
  const total = totalWeight(graph);
  const target = Math.ceil((total / k) * (k >> 1));
  const range = { limits: Float64Array.of(total - target, target), floor: 0 };
  const { part, sizes, counts } = yield* runVCycle(context, graph, {
    range,
    start: (coarsest) => growHalf(context, coarsest, range, tries),
    pinned: null,
    tolerance: 1,
  });
  if (total === 0 || Math.min(sizes[0], sizes[1]) < target / BISECTION.maxShortfall) return null;

  const byWeight = Math.round((k * sizes[1]) / total);
  const share = Math.max(1, k - counts[0], Math.min(byWeight, k - 1, counts[1]));
  return [
    { vertices: vertices.filter((_, i) => part[i] === 0), firstPart, k: k - share },
    { vertices: vertices.filter((_, i) => part[i] === 1), firstPart: firstPart + k - share, k: share },
  ];
}

/** Grows part 1 from a vertex on the periphery. */
function* growHalf(context: Context, graph: Graph, range: SizeRange, tries: number): Pausable<Assignment> {
  const partition = new WorkingPartition(graph, 2, new Int32Array(graph.n), null, context);
  const leeway = partition.sizes[0] / graph.n;
  const limits = range.limits.map((limit) => limit + leeway);
  let best = partition.part;
  let bestScore = Infinity;
  for (let i = 0; i < tries; i++) {
    partition.move(seedVertex(context, partition), 1);
    const wanted = range.limits[1] - partition.sizes[1];
    transfer(context, partition, 0, 1, wanted - leeway / 2, wanted + leeway, false);
    refine(context, partition, { limits, floor: 0 }, BISECTION.refineRounds);
    const score = partition.cut * (1 + (BISECTION.excessPenalty * totalExcess(partition, limits)) / (limits[0] + 1));
    if (score < bestScore) [best, bestScore] = [partition.part.slice(), score];
    partition.rollBack(0);
    yield;
  }
  return best;
}

/** One of the far leaves of a breadth-first tree with a random root. The graph stays connected without it. */
function seedVertex(context: Context, { graph }: WorkingPartition): number {
  const { n, offsets, neighbours } = graph;
  const { marks: reached, random } = context;
  const queue = [random.below(n)];
  reached.clear();
  reached.add(queue[0]);
  const leaves: number[] = [];
  for (const v of queue) {
    const before = queue.length;
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      if (reached.has(neighbours[e])) continue;
      reached.add(neighbours[e]);
      queue.push(neighbours[e]);
    }
    if (queue.length === before) leaves.push(v);
  }
  context.steps += n + offsets[n];
  return leaves[leaves.length - 1 - random.below(leaves.length >> 1)];
}
