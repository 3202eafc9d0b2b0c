// The verifier for bounds on the objective, and for obstacles.
import { answerToEnd } from '../../exact/rules/decide';
import { posedQuestion, type Question } from '../../exact/rules/question';
import { scaleOf } from '../../exact/rules/scale';
import { objectiveName } from '../../problem/interim';
import type { Problem } from '../../problem/problem';
import type { Certificate } from '../certificate';
import { splitsComeFirst } from '../objective';
import { checkBound } from '../verify';
import { Arguments } from './arguments';
import { asRecord, isIndex, readCountedObstacle, readCountedReason } from './shape';
import { boundExtremes, boundOfReason, trivialCut } from './strongest';

export interface ObjectiveClaim {
  readonly bound: unknown;
  readonly certificate: unknown;
  /** The value of the partition that comes with the bound, if one does. A bound beyond it fails with no search. */
  readonly value?: number;
}

/** Why the obstacle does not prove that no partition keeps the rules, as a clause, or null if it does. */
export function checkObstacle(problem: Problem, stored: unknown): string | null {
  const question = posedQuestion(problem);
  if (asRecord(stored).kind === 'exhaustive') return repeatSearch(question, 'that keeps the rules');
  const obstacle = readCountedObstacle(problem, stored);
  if (typeof obstacle === 'string') return obstacle;
  return new Arguments(problem).refuter(obstacle)(question)
    ? null
    : `the ${obstacle.kind} certificate does not rule out every partition`;
}

/**
 * Why the certificate does not prove the bound, as a clause, or null if it does. As with `checkBound`, a certificate
 * proves one number, except that `exhaustive` holds for any bound that the repeated search confirms.
 */
export function checkObjectiveBound(problem: Problem, { bound, certificate, value }: ObjectiveClaim): string | null {
  const name = objectiveName(problem);
  const scale = scaleOf(name, posedQuestion(problem));
  const { kind, underRules, splits } = asRecord(certificate);
  const isWhole = !problem.shares || name === 'cut';
  if (typeof bound !== 'number' || !(bound >= 0 && bound < Infinity) || (isWhole && !Number.isInteger(bound)))
    return 'the bound is not a value that the objective could have';
  if (value !== undefined && scale.isBetter(value, bound)) return 'the partition itself is better than the bound';
  if (splits !== undefined && !(underRules === true && kind === 'exhaustive' && splitsComeFirst(problem)))
    return 'the certificate proves nothing about splits';
  if (underRules === undefined) {
    if (name !== 'heaviest' || problem.shares) return 'the certificate is about another objective';
    return checkBound(problem.graph, problem.k, {
      lowerBound: bound,
      certificate: asRecord(certificate) as Certificate,
    });
  }
  if (underRules !== true) return 'the certificate is of no known kind';
  if (kind === 'exhaustive') {
    const better = scale.betterThan(bound);
    if (splits === undefined) return repeatSearch(better, 'that is better than the bound');
    if (!isIndex(splits, problem.graph.n)) return 'the certificate has no number of splits';
    return (
      repeatSearch({ ...posedQuestion(problem), mostSplits: splits - 1 }, 'with fewer splits') ??
      repeatSearch({ ...better, mostSplits: splits }, 'that is better than the bound')
    );
  }
  const proved = provedByCount(problem, certificate);
  if (typeof proved === 'string') return proved;
  return proved === bound ? null : `the ${String(kind)} certificate proves another bound than the stated one`;
}

/** The bound, null if the certificate leaves no value at all, or what is wrong with it. */
function provedByCount(problem: Problem, certificate: unknown): number | string | null {
  const name = objectiveName(problem);
  const known = new Arguments(problem);
  const fields = asRecord(certificate);
  if (name === 'spread' && fields.kind === 'extremes') {
    const heaviest = readCountedReason(problem, fields.heaviest);
    const lightest = readCountedReason(problem, fields.lightest);
    if (typeof heaviest === 'string') return heaviest;
    if (typeof lightest === 'string') return lightest;
    return boundExtremes(problem, known, { heaviest, lightest })?.spread ?? null;
  }
  const reason = readCountedReason(problem, certificate);
  if (typeof reason === 'string') return reason;
  if (name !== 'cut' && name !== 'spread') return boundOfReason(scaleOf(name, posedQuestion(problem)), known, reason);
  if (reason.kind !== 'trivial') return 'the certificate is about another objective';
  return name === 'cut' ? trivialCut(problem) : 0;
}

function repeatSearch(question: Question, wanted: string): string | null {
  const answer = answerToEnd(question);
  if (answer === 'unknown') return 'the search could not be repeated within the limits of the verifier';
  return answer === 'none' ? null : `the repeated search found a partition ${wanted}`;
}
