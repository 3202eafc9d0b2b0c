// The plan on screen in words. No bound is quoted for a plan that is not valid.
import { type Plan, withLabels } from '../../../formats/partitions/plan';
import { counted } from '../../../formats/text/wording';
import { UNASSIGNED } from '../../../graph/partition';
import { columnOf } from '../../../problem/objectives/objectives';
import type { Offer, PlanLabel, PlanStatus } from '../../../protocol/views';
import { formatWeight } from '../../../report/numbers';
import { describeParts } from '../../../report/parts';
import type { PlanFault, PlanScore } from '../../../report/score/score';
import { describePinCost, type ResultWords, resultWords } from '../../../report/summary';
import { isSizeBound } from '../../../report/verdict';
import { countMoved } from '../../solving/numbering';
import type { Revision } from '../sessions/revision';
import { isBroken } from './judgedPlan';
import type { PlanKeeper } from './planKeeper';
import { scoreOf } from './scores';

const LABELS: Record<PlanStatus, string> = {
  draft: 'Draft',
  outside: 'Outside the limits',
  saved: 'Saved',
  differs: 'Differs from the saved file',
  unsaved: 'Not saved',
};
const MOST_FAULTS_TOLD = 2;

export function labelOf(plans: PlanKeeper): PlanLabel | null {
  const { planned, plan, faults } = plans;
  if (!planned || !plan) return null;
  const { state, saved } = planned;
  const label = (standing: PlanStatus, text = LABELS[standing]) => ({ standing, text, faults: describeFaults(faults) });
  const isPending = state.kind === 'draft' && (state.job.progress !== null || plans.offer !== null);
  if (isPending || (plan.origin.kind === 'painted' && isBroken({ faults }))) return label('draft');
  if (faults.length === 0) return label(plans.showsSaved ? 'saved' : saved.exists(plan.k) ? 'differs' : 'unsaved');
  return faults.some(({ code }) => code === 'outside-limits') ? label('outside') : label('outside', 'Breaks a rule');
}

/** Whether the solver and the user are done with it, and it keeps every rule. */
export function isFinished({ standing }: PlanLabel): boolean {
  return standing !== 'draft' && standing !== 'outside';
}

/** The first few, and how many more there are. Null if there are none. */
export function describeFaults(faults: readonly PlanFault[]): string | null {
  if (faults.length === 0) return null;
  const rest = faults.length - MOST_FAULTS_TOLD;
  return sentences(
    ...faults.slice(0, MOST_FAULTS_TOLD).map(({ message }) => message),
    rest > 0 ? `It has ${counted(rest, 'more fault')}.` : null,
  );
}

/** Null while nothing is shown. */
export function planWords(plans: PlanKeeper, label: PlanLabel): ResultWords | null {
  const { planned, plan, shown } = plans;
  if (!planned || !plan || !shown) return null;
  const { revision, state } = planned;
  const { problem } = state.job.task;
  const file = withLabels(revision.file, plans.asCounted(plan));
  const { solution } = shown;
  const asked =
    revision.parts === 'auto' || revision.parts === plan.k
      ? []
      : [`The text asks for ${counted(revision.parts, 'part')}.`];
  if (isFinished(label) && plans.isProvable) {
    const words = resultWords(file, problem, solution, plans.origin);
    // However the plan was made, a size that meets the bound proves that the pins cost nothing.
    const { size, lowerBound, objective } = solution;
    const isFree = problem.constraints.pins.length > 0 && size === lowerBound && isSizeBound(problem, solution);
    const note = isFree && describePinCost(file, { size, lowerBound, objective, sizeWithoutPins: size });
    return { ...words, notes: [...new Set([...words.notes, ...(note ? [note] : []), ...asked])] };
  }
  const score = plans.isProvable ? null : scoreOf(revision, plans.asCounted(plan));
  const { size, cut } = score ?? solution;
  const parts = score?.parts.map((part) => ({ size: part.size.amount, vertices: part.vertices })) ?? solution.parts;
  const unassigned = score?.unassigned ?? 0;
  const figure = `size ${formatWeight(size, file.weightDecimals)}`;
  const apart =
    unassigned > 0
      ? `It leaves ${counted(unassigned, 'vertex', 'vertices')} without a part`
      : 'It joins islands to other parts than the solver does';
  const unproved = isFinished(label)
    ? `${apart}, so no bound is quoted.`
    : 'The pins are painted over the plan from before them.';
  return {
    headline: isFinished(label) ? 'Valid' : label.text,
    figure,
    short: `${counted(plan.k, 'part')}, ${figure}`,
    proof: label.faults ?? unproved,
    sizes: describeParts(file, { parts }, problem.shares !== null),
    cut: `Cut ${formatWeight(cut, file.edgeWeightDecimals)}.`,
    notes: asked,
  };
}

export function offerOf(plans: PlanKeeper): Offer | null {
  const { planned, plan, offer } = plans;
  if (!planned || !plan || !offer) return null;
  const { revision, state } = planned;
  const [before, after] = [plan, offer].map((one) => scoreOf(revision, plans.asCounted(one)));
  const moves = `moves ${describeMoves(revision, plan, offer)}`;
  const change = describeChange(revision, before, after);
  const kind = state.job.best ? 'A valid partition was found that' : 'The nearest to the limits that was found';
  const sentence =
    plans.faults.length === 0
      ? `There is a better partition than ${plans.showsSaved ? 'the saved one' : 'this one'}: ${change}. It ${moves}.`
      : `${kind} ${moves}: ${change}.`;
  return { size: after.size, cut: after.cut, moved: countMoved(plan.assignment, offer.assignment), sentence };
}

/** "9 vertices", and where they do not all weigh 1, "9 vertices, of weight 1,354". */
export function describeMoves({ file }: Revision, { assignment: before }: Plan, { assignment: after }: Plan): string {
  const moved = countMoved(before, after);
  const weight = file.graph.weights.reduce(
    (sum, own, v) => (before[v] === after[v] || before[v] === UNASSIGNED ? sum : sum + own),
    0,
  );
  const vertices = counted(moved, 'vertex', 'vertices');
  return weight === moved * 10 ** file.weightDecimals
    ? vertices
    : `${vertices}, of weight ${formatWeight(weight, file.weightDecimals)}`;
}

/** "size 10 instead of 12, cut 7 instead of 9", with whatever else the rules optimise. */
export function describeChange(revision: Revision, before: PlanScore, after: PlanScore): string {
  // Within limits, a size is no merit, and a greater one would read as a worse plan.
  const isSizeTold = !revision.problem.constraints.size || before.faults.some(({ code }) => code === 'outside-limits');
  const [from, to] = [before, after].map((score) => [
    ...(before.k === after.k ? [] : [{ name: 'parts', value: String(score.k) }]),
    ...(isSizeTold ? [{ name: 'size', value: formatWeight(score.size, revision.file.weightDecimals) }] : []),
    ...aimsOf(revision, score).filter(({ name }) => !isSizeTold || name !== 'size'),
  ]);
  return to
    .map(
      ({ name, value }, i) =>
        `${name} ${value} ${from[i].value === value ? 'as before' : `instead of ${from[i].value}`}`,
    )
    .join(', ');
}

/** The figures that the rules optimise, in their order, each under a word or two. */
export function aimsOf({ problem }: Revision, score: PlanScore): { name: string; value: string }[] {
  return problem.objectives.flatMap((objective) => {
    const [name, column] = [objective.name, columnOf(objective)];
    const figure = score.objectives.find((found) => found.name === name && found.column === column);
    const words = name === 'heaviest' ? 'size' : name.replace('-', ' ');
    return figure && name !== 'parts'
      ? { name: column === undefined ? words : `${words} of ${column}`, value: figure.text }
      : [];
  });
}

export function sentences(...parts: (string | null)[]): string {
  return parts.filter((part) => part !== null).join(' ');
}
