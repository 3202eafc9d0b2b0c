// How good a result is, and why. Nothing here says more than the result's certificates prove.
import type { Bound } from '../certificate/certificate';
import type { GraphData } from '../formats/graphData';
import { counted } from '../formats/text/wording';
import { kindsOf } from '../problem/constraints/constraints';
import { objectiveName } from '../problem/interim';
import { autoPartsOf, firstGroupsOf, type Problem } from '../problem/problem';
import type { Solution } from '../solver/solution';
import { explainBound } from './certificateWords';
import { formatRatio, formatWeight } from './numbers';
import { explainObjectiveBound } from './objectiveWords';

/** `given` is a partition from a file or from the user's hand, of which "the least found" would be untrue. */
export type Origin = 'found' | 'given' | 'beaten';

export interface Verdict {
  /** "Optimal", "≤ 1.04 × optimum", "The least cut found". */
  readonly headline: string;
  /** The objective's value: "size 25", "cut 33". Null for the number of parts, which is always said. */
  readonly figure: string | null;
  /** In sentences, with the certificate's argument. */
  readonly proof: string;
}

type SizeResult = Bound & Pick<Solution, 'k' | 'size'>;

/** About the heaviest part under no rules: "Optimal: 98 vertices in 4 parts need a part of 25." */
export function describeCertificate(data: GraphData, result: SizeResult): string {
  const { k, size, lowerBound } = result;
  const verdict =
    size === lowerBound ? 'Optimal' : `The size is at most ${formatRatio(size, lowerBound)} times the optimum`;
  return `${verdict}: ${explainBound(data, k, result)}.`;
}

/** The headline and the figure alone, which cost nothing to work out. */
export function briefVerdict(
  data: GraphData,
  problem: Problem,
  solution: Solution,
  origin: Origin = 'found',
): Omit<Verdict, 'proof'> {
  const { name, value, bound, optimal } = solution.objective;
  const noun = { heaviest: 'size', lightest: 'lightest', spread: 'spread', cut: 'cut', parts: null }[
    objectiveName(problem)
  ];
  const figure =
    noun && `${noun} ${formatValue(data, solution, value)}${problem.shares && name !== 'cut' ? ' a share' : ''}`;
  if (optimal) return { figure, headline: `Optimal${scopeOf(problem, solution)}` };
  if (name === 'heaviest' && bound) return { figure, headline: `≤ ${formatRatio(value, bound)} × optimum` };
  if (origin === 'found' && name !== 'parts' && solution.valueWithoutSlack !== undefined)
    return { figure, headline: 'Within the slack' };
  return { figure, headline: origin === 'found' ? `The ${superlative(problem)} found` : 'Valid' };
}

export function verdictOn(data: GraphData, problem: Problem, solution: Solution, origin: Origin = 'found'): Verdict {
  const brief = briefVerdict(data, problem, solution, origin);
  const linked = { ...data, graph: problem.graph };
  const { name, value, bound, optimal, certificate } = solution.objective;
  if (isSizeBound(problem, solution)) return { ...brief, proof: describeCertificate(linked, solution) };

  const scope = scopeOf(problem, solution);
  const argument = () =>
    bound !== null && certificate && explainObjectiveBound(linked, problem, { bound, certificate });
  if (optimal) return { ...brief, proof: `Optimal${scope}: ${argument() || ''}.` };
  if (name === 'heaviest' && bound) {
    const ratio = `is at most ${formatRatio(value, bound)} times the optimum${scope}`;
    return { ...brief, proof: `The size${problem.shares ? ' for a share' : ''} ${ratio}: ${argument() || ''}.` };
  }
  const unproved = describeUnproved(data, problem, solution, origin);
  // That a cut is at least k - 1, or a spread at least 0, tells nobody anything.
  if (!bound || name === 'cut') return { ...brief, proof: unproved };
  const side = name === 'lightest' || autoPartsOf(problem) === 'most' ? 'most' : 'least';
  const limit = `The optimum${scope} is at ${side} ${formatValue(data, solution, bound)}`;
  return { ...brief, proof: `${unproved} ${limit}: ${argument() || ''}.` };
}

function describeUnproved(data: GraphData, problem: Problem, solution: Solution, origin: Origin): string {
  const { objective, valueWithoutSlack } = solution;
  const best = superlative(problem);
  const subject = objective.name === 'parts' ? 'These are' : 'This is';
  if (origin === 'given') return `${subject} not proved to be the ${best}.`;
  if (valueWithoutSlack === undefined || objective.name === 'parts')
    return `${subject} the ${best} found; a better partition may exist.`;
  return `Slack gives up the ${best} found, ${formatValue(data, solution, valueWithoutSlack)}, for a smaller cut.`;
}

/** Whether the bound on the heaviest part under no rules is all that is proved of the objective. */
export function isSizeBound(problem: Problem, { objective, lowerBound }: Solution): boolean {
  return objective.name === 'heaviest' && !problem.shares && objective.bound === lowerBound;
}

function scopeOf(problem: Problem, solution: Solution): string {
  if (isSizeBound(problem, solution)) return '';
  if (firstGroupsOf(problem) || kindsOf(problem.constraints).some((kind) => kind !== 'pins'))
    return ' under these rules';
  return problem.constraints.pins.length > 0 ? ' with these pins' : '';
}

function superlative(problem: Problem): string {
  return {
    heaviest: 'least size',
    lightest: 'greatest lightest part',
    spread: 'least spread',
    cut: 'least cut',
    parts: autoPartsOf(problem) === 'most' ? 'most parts' : 'fewest parts',
  }[objectiveName(problem)];
}

function formatValue(data: GraphData, { objective: { name } }: Solution, value: number): string {
  if (name === 'parts') return counted(value, 'part');
  return formatWeight(value, name === 'cut' ? data.edgeWeightDecimals : data.weightDecimals);
}
