// How good a result is, and why. Nothing here says more than the result's certificates prove.
import type { Bound } from '../certificate/certificate';
import type { ObjectiveResult, Proof } from '../certificate/proof';
import { isRounded } from '../exact/scale';
import type { GraphData } from '../formats/graphData';
import { counted } from '../formats/text/wording';
import { kindsOf } from '../problem/constraints/constraints';
import { isMaximised, isOnSizes, type Objective } from '../problem/objectives/objectives';
import { firstGroupsOf, headlineIndex, headlineOf, type Problem } from '../problem/problem';
import type { Solution } from '../solver/solution';
import { explainBound } from './certificateWords';
import { formatPercent, formatRatio } from './numbers';
import { describeBetter, describeGiven, explainProof, formatValue, isCount, wordsFor } from './objectiveWords';

/**
 * "The least found" is true only of a partition that was `found`. One that is `given` comes from a file or from the
 * user's hand, and one that is `beaten` is known to have a better rival.
 */
export type Origin = 'found' | 'given' | 'beaten';

export interface Verdict {
  /** "Optimal", "≤ 1.04 × optimum", "No plan below 28", "The least cut found". */
  readonly headline: string;
  /** The objective's value: "size 25", "cut 33". Null for the number of parts, which is always said. */
  readonly figure: string | null;
  /** In sentences, with the certificate's argument. */
  readonly proof: string;
}

const NARROW_PERCENT = 0.5;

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
  const objective = headlineOf(problem);
  const { name, value, bound, optimal } = solution.objective;
  // Only splits can come before the objective that a result leads with.
  const [first] = solution.objectives;
  const splits = headlineIndex(problem) > 0 ? `${counted(first.value, 'split')}, ` : '';
  const figure = name === 'parts' ? null : splits + describeValue(data, problem, objective, value);
  if (optimal) return { figure, headline: `Optimal${scopeOf(problem, solution)}` };
  if (name === 'heaviest' && bound) return { figure, headline: `≤ ${formatRatio(value, bound)} × optimum` };
  if (origin === 'found' && name !== 'parts' && solution.valueWithoutSlack !== undefined)
    return { figure, headline: 'Within the slack' };
  const onSplits = splits && !first.optimal ? proofWorthStating(first) : null;
  if (onSplits) return { figure, headline: `No plan below ${counted(onSplits.bound, 'split')}` };
  const proof = proofWorthStating(solution.objective);
  // A headline has no room for what a bound assumes.
  if (proof && proof.bound !== value && describeGiven(problem, proof) === '') {
    const gap = narrowGapOf(objective, value, proof.bound);
    if (gap) return { figure, headline: `Within ${gap} of optimal` };
    const limit = isCount(objective) ? String(proof.bound) : formatValue(data, problem, objective, proof.bound, true);
    return { figure, headline: `No ${splits ? 'cut' : 'plan'} ${isMaximised(objective) ? 'above' : 'below'} ${limit}` };
  }
  return {
    figure,
    headline: origin === 'found' ? `The ${splits ? 'best' : wordsFor(objective).superlative} found` : 'Valid',
  };
}

export function verdictOn(data: GraphData, problem: Problem, solution: Solution, origin: Origin = 'found'): Verdict {
  const brief = briefVerdict(data, problem, solution, origin);
  if (isSizeBound(problem, solution))
    return { ...brief, proof: describeCertificate({ ...data, graph: problem.graph }, solution) };

  const index = headlineIndex(problem);
  const objective = problem.objectives[index];
  const { name, value, bound, optimal, certificate } = solution.objective;
  const scope = scopeOf(problem, solution);
  const argument = () =>
    bound !== null && certificate ? explainProof(data, problem, index, { bound, certificate }, value) : '';
  if (name === 'heaviest' && bound && !optimal) {
    const ratio = `is at most ${formatRatio(value, bound)} times the optimum${scope}`;
    return { ...brief, proof: `The size${problem.shares ? ' for a share' : ''} ${ratio}: ${argument()}.` };
  }
  // The sizes, the splits of the first column and the cut are said beside this.
  const isSaid = name === 'parts' || name === 'cut' || name === 'splits' || isOnSizes(objective);
  const figure = isSaid ? [] : [`${capitalised(describeValue(data, problem, objective, value))}.`];
  if (optimal) return { ...brief, proof: [...figure, `Optimal${scope}: ${argument()}.`].join(' ') };
  const results = resultsOf(problem, solution);
  const limits = results.map((result, i) =>
    i === index || !result.optimal ? describeLimit(data, problem, i, result) : null,
  );
  const isSlack = origin === 'found' && name !== 'parts' && solution.valueWithoutSlack !== undefined;
  const unproved = isSlack || limits[index] === null ? describeUnproved(data, problem, solution, origin) : null;
  return { ...brief, proof: [...figure, unproved, ...limits.toReversed()].filter(Boolean).join(' ') };
}

/** Those up to the one that the result leads with. */
export function resultsOf(problem: Problem, { objectives }: Solution): readonly ObjectiveResult[] {
  return objectives.slice(0, headlineIndex(problem) + 1);
}

/** "Cut 33. No plan within these limits has a cut below 28." */
export function describeGap(data: GraphData, problem: Problem, index: number, result: ObjectiveResult): string {
  const figure = capitalised(describeValue(data, problem, problem.objectives[index], result.value));
  return `${figure}. ${describeLimit(data, problem, index, result) ?? 'No bound worth stating is proved.'}`;
}

/** The second sentence of the gap; null where there is no bound worth stating. */
export function describeLimit(
  data: GraphData,
  problem: Problem,
  index: number,
  result: ObjectiveResult,
): string | null {
  const proof = proofWorthStating(result);
  if (!proof) return null;
  const objective = problem.objectives[index];
  const plan = `No plan${'underRules' in proof.certificate ? scopeOfRules(problem) : ''}${describeGiven(problem, proof)}`;
  if (proof.bound === result.value && (isRounded(objective) || proof.bound === 0)) return `${plan} does better.`;
  const gap = narrowGapOf(objective, result.value, proof.bound);
  if (gap) return `${plan} is better by more than ${gap}.`;
  return `${plan} has ${describeBetter(data, problem, objective, proof.bound)}.`;
}

/** As a percentage, where the rounding of the two figures would be much of the gap between them. */
function narrowGapOf(objective: Objective, value: number, bound: number): string | null {
  const percent = (100 * Math.abs(value - bound)) / Math.min(value, bound);
  return isRounded(objective) && percent < NARROW_PERCENT ? formatPercent(percent) : null;
}

/** That a cut is at least k - 1, or a spread at least 0, tells nobody anything unless it is met. */
function proofWorthStating({ value, bound, certificate }: ObjectiveResult): Proof | null {
  return bound !== null && certificate && (certificate.kind !== 'trivial' || bound === value)
    ? { bound, certificate }
    : null;
}

function describeValue(data: GraphData, problem: Problem, objective: Objective, value: number): string {
  const text = formatValue(data, problem, objective, value);
  return isCount(objective) ? text : `${wordsFor(objective).noun} ${text}`;
}

function describeUnproved(data: GraphData, problem: Problem, { valueWithoutSlack }: Solution, origin: Origin): string {
  const objective = headlineOf(problem);
  const best = wordsFor(objective).superlative;
  const among = headlineIndex(problem) > 0 ? ' with so few splits' : '';
  const subject = isCount(objective) ? 'These are' : 'This is';
  if (origin !== 'found') return `${subject} not proved to be the ${best}${among}.`;
  if (valueWithoutSlack === undefined || objective.name === 'parts')
    return `${subject} the ${best} found${among}; a better partition may exist.`;
  const next = problem.objectives.at(headlineIndex(problem) + 1);
  const gain = !next || next.name === 'cut' ? 'a smaller cut' : `a gain in ${wordsFor(next).noun}`;
  return `Slack gives up the ${best} found, ${formatValue(data, problem, objective, valueWithoutSlack)}, for ${gain}.`;
}

/** Whether the bound on the heaviest part under no rules is all that is proved of the objective. */
export function isSizeBound(problem: Problem, { objective, lowerBound }: Solution): boolean {
  return objective.name === 'heaviest' && !problem.shares && objective.bound === lowerBound;
}

function scopeOf(problem: Problem, solution: Solution): string {
  if (isSizeBound(problem, solution)) return '';
  const kinds = kindsOf(problem.constraints);
  if (firstGroupsOf(problem) || kinds.some((kind) => kind !== 'pins')) return ' under these rules';
  return kinds.length > 0 ? ' with these pins' : '';
}

function scopeOfRules({ constraints }: Problem): string {
  const kinds = kindsOf(constraints);
  if (kinds.length === 0) return '';
  if (kinds.every((kind) => kind === 'pins')) return ' with these pins';
  return kinds.every((kind) => kind === 'size' || kind === 'balances') ? ' within these limits' : ' under these rules';
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
