import { hasUnitWeights } from '../../../graph/graph';
import type { Pausable } from '../../kernel/context';
import type { SearchState } from '../../phase';
import { PRESETS } from '../../presets/efforts';
import { LARGE_GRAPH } from '../../presets/methods';
import { CUT } from '../../presets/phases';
import { LANES } from '../../presets/tasks';
import { defineLaneSearch, runLanes, suitsLanes } from '../../tasks/lanes';
import { searchLocally } from './localSearch';

const CUT_ROUNDS = defineLaneSearch('cutRounds', function* (state, deadline) {
  yield* runRounds(state, { ...budgetOf(state), lastStart: deadline, minRounds: 0 });
  return null;
});

/** Lowers the cut within the allowed size. A restart, a V-cycle on the best partition and local search take turns. */
export function* lowerCut(state: SearchState): Pausable {
  const { context, incumbent, graph, k, preset } = state;
  if (k === graph.n || k === state.components.count) return;
  const budget = budgetOf(state);
  const steps = budget.lastStart - context.steps;
  const patienceSteps = (preset.cutPatience * (2 * state.restartSteps + budget.localSearchSteps)) / 3;
  // A tiny graph runs out of patience within one slice.
  if (!suitsLanes(state, steps) || patienceSteps < LANES.sliceSteps) {
    yield* runRounds(state, budget);
    return;
  }
  let idleSteps = 0;
  let { version } = incumbent;
  const isDone = (sliceSteps: number) => {
    idleSteps = incumbent.version === version ? idleSteps + sliceSteps : 0;
    version = incumbent.version;
    return hasLeastCut(state) || idleSteps >= patienceSteps;
  };
  yield* runLanes(state, CUT_ROUNDS, { lanes: LANES.count, steps, isDone });
}

function hasLeastCut({ incumbent: { best, allowedSize }, k, components }: SearchState): boolean {
  return best?.cut === k - components.count && best.size <= allowedSize;
}

function* runRounds(state: SearchState, { lastStart, minRounds, localSearchSteps }: CutBudget): Pausable {
  const { context, incumbent, partitioner, preset } = state;
  for (
    let idle = 0, round = 0;
    round < minRounds || (idle < preset.cutPatience && context.steps < lastStart);
    round++
  ) {
    const { version, best, allowedSize } = incumbent;
    if (!best || hasLeastCut(state)) return;
    if (round % 3 === 2) {
      yield* searchLocally(state, Math.min(lastStart, context.steps + localSearchSteps));
    } else {
      const partition = yield* round % 3 === 0
        ? partitioner.fromScratch(allowedSize)
        : partitioner.vCycle(allowedSize, best.part);
      // Balancing seldom lowers the cut, so a partition that is behind already is dropped.
      if (partition.cut < best.cut || best.size > allowedSize) {
        yield* partitioner.balanceAndRefine(partition, allowedSize);
        incumbent.offer(partition);
      }
    }
    idle = incumbent.version === version ? idle + 1 : 0;
    yield;
  }
}

interface CutBudget {
  /** The step count after which no round begins. */
  readonly lastStart: number;
  readonly minRounds: number;
  readonly localSearchSteps: number;
}

function budgetOf({ context, graph, preferences, preset, restartSteps }: SearchState): CutBudget {
  const hasSlack = preferences.slack > 0;
  const steps = graph.n < LARGE_GRAPH || hasSlack ? preset.cutSteps : preset.largeCutSteps;
  // Exact balance under real weights frays the borders most, so there the cut also gets what the size left over.
  const isWeighted = !hasUnitWeights(graph);
  const inherited = steps > 0 && isWeighted ? Math.max(0, PRESETS.normal.sizeSteps - context.steps) : 0;
  return {
    lastStart: context.steps + steps + inherited - CUT.reserve * restartSteps,
    minRounds: hasSlack ? CUT.minRoundsWithSlack : 0,
    localSearchSteps: (isWeighted ? CUT.weightedLocalSearch : 1) * restartSteps,
  };
}
