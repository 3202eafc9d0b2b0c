import type { Assignment, Measures } from '../graph/partition';
import type { Objective } from './options';
import type { Groups, Problem } from './problem';

/** What a result's `objective` is about: under `autoParts`, the number of parts. */
export type ObjectiveName = Objective | 'parts';

export function objectiveName({ autoParts, objective }: Problem): ObjectiveName {
  return autoParts ? 'parts' : objective;
}

/** Whether a greater value is better, so that a bound on it is an upper one. */
export function isMaximised({ autoParts, objective }: Problem): boolean {
  return autoParts ? autoParts === 'most' : objective === 'lightest';
}

/** What the objectives compare. With shares it is defined as this very float, so that bounds on it are exact too. */
export function loadOf({ shares }: Pick<Problem, 'shares'>, part: number, size: number): number {
  return shares ? size / shares[part] : size;
}

export function objectiveValue(problem: Problem, { parts, cut }: Pick<Measures, 'parts' | 'cut'>): number {
  const name = objectiveName(problem);
  if (name === 'parts') return parts.length;
  if (name === 'cut') return cut;
  let [lightest, heaviest] = [Infinity, 0];
  parts.forEach(({ size }, part) => {
    const load = loadOf(problem, part, size);
    [lightest, heaviest] = [Math.min(lightest, load), Math.max(heaviest, load)];
  });
  return { heaviest, lightest, spread: heaviest - lightest }[name];
}

/** The sum over the groups of the parts that each touches, less one. */
export function countSplits({ groupOf, count }: Groups, assignment: Assignment): number {
  const touched = new Set<number>();
  const firstPart = new Int32Array(count).fill(-1);
  assignment.forEach((part, v) => {
    const group = groupOf[v];
    if (firstPart[group] < 0) firstPart[group] = part;
    else if (firstPart[group] !== part) touched.add(part * count + group);
  });
  return touched.size;
}
