// The headline objective, for code that does not yet take the whole list.
import type { Measures } from '../graph/partition';
import { isMaximised as isObjectiveMaximised } from './objectives/objectives';
import { loadOf } from './objectives/sizes';
import { headlineOf, type Problem } from './problem';

export type InterimName = 'parts' | 'heaviest' | 'lightest' | 'spread' | 'cut';

export function objectiveName(problem: Problem): InterimName {
  const { name } = headlineOf(problem);
  return name === 'parts' || name === 'heaviest' || name === 'lightest' || name === 'spread' ? name : 'cut';
}

export function isMaximised(problem: Problem): boolean {
  return objectiveName(problem) !== 'cut' && isObjectiveMaximised(headlineOf(problem));
}

export function objectiveValue(
  problem: Problem,
  { parts, cut }: Pick<Measures, 'parts' | 'cut'>,
  name = objectiveName(problem),
): number {
  if (name === 'parts') return parts.length;
  if (name === 'cut') return cut;
  let [lightest, heaviest] = [Infinity, 0];
  parts.forEach(({ size }, part) => {
    const load = loadOf(problem, part, size);
    [lightest, heaviest] = [Math.min(lightest, load), Math.max(heaviest, load)];
  });
  return { heaviest, lightest, spread: heaviest - lightest }[name];
}
