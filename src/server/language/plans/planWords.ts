// The plan on screen in words. No bound is quoted for a plan that is not valid.
import type { GraphData } from '../../../formats/graphData';
import { counted } from '../../../formats/text/wording';
import type { Presentation } from '../../../protocol/solver';
import type { Offer, PlanLabel, ResultView, Standing } from '../../../protocol/views';
import { describeFault } from '../../../report/partitionFile';
import {
  describeCertificate,
  describeParts,
  describePinCost,
  describeSlack,
  formatRatio,
  formatWeight,
  shortSummary,
} from '../../../report/summary';
import type { Solution } from '../../../solver/solution';
import { countMoved } from '../../solving/numbering';
import type { Revision } from '../sessions/revision';
import type { Planned, PlanKeeper } from './planKeeper';
import { readCertificate } from './certificateReading';

const LABELS: Record<Standing, string> = {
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

function describeFaults({ revision, screen }: Planned): string | null {
  const { shown, held, isValid } = screen;
  if (isValid || !shown) return null;
  const faults = held?.faults.length ? held.faults : [];
  const told = faults.slice(0, MOST_FAULTS_TOLD).map((fault) => describeFault(revision.file, fault));
  return told.join(' ') || 'It breaks a rule.';
}

/** For the status bar and the CodeLens. */
export function shortWords({ file }: Revision, solution: Solution, label: PlanLabel): string {
  if (isFinished(label)) return shortSummary(file, solution);
  return `${counted(solution.k, 'part')}, size ${formatWeight(solution.size, file.weightDecimals)}`;
}

/** All that there is to say after the part sizes. */
export function explain({ file }: Revision, solution: Solution, label: PlanLabel): (string | null)[] {
  if (!isFinished(label)) return [label.faults];
  return [describeCertificate(file, solution), describePinCost(file, solution), describeSlack(file, solution)];
}

export function toResultView(
  revision: Revision,
  shown: Presentation,
  label: PlanLabel,
  offer: Presentation | null = null,
): ResultView {
  const { file, problem } = revision;
  const { solution } = shown;
  const verdict = solution.objective.optimal ? 'Optimal' : `≤ ${formatRatio(solution.size, solution.lowerBound)} × optimum`;
  return {
    ...shown,
    revision: revision.revision,
    label,
    verdict: isFinished(label) ? verdict : label.text,
    offered: offer?.solution.assignment ?? null,
    reading: isFinished(label) ? readCertificate(file, problem, shown) : null,
    summary: describeParts(file, solution),
    explanation: sentences(...explain(revision, solution, label)),
  };
}

export function offerOf({ planned, showsSaved }: PlanKeeper): Offer | null {
  const [shown, offer] = [planned?.screen.shown, planned?.screen.offer];
  // What is about to replace a draft by itself is no offer.
  if (!planned || !shown || !offer || (!planned.screen.held?.isFirm && planned.screen.job.progress !== null)) return null;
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
    (objective === 'lightest' || objective === 'spread') &&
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
