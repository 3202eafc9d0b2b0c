import { greatestSizeBelow, leastSizeAbove } from '../problem/loads';
import type { Objective } from '../problem/objectives/objectives';
import type { SizeObjectiveName } from '../problem/objectives/sizes';
import type { Problem } from '../problem/problem';
import { ceilDivide, totalWeight } from '../graph/graph';
import { commonDivisor } from './arithmetic';
import { type CentrePrices, type Decision, posedDecision, type Target } from './decision';

/** The values that an objective can take, from the best to the worst. */
export interface Scale {
  readonly best: number;
  readonly worst: number;
  readonly isBetter: (value: number, other: number) => boolean;
  /** The next worse value that a partition could have. Past `worst`, it is some value that none has. */
  readonly after: (value: number) => number;
  readonly betterThan: (value: number) => Decision;
}

const LEAST = { best: 0, isBetter: (value: number, other: number) => value < other };
const GREATEST = { worst: 0, isBetter: (value: number, other: number) => value > other };

const COUNTING = { ...LEAST, worst: Number.MAX_SAFE_INTEGER, after: (value: number) => Math.floor(value) + 1 };

/** Sums of floats that differ by less than this share are one value. */
const ROUNDING = 1e-12;

export function isRounded({ name }: Objective): boolean {
  return name === 'distance' || name === 'inertia' || name === 'compactness';
}

export function areTied(objective: Objective, a: number, b: number): boolean {
  return a === b || (isRounded(objective) && Math.abs(a - b) <= ROUNDING * Math.min(a, b));
}

/** The scale among the partitions that answer `base`. */
export function scaleOf(objective: Objective, base: Decision, prices?: CentrePrices): Scale {
  const beating = (own: Target['objective'], toBeat: number) => ({
    ...base,
    targets: [...base.targets, { objective: own, toBeat, prices }],
  });
  switch (objective.name) {
    case 'parts':
      return partsScale(objective.best, base);
    case 'heaviest':
    case 'lightest':
    case 'spread':
      return loadScale(objective.name, base);
    case 'cut':
      return { ...COUNTING, betterThan: (value) => ({ ...base, cutBelow: Math.ceil(value) }) };
    case 'change':
    case 'splits':
    case 'split-groups':
      return { ...COUNTING, betterThan: (value) => beating(objective, value) };
    case 'distance':
    case 'inertia':
      return {
        ...LEAST,
        worst: Number.MAX_VALUE,
        after: (value) => value * (1 + 2 * ROUNDING) + Number.MIN_VALUE,
        betterThan: (value) => beating(objective, value * (1 - ROUNDING)),
      };
    case 'compactness':
      return {
        ...GREATEST,
        best: Infinity,
        after: (value) => value * (1 - 2 * ROUNDING) - Number.MIN_VALUE,
        betterThan: (value) => beating(objective, value * (1 + ROUNDING)),
      };
  }
}

/** The partitions that are at least as good as `given` in the first objectives, and have just that many parts. */
export function decisionGiven(problem: Problem, given: readonly (number | null)[]): Decision {
  return given.reduce((base: Decision, value, i) => {
    const objective = problem.objectives[i];
    if (value === null) return base;
    if (objective.name === 'parts') return { ...base, fewestParts: value, mostParts: value };
    const scale = scaleOf(objective, base);
    return scale.betterThan(scale.after(value));
  }, posedDecision(problem));
}

function partsScale(best: 'fewest' | 'most', base: Decision): Scale {
  const { graph } = base.problem;
  if (best === 'fewest') {
    const betterThan = (value: number) => ({ ...base, mostParts: Math.min(base.mostParts, Math.ceil(value) - 1) });
    return { ...COUNTING, best: 1, worst: graph.n, betterThan };
  }
  return {
    ...GREATEST,
    best: graph.n,
    worst: 1,
    after: (value) => Math.ceil(value) - 1,
    betterThan: (value) => ({ ...base, fewestParts: Math.max(base.fewestParts, Math.floor(value) + 1) }),
  };
}

export function loadScale(name: SizeObjectiveName, base: Decision): Scale {
  const { graph } = base.problem;
  const shares = [...new Set(base.problem.shares ?? [1])];
  const divisor = commonDivisor(graph);
  const greatest = totalWeight(graph) / shares.reduce((a, b) => Math.min(a, b));
  const above = (value: number): number => {
    // Where even a size of 2^53 is not above the value, that share has no next load.
    const loads = shares
      .map((share) => (ceilDivide(leastSizeAbove(value, share), divisor) * divisor) / share)
      .filter((load) => load > value);
    return loads.length > 0 ? loads.reduce((a, b) => Math.min(a, b)) : nextFloat(value);
  };
  const below = (value: number): number =>
    shares.reduce((most, share) => {
      const size = greatestSizeBelow(value, share);
      return size < 0 ? most : Math.max(most, (size - (size % divisor)) / share);
    }, -1);
  if (name === 'lightest')
    return { ...GREATEST, best: greatest, after: below, betterThan: (loadAbove) => ({ ...base, loadAbove }) };
  if (name === 'heaviest')
    return { ...LEAST, worst: greatest, after: above, betterThan: (loadBelow) => ({ ...base, loadBelow }) };
  // With shares, a difference of two loads can be almost any float.
  const after = base.problem.shares ? nextFloat : above;
  return { ...LEAST, worst: greatest, after, betterThan: (spreadBelow) => ({ ...base, spreadBelow }) };
}

/** The step is from 0.625 to 1.25 units in the last place, and so rounds to one. */
function nextFloat(value: number): number {
  return value + (0.625 * Number.EPSILON * value || Number.MIN_VALUE);
}

/** A value about halfway, which is worse than `good` and no worse than `bad`. */
export function halfway({ after, isBetter }: Scale, good: number, bad: number): number {
  const middle = after(good + (bad - good) / 2);
  if (isBetter(middle, bad)) return middle;
  return isBetter(after(good), bad) ? after(good) : bad;
}
