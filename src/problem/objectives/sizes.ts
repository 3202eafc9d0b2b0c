// The heaviest part, the lightest, and the spread between them.
import { totalWeight } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { type Setting, sum, sumByPart } from '../setting';
import type { ObjectiveKind } from './kind';

export type SizeObjectiveName = 'heaviest' | 'lightest' | 'spread';

export interface SizeObjective<Name = SizeObjectiveName> {
  readonly name: Name;
  /** Equal shares are posed as none. A result still gives the figure for a share, which is the size over this. */
  readonly equalShare: number;
}

/** The least and the greatest load. Both ends are allowed. */
export interface Band {
  readonly low: number;
  readonly high: number;
}

/** Sizes that differ by this share of an even part look alike. */
const NOTICEABLE = 0.03;

/** What these objectives compare. With shares it is defined as this very float, so that bounds on it are exact too. */
export function loadOf({ shares }: Pick<Setting, 'shares'>, part: number, size: number): number {
  return shares ? size / shares[part] : size;
}

export function meanLoadOf({ graph, k, shares }: Setting): number {
  return totalWeight(graph) / (shares ? sum(shares) : k);
}

export function bandOf(setting: Setting, assignment: Assignment): Band {
  let [low, high] = [Infinity, 0];
  sumByPart(setting.graph.weights, setting.k, assignment).forEach((size, part) => {
    const load = loadOf(setting, part, size);
    [low, high] = [Math.min(low, load), Math.max(high, load)];
  });
  return { low, high };
}

function onSizes(figure: (band: Band) => number, isMaximised: boolean): ObjectiveKind<SizeObjective> {
  return {
    isMaximised: () => isMaximised,
    measure: (_, setting, assignment) => figure(bandOf(setting, assignment)),
    unit: 'weight',
    isWhole: (_, { shares }) => !shares,
    worthMoving: (_, setting) => NOTICEABLE * meanLoadOf(setting),
  };
}

export const heaviest = onSizes(({ high }) => high, false);
export const lightest = onSizes(({ low }) => low, true);
export const spread = onSizes(({ low, high }) => high - low, false);
