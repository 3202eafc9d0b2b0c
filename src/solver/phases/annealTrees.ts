import { LEAST_HEAVIEST, type Phase, type Search } from '../search';
import { TREE_ANNEALING } from '../presets/phases';
import { cutOptimally, SpanningForest } from '../recom/spanningForest';
import { defineLaneSearch, runLaneSearch } from './lanes';
import { TreeWalk } from '../recom/treeWalk';

const ANNEAL_TREES = defineLaneSearch('annealTrees', function* (search, deadline) {
  const { context, graph, k, incumbent } = search;
  const forest = new SpanningForest(context, graph, () => true);
  forest.draw();
  const walk = new TreeWalk(context, graph, forest.parent);
  const aimLower = () => {
    const gap = incumbent.leastSize - incumbent.idealSize;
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
      search.offerWhole(cutOptimally(context, graph, walk.parent, k));
      aimLower();
    }
    yield;
  }
  return null;
});

/** For a small, sparse graph, whose few good partitions lie too far apart for a descent to pass between them. It moves more than a warm start would pay for. */
export const annealTrees: Phase = {
  name: 'annealTrees',
  handles: LEAST_HEAVIEST,
  *run(search) {
    const { incumbent, preset } = search;
    if (preset.treeSteps === 0 || !suitsTrees(search)) return;
    yield* runLaneSearch(search, ANNEAL_TREES, preset.treeSteps, () => incumbent.isOptimal);
  },
};

function suitsTrees({ graph: { n, offsets }, components, incumbent }: Search): boolean {
  const isSparse = n <= TREE_ANNEALING.maxVertices && offsets[n] <= TREE_ANNEALING.maxMeanDegree * n;
  const hasGap = incumbent.leastSize > (1 + TREE_ANNEALING.minGap) * incumbent.idealSize;
  return isSparse && hasGap && incumbent.best !== null && components.count === 1;
}
