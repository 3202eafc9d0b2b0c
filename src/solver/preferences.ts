import { type Components, isForest } from '../graph/components';
import { hasUnitWeights } from '../graph/graph';
import type { Assignment } from '../graph/partition';
import type { MigrationCost } from '../problem/compare';
import type { Problem } from '../problem/problem';
import { WARM_START } from './presets/phases';
import type { SearchOptions } from './solution';

/** What makes one partition better than another, apart from size and then cut. */
export interface Preferences {
  readonly k: number;
  /** In percent. */
  readonly slack: number;
  /** A warm start, to stay close to. */
  readonly start: {
    readonly part: Assignment;
    /** False if pins fix the part numbers. */
    readonly renumber: boolean;
    readonly migration: MigrationCost;
  } | null;
}

export function preferencesFor(
  { graph, k, slack, constraints: { pins } }: Problem,
  components: Components,
  options: SearchOptions,
): Preferences {
  const { initial, steady = false } = options;
  if (!initial) return { k, slack, start: null };

  let price = (moved: number) => WARM_START.repairPrice * moved;
  if (pins.length === 0 && isForest(graph, components)) {
    // A forest is solved exactly, whatever that moves.
    price = () => 0;
  } else if (steady) {
    // Under real weights, the last fraction of a percent takes many moves after every edit.
    const fewMovesSuffice = graph.n * WARM_START.freeShare < 1 || hasUnitWeights(graph);
    price = (moved) =>
      fewMovesSuffice
        ? WARM_START.steadyPrice * Math.min(1, WARM_START.steadyPriceSlope * moved)
        : WARM_START.steadyPrice;
  }
  const cutWorthMoving =
    slack > 0 ? WARM_START.cutWorthMovingWithSlack : steady ? WARM_START.cutWorthMovingIfSteady : 0;
  return { k, slack, start: { part: initial, renumber: pins.length === 0, migration: { price, cutWorthMoving } } };
}
