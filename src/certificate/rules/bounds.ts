// Obstacles and bounds that need no search.
import { posedQuestion } from '../../exact/rules/question';
import { scaleOf } from '../../exact/rules/scale';
import { objectiveName } from '../../problem/interim';
import type { Problem } from '../../problem/problem';
import type { CountedReason, ObjectiveBound } from '../objective';
import type { Obstacle } from '../obstacle';
import { Arguments, type Depth } from './arguments';
import { boundExtremes, strongestBound, trivialCut } from './strongest';

/** Each round finds a stronger reason. Separators could go on improving a little for long. */
const MOST_ROUNDS = 16;

/** The simplest reason why no partition keeps the rules, or null if none is seen. The graph must have a vertex. */
export function findObstacle(problem: Problem, depth: Depth = 'all'): Obstacle | null {
  return new Arguments(problem).find(posedQuestion(problem), depth);
}

export interface BoundOptions {
  /** A bound to beat, such as `boundFromSize` gives. It wins a tie. */
  readonly known?: ObjectiveBound | null;
  /** The value of a partition that keeps the rules. The work ends when the bound meets it. */
  readonly value?: number;
  readonly depth?: Depth;
}

/** The best bound on the objective that a count proves. The graph must have a vertex. */
export function boundObjective(problem: Problem, options: BoundOptions = {}): ObjectiveBound {
  const { known = null, value, depth = 'all' } = options;
  if (known && known.bound === value) return known;
  const found = boundByName(problem, depth, value);
  const { isBetter } = scaleOf(objectiveName(problem), posedQuestion(problem));
  return known && !isBetter(known.bound, found.bound) ? known : found;
}

function boundByName(problem: Problem, depth: Depth, value?: number): ObjectiveBound {
  const name = objectiveName(problem);
  const known = new Arguments(problem);
  const trivial = { kind: 'trivial', underRules: true } as const;
  if (name === 'cut') return { bound: trivialCut(problem), certificate: trivial };
  if (name !== 'spread') {
    const { bound, reason } = bestReason(problem, name, known, depth, value);
    return { bound, certificate: { ...reason, underRules: true } };
  }
  const heaviest = bestReason(problem, 'heaviest', known, depth).reason;
  const lightest = bestReason(problem, 'lightest', known, depth).reason;
  const bound = boundExtremes(problem, known, { heaviest, lightest })?.spread ?? 0;
  return { bound, certificate: bound > 0 ? { kind: 'extremes', heaviest, lightest, underRules: true } : trivial };
}

function bestReason(
  problem: Problem,
  name: 'heaviest' | 'lightest' | 'parts',
  known: Arguments,
  depth: Depth,
  value?: number,
): { bound: number; reason: CountedReason } {
  const scale = scaleOf(name, posedQuestion(problem));
  let best: { bound: number; reason: CountedReason } = { bound: scale.best, reason: { kind: 'trivial' } };
  for (let round = 0; round < MOST_ROUNDS && best.bound !== value; round++) {
    const reason = known.find(scale.betterThan(scale.after(best.bound)), depth);
    const bound = reason && strongestBound(scale, known.refuter(reason));
    if (reason === null || bound === null) break;
    best = { bound, reason };
  }
  return best;
}
