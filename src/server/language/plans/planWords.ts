// The plan on screen in words. No bound is quoted for a plan that is not valid.
import type { GraphData } from '../../../formats/graphData';
import { counted } from '../../../formats/text/wording';
import type { Presentation } from '../../../protocol/solver';
import type { Offer, PlanLabel, ResultView, PlanStatus } from '../../../protocol/views';
import { findBreaches } from '../../../problem/constraints/constraints';
import { describeBreach } from '../../../report/breaches';
import { formatWeight } from '../../../report/numbers';
import { describeFault } from '../../../report/partitionFile';
import { describeParts, partRows } from '../../../report/parts';
import { describePinCost, type ResultWords, resultWords } from '../../../report/summary';
import { isSizeBound, type Origin } from '../../../report/verdict';
import type { Solution } from '../../../solver/solution';
import { countMoved } from '../../solving/numbering';
import type { Revision } from '../sessions/revision';
import type { Planned, PlanKeeper } from './planKeeper';
import { readCertificate } from './certificateReading';

const LABELS: Record<PlanStatus, string> = {
  draft: 'Draft',
  outside: 'Outside the limits',
  saved: 'Saved',
  differs: 'Differs from the saved file',
  unsaved: 'Not saved',
};
const MOST_FAULTS_TOLD = 2;

export const NOT_SAVED: PlanLabel = { standing: 'unsaved', text: LABELS.unsaved, faults: null };

export function labelOf({ planned, standing }: PlanKeeper): PlanLabel | null {
  return planned && standing && { standing, text: LABELS[standing], faults: describeFaults(planned) };
}

/** Whether the solver and the user are done with it, and it keeps every rule. */
export function isFinished({ standing }: PlanLabel): boolean {
  return standing !== 'draft' && standing !== 'outside';
}

function describeFaults({ revision: { file, problem }, screen }: Planned): string | null {
  const { shown, held, isValid } = screen;
  if (isValid || !shown) return null;
  const faults = held?.faults ?? [];
  const breaches = faults.length > 0 ? [] : findBreaches(problem, shown.solution.k, shown.solution.assignment);
  const rest = faults.length + breaches.length - MOST_FAULTS_TOLD;
  return sentences(
    ...faults.slice(0, MOST_FAULTS_TOLD).map((fault) => describeFault(file, fault)),
    ...breaches.slice(0, MOST_FAULTS_TOLD).map((breach) => describeBreach(file, problem, breach)),
    rest > 0 ? `It has ${counted(rest, 'more fault')}.` : null,
  );
}

export function planWords(
  { file, problem }: Revision,
  solution: Solution,
  label: PlanLabel,
  origin: Origin,
): ResultWords {
  if (isFinished(label)) {
    const words = resultWords(file, problem, solution, origin);
    // However the plan was made, a size that meets the bound proves that the pins cost nothing.
    const { size, lowerBound, objective } = solution;
    const isFree = problem.constraints.pins.length > 0 && size === lowerBound && isSizeBound(problem, solution);
    const note = isFree && describePinCost(file, { size, lowerBound, objective, sizeWithoutPins: size });
    return note ? { ...words, notes: [...new Set([...words.notes, note])] } : words;
  }
  const figure = `size ${formatWeight(solution.size, file.weightDecimals)}`;
  return {
    headline: label.text,
    figure,
    short: `${counted(solution.k, 'part')}, ${figure}`,
    proof: label.faults ?? 'The pins are painted over the plan from before them.',
    sizes: describeParts(file, solution, problem.shares !== null),
    cut: `Cut ${formatWeight(solution.cut, file.edgeWeightDecimals)}.`,
    notes: [],
  };
}

export function toResultView(
  { revision, file, problem }: Revision,
  shown: Presentation,
  label: PlanLabel,
  words: ResultWords,
): ResultView {
  return {
    ...shown,
    revision,
    label,
    verdict: words.headline,
    offered: null,
    rows: partRows(file, problem, shown.solution),
    reading: isFinished(label) ? readCertificate(file, problem, shown) : null,
    summary: words.sizes,
    explanation: label.faults === null ? sentences(words.proof, ...words.notes) : '',
  };
}

export function offerOf({ planned, showsSaved }: PlanKeeper): Offer | null {
  const [shown, offer] = [planned?.screen.shown, planned?.screen.offer];
  // What is about to replace a draft by itself is no offer.
  if (!planned || !shown || !offer || (!planned.screen.held?.isFirm && planned.screen.job.progress !== null))
    return null;
  const { revision, screen } = planned;
  const { size, cut, assignment } = offer.solution;
  const moved = countMoved(shown.solution.assignment, assignment);
  const moves = `moves ${counted(moved, 'vertex', 'vertices')}`;
  const change = describeChange(revision.file, shown.solution, offer.solution);
  const kind = screen.job.best ? 'A valid partition was found that' : 'The nearest to the limits that was found';
  const sentence = screen.isValid
    ? `There is a better partition than ${showsSaved ? 'the saved one' : 'this one'}: ${change}. It ${moves}.`
    : `${kind} ${moves}: ${change}.`;
  return { size, cut, moved, sentence };
}

type Figures = Pick<Solution, 'size' | 'cut' | 'parts' | 'splits'>;

/** "size 10 instead of 12, cut 7 instead of 9", with whatever else differs. */
export function describeChange(data: GraphData, before: Figures, after: Figures): string {
  const change = (name: string, from: number, to: number, decimals = 0) =>
    `${name} ${formatWeight(to, decimals)} ${from === to ? 'as before' : `instead of ${formatWeight(from, decimals)}`}`;
  const lightest = ({ parts }: Figures) => parts.reduce((least, { size }) => Math.min(least, size), Infinity);
  const { objective } = data.rules;
  return [
    before.parts.length !== after.parts.length && change('parts', before.parts.length, after.parts.length),
    change('size', before.size, after.size, data.weightDecimals),
    (objective?.[0] === 'lightest' || objective?.[0] === 'spread') &&
      change('lightest', lightest(before), lightest(after), data.weightDecimals),
    before.splits !== undefined && after.splits !== undefined && change('splits', before.splits, after.splits),
    change('cut', before.cut, after.cut, data.edgeWeightDecimals),
  ]
    .filter(Boolean)
    .join(', ');
}

export function sentences(...parts: (string | null)[]): string {
  return parts.filter((part) => part !== null).join(' ');
}
