import { type InterimName } from '../../problem/interim';
import { autoPartsOf } from '../../problem/problem';
import { ceilDivide, totalWeight } from '../../graph/graph';
import { commonDivisor } from '../arithmetic';
import { greatestSizeBelow, leastSizeAbove, type Question } from './question';

/** The values that an objective can take, from the best to the worst. */
export interface Scale {
  readonly best: number;
  readonly worst: number;
  readonly isBetter: (value: number, other: number) => boolean;
  /** The next worse value that a partition could have. Past `worst`, it is some value that none has. */
  readonly after: (value: number) => number;
  readonly betterThan: (value: number) => Question;
}

const LEAST = { best: 0, isBetter: (value: number, other: number) => value < other };
const GREATEST = { worst: 0, isBetter: (value: number, other: number) => value > other };

/** The scale among the partitions that answer `base`. */
export function scaleOf(name: InterimName | 'splits', base: Question): Scale {
  const { graph } = base.problem;
  const autoParts = autoPartsOf(base.problem);
  const counting = { ...LEAST, worst: Number.MAX_SAFE_INTEGER - 1, after: (value: number) => Math.floor(value) + 1 };
  if (name === 'cut') return { ...counting, betterThan: (cutBelow) => ({ ...base, cutBelow }) };
  if (name === 'splits') return { ...counting, betterThan: (value) => ({ ...base, mostSplits: value - 1 }) };
  if (name !== 'parts') return loadScale(name, base);
  if (autoParts === 'fewest') {
    const betterThan = (value: number) => ({ ...base, mostParts: Math.min(base.mostParts, Math.ceil(value) - 1) });
    return { ...counting, best: 1, worst: graph.n, betterThan };
  }
  return {
    ...GREATEST,
    best: graph.n,
    worst: 1,
    after: (value) => Math.ceil(value) - 1,
    betterThan: (value) => ({ ...base, fewestParts: Math.max(base.fewestParts, Math.floor(value) + 1) }),
  };
}

function loadScale(name: 'heaviest' | 'lightest' | 'spread', base: Question): Scale {
  const { graph } = base.problem;
  const shares = [...new Set(base.problem.shares ?? [1])];
  const divisor = commonDivisor(graph);
  const greatest = totalWeight(graph) / shares.reduce((a, b) => Math.min(a, b));
  const above = (value: number): number =>
    shares.reduce(
      (least, share) => Math.min(least, (ceilDivide(leastSizeAbove(value, share), divisor) * divisor) / share),
      Infinity,
    );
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
