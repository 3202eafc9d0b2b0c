import { type Limit, limitsOf, sizeLimitOf } from '../../problem/constraints/sums';
import { autoPartsOf, type Problem, withParts } from '../../problem/problem';

/** Is there a partition that keeps the problem's rules, and these too? A proof is the answer "no". */
export interface Question {
  readonly problem: Problem;
  readonly fewestParts: number;
  readonly mostParts: number;
  /** Every part's load is strictly between these two. */
  readonly loadAbove: number;
  readonly loadBelow: number;
  readonly spreadBelow: number;
  readonly cutBelow: number;
  readonly mostSplits: number;
}

/** Whether the problem has a partition at all. */
export function posedQuestion(problem: Problem): Question {
  const { k, graph } = problem;
  const autoParts = autoPartsOf(problem);
  return {
    problem,
    fewestParts: autoParts ? 1 : k,
    mostParts: autoParts ? graph.n : k,
    loadAbove: -Infinity,
    loadBelow: Infinity,
    spreadBelow: Infinity,
    cutBelow: Infinity,
    mostSplits: Infinity,
  };
}

/** The question's limits for k parts. Those on the size come first, stated or not. */
export function limitsAsked({ problem, loadAbove, loadBelow }: Question, k: number): Limit[] {
  const fixed = withParts(problem, k);
  const size = sizeLimitOf(fixed);
  let [share, above, below] = [NaN, 0, 0];
  for (let part = 0; part < k; part++) {
    if (share !== (problem.shares?.[part] ?? 1)) {
      share = problem.shares?.[part] ?? 1;
      [above, below] = [leastSizeAbove(loadAbove, share), greatestSizeBelow(loadBelow, share)];
    }
    size.least[part] = Math.max(size.least[part], above);
    size.most[part] = Math.min(size.most[part], below);
  }
  return [
    size,
    ...(problem.constraints.balances.length > 0 ? limitsOf(fixed).filter(({ balance }) => balance !== null) : []),
  ];
}

/** The least size whose load, as a float, is above `load`. It is 2^53 if there is none. */
export function leastSizeAbove(load: number, share: number): number {
  return firstSize((size) => size / share > load);
}

/** The greatest size whose load, as a float, is below `load`. It is -1 if there is none. */
export function greatestSizeBelow(load: number, share: number): number {
  return firstSize((size) => size / share >= load) - 1;
}

function firstSize(holds: (size: number) => boolean): number {
  let [low, high] = [0, 2 ** 53];
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
