import { inducedSubgraph } from '../../graph/build';
import { componentVertices, findComponents } from '../../graph/components';
import { type Graph, totalWeight } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { Context, Phase } from '../context';
import { totalExcess } from '../local/balance';
import { refine, type SizeRange } from '../local/refine';
import { transfer } from '../local/transfer';
import { WorkingPartition } from '../local/workingPartition';
import { cutSpanningForest } from '../redraw/spanningForest';
import { allotParts } from '../start/allot';
import { multilevel } from './multilevel';

/** A connected set of vertices that is to become parts `firstPart` to `firstPart + k - 1`. */
interface Task {
  readonly vertices: Int32Array;
  readonly firstPart: number;
  readonly k: number;
}

/** With very many parts the last splits cost the most and matter the least. */
const MAX_STEPS = 2e8;

/** Halves each component, and the halves in turn, into k connected parts. Each halving takes the best of `tries`. */
export function* bisectRecursively(context: Context, graph: Graph, k: number, tries: number): Phase<Assignment> {
  const components = findComponents(graph);
  const tasks: Task[] = [];
  let nextPart = 0;
  allotParts(components, k).forEach((share, component) => {
    tasks.push({ vertices: componentVertices(components, component), firstPart: nextPart, k: share });
    nextPart += share;
  });

  const assignment = new Int32Array(graph.n);
  const deadline = context.steps + MAX_STEPS;
  for (const task of tasks) {
    const { vertices, firstPart } = task;
    if (task.k === 1) {
      for (const v of vertices) assignment[v] = firstPart;
      continue;
    }
    const subgraph = inducedSubgraph(graph, vertices, context.localIndex);
    const halves = context.steps < deadline ? yield* halve(context, subgraph, task, tries) : null;
    if (halves) tasks.push(...halves);
    else cutSpanningForest(context, subgraph, task.k).forEach((p, i) => (assignment[vertices[i]] = firstPart + p));
    yield;
  }
  return assignment;
}

/** Null if the graph does not come near to halving, as a star does not. */
function* halve(context: Context, graph: Graph, { vertices, firstPart, k }: Task, tries: number): Phase<Task[] | null> {
  const total = totalWeight(graph);
  const target = Math.ceil((total / k) * (k >> 1));
  const range = { limits: Float64Array.of(total - target, target), floor: 0 };
  const { part, sizes, counts } = yield* multilevel(context, graph, {
    range,
    start: (coarsest) => growHalf(context, coarsest, range, tries),
    pinned: null,
    tolerance: 1,
  });
  if (total === 0 || Math.min(sizes[0], sizes[1]) < target / 3) return null;

  const byWeight = Math.round((k * sizes[1]) / total);
  const share = Math.max(1, k - counts[0], Math.min(byWeight, k - 1, counts[1]));
  return [
    { vertices: vertices.filter((_, i) => part[i] === 0), firstPart, k: k - share },
    { vertices: vertices.filter((_, i) => part[i] === 1), firstPart: firstPart + k - share, k: share },
  ];
}

/** Grows part 1 from a vertex at the rim. */
function* growHalf(context: Context, graph: Graph, range: SizeRange, tries: number): Phase<Assignment> {
  const partition = new WorkingPartition(graph, 2, new Int32Array(graph.n), null, context);
  const play = partition.sizes[0] / graph.n;
  const limits = range.limits.map((limit) => limit + play);
  let best = partition.part;
  let bestScore = Infinity;
  for (let i = 0; i < tries; i++) {
    partition.move(seedVertex(context, partition), 1);
    const wanted = range.limits[1] - partition.sizes[1];
    transfer(context, partition, 0, 1, wanted - play / 2, wanted + play, false);
    refine(context, partition, { limits, floor: 0 }, 2);
    const score = partition.cut * (1 + (20 * totalExcess(partition, limits)) / (limits[0] + 1));
    if (score < bestScore) [best, bestScore] = [partition.part.slice(), score];
    partition.rollBack(0);
    yield;
  }
  return best;
}

/** One of the far leaves of a breadth-first tree with a random root. The graph stays connected without it. */
function seedVertex(context: Context, { graph }: WorkingPartition): number {
  const { n, offsets, neighbours } = graph;
  const { settled: reached, random } = context;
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
