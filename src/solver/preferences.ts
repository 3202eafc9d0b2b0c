import type { Components } from '../graph/components';
import { hasUnitWeights } from '../graph/graph';
import type { Assignment } from '../graph/partition';
import type { Problem } from '../problem/problem';
import { isForest } from './guarantee';
import type { SearchOptions } from './solution';

/** What makes one partition better than another, apart from size and then cut. */
export interface Preferences {
  readonly k: number;
  /** In percent. */
  readonly slack: number;
  /** A start to stay close to. */
  readonly start: {
    readonly part: Assignment;
    /** False if pins fix the part numbers. */
    readonly renumber: boolean;
    /** The share by which a partition that moves this share of the vertices must be smaller to be worth it. */
    readonly price: (moved: number) => number;
    /** A cut below this share of the present one is worth any number of moves. */
    readonly cutWorthMoving: number;
  } | null;
}

/** Moving this share of the vertices is free. */
export const FREE_SHARE = 0.02;
/** Moving every vertex must make a repaired partition this much lighter. */
const REPAIR_PRICE = 0.01;
/** Moving more than the free share must make a steady partition this much lighter. */
const STEADY_PRICE = 0.03;

export function preferencesFor(
  { graph, k, slack, pins }: Problem,
  components: Components,
  options: SearchOptions,
): Preferences {
  const { initial, steady = false } = options;
  if (!initial) return { k, slack, start: null };

  let price = (moved: number) => REPAIR_PRICE * moved;
  if (pins.length === 0 && isForest(graph, components)) {
    // A forest is solved exactly, whatever that moves.
    price = () => 0;
  } else if (steady) {
    // Under real weights, the last fraction of a percent takes many moves after every edit.
    const fewMovesSuffice = graph.n * FREE_SHARE < 1 || hasUnitWeights(graph);
    price = (moved) => (fewMovesSuffice ? STEADY_PRICE * Math.min(1, 3 * moved) : STEADY_PRICE);
  }
  const cutWorthMoving = slack > 0 ? 0.9 : steady ? 0.5 : 0;
  return { k, slack, start: { part: initial, renumber: pins.length === 0, price, cutWorthMoving } };
}
