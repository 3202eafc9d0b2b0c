import type { Pausable } from '../../kernel/context';
import { offerAssignment, type SearchState } from '../../phase';
import { TREE_ANNEALING } from '../../presets/phases';
import { cutOptimally, SpanningForest } from '../../recom/spanningForest';
import { defineLaneSearch, runLaneSearch } from '../../tasks/lanes';
import { TreeWalk } from './treeWalk';

const ANNEAL_TREES = defineLaneSearch('annealTrees', function* (state, deadline) {
  const { context, graph, k, incumbent } = state;
  const forest = new SpanningForest(context, graph, () => true);
  forest.draw();
  const walk = new TreeWalk(context, graph, forest.parent);
  const aimLower = () => {
    const gap = incumbent.leastSize - incumbent.bound.lowerBound;
    walk.setLimit(incumbent.leastSize - Math.ceil(TREE_ANNEALING.strideShare * gap));
  };
  const [first, last] = TREE_ANNEALING.temperatures;
  const total = deadline - context.steps;
  const round = total / Math.ceil(total / (TREE_ANNEALING.roundStepsPerVertex * graph.n));
  aimLower();
  while (context.steps < deadline && !incumbent.isOptimal) {
    const cooled = 1 - (((deadline - context.steps) / round) % 1 || 1);
    walk.anneal(k, first * (last / first) ** cooled, context.steps + TREE_ANNEALING.stepsInATurn);
    if (walk.count <= k) {
      offerAssignment(state, cutOptimally(context, graph, walk.parent, k));
      aimLower();
    }
    yield;
  }
  return null;
});

/** For a small, sparse graph, whose few good partitions lie too far apart for a descent to pass between them. */
export function* annealTrees(state: SearchState): Pausable {
  const { incumbent, preset } = state;
  if (preset.treeSteps === 0 || !suitsTrees(state)) return;
  yield* runLaneSearch(state, ANNEAL_TREES, preset.treeSteps, () => incumbent.isOptimal);
}

/** A tree knows nothing of pins, and moves more vertices than a warm start would pay for. */
function suitsTrees({ graph: { n, offsets }, components, pins, preferences, incumbent }: SearchState): boolean {
  const isSparse = n <= TREE_ANNEALING.maxVertices && offsets[n] <= TREE_ANNEALING.maxMeanDegree * n;
  const hasGap = incumbent.leastSize > (1 + TREE_ANNEALING.minGap) * incumbent.bound.lowerBound;
  return isSparse && hasGap && incumbent.best !== null && components.count === 1 && !pins && !preferences.start;
}
