import { inducedSubgraph } from '../../graph/build';
import { findComponents } from '../../graph/components';
import type { Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { Context, Pausable } from '../kernel/context';
import { startBisection } from '../kernel/wasm/jobs';
import { BISECTION } from '../presets/kernel';
import { cutSpanningForest } from '../recom/spanningForest';
import { allotParts } from './allot';

/** Halves each component, and the halves in turn, into k connected parts. Each halving takes the best of `tries`. */
export function* bisectRecursively(
  context: Context,
  graph: Graph,
  k: number,
  tries: number,
  shares: Float64Array = new Float64Array(k).fill(1),
): Pausable<Assignment> {
  const components = findComponents(graph);
  const counts = new Int32Array(k);
  let nextPart = 0;
  const firstParts = allotParts(components, k).map((share) => {
    counts[nextPart] = share;
    return (nextPart += share) - share;
  });
  const part = components.componentOf.map((component) => firstParts[component]);

  const bisection = startBisection(context, graph, part, counts, shares, tries);
  for (const deadline = context.steps + BISECTION.maxSteps; context.steps < deadline && bisection.step();) yield;
  bisection.end?.();
  if (!counts.includes(0)) return part;

  const unsplit = Array.from(counts, (): number[] => []);
  for (let v = 0; v < graph.n; v++) if (counts[part[v]] > 1) unsplit[part[v]].push(v);
  for (const [first, vertices] of unsplit.entries()) {
    if (vertices.length === 0) continue;
    const piece = inducedSubgraph(graph, vertices, context.localIndex);
    cutSpanningForest(context, piece, counts[first]).forEach((p, i) => (part[vertices[i]] = first + p));
    yield;
  }
  return part;
}
