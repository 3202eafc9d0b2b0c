import { inducedSubgraph } from '../../graph/build';
import { componentVertices, findComponents } from '../../graph/components';
import { type Graph, totalWeight } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { Context, Pausable } from '../kernel/context';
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
    start: (coarsest) => growHalf(context, coarsest, range.limits, tries),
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

function* growHalf(context: Context, graph: Graph, targets: Float64Array, tries: number): Pausable<Assignment> {
  yield;
  return context.kernelFor(graph).growHalf(graph, targets, tries);
}
