// Comparing and repairing partition files.
import type { GraphFile } from '../../../formats/dialects/graphFile';
import { planFromColumn } from '../../../formats/partitions/columnPlans';
import { parsePartitionFileName } from '../../../formats/partitions/fileName';
import { writePartition } from '../../../formats/partitions/write';
import { counted, listVertices, mentioned } from '../../../formats/text/wording';
import { measure, UNASSIGNED } from '../../../graph/partition';
import { pose } from '../../../problem/pose';
import type { StudyActions } from '../../../protocol/actions';
import { Refusal } from '../../../protocol/channel';
import type { ComparisonView, ShownPlan } from '../../../protocol/views';
import { nameOf } from '../../../protocol/uris';
import { colourParts } from '../../../report/colours';
import { failureMessage } from '../../../report/failures';
import { checkPartitionFile } from '../../../report/partitionFile';
import { formatWeight, resultWords } from '../../../report/summary';
import type { Failure } from '../../../solver/solution';
import { countMoved, numberedLike } from '../../solving/numbering';
import { fitsProblem } from '../plans/heldPlan';
import { describeChange, labelOf, NOT_SAVED, toResultView } from '../plans/planWords';
import type { GraphSession } from '../sessions/graphSession';
import type { Revision } from '../sessions/revision';
import { SolveJob } from '../sessions/solveJob';
import type { Workspace } from '../workspace';
import { currentGraph } from './requirements';

export function createPlanActions(workspace: Workspace): Omit<StudyActions, 'certificate' | 'trace'> {
  async function checkedPartition({ file }: Revision, uri: string) {
    const input = workspace.partition(uri)?.buffer.text ?? (await workspace.files.readExisting(uri));
    return checkPartitionFile(file, input, parsePartitionFileName(uri)?.k ?? null);
  }

  return {
    async compare(uri, partitionFile) {
      const { session, revision } = await currentGraph(workspace, uri);
      const { k, assignment, measures, diagnostics } = await checkedPartition(revision, partitionFile);
      const name = nameOf(partitionFile);
      if (!measures) throw new Refusal(`${name} cannot be drawn. ${diagnostics.at(0)?.message ?? ''}`);
      return compareWith(session, revision, name, { k, assignment });
    },

    async compareColumn(uri, column) {
      const { session, revision } = await currentGraph(workspace, uri);
      return compareWith(session, revision, column, columnPlan(revision, column));
    },

    async showColumn(uri, column) {
      const { session, revision } = await currentGraph(workspace, uri);
      const plan = columnPlan(revision, column);
      if (!fitsProblem(revision.problem, plan))
        throw new Refusal(
          `${mentioned(column)} has ${counted(plan.k, 'part')}. Set the number of parts to that first.`,
        );
      session.plans.show(plan);
      session.publish();
      const faults = labelOf(session.plans)?.faults;
      const verdict = faults
        ? `is not valid. ${faults} A repair will be offered if one is found.`
        : 'keeps every rule.';
      return `The plan in ${mentioned(column)} is on screen, and ${verdict}`;
    },

    async repair(uri, partitionFile) {
      const { revision } = await currentGraph(workspace, uri);
      const { file } = revision;
      const { k, assignment: initial, measures, feasible } = await checkedPartition(revision, partitionFile);
      const { shares } = file.rules;
      if (shares && shares.length !== k)
        throw new Refusal(
          `${nameOf(partitionFile)} has ${counted(k, 'part')}, but there are ${counted(shares.length, 'share')}.`,
        );
      const task = { problem: pose(file, k), options: { initial, effort: 'normal' as const } };
      const job = new SolveJob(workspace.pool, task, { isUrgent: () => true, onChange: () => undefined });
      workspace.oneOffSignal.addEventListener('abort', () => job.cancel(), { once: true });
      await job.done;
      if (job.fault) throw new Refusal(job.fault);
      if (job.failure) throw new Refusal(failureMessage(file, job.failure));
      if (!job.best) return null;

      const { solution } = job.best;
      const moved = countMoved(initial, solution.assignment);
      if (feasible && moved === 0)
        return {
          text: null,
          message: `Nothing better was found. ${resultWords(file, task.problem, solution, 'given').proof}`,
        };
      const change = measures
        ? describeChange(file, measures, solution)
        : `size ${formatWeight(solution.size, file.weightDecimals)}`;
      return {
        text: Buffer.from(writePartition(file, solution.assignment)).toString(),
        message: `${feasible ? 'Improved' : 'Repaired'} by moving ${counted(moved, 'vertex', 'vertices')}: ${change}. Save the file to keep it.`,
      };
    },
  };
}

/** The command line's advice, to use another algorithm, is of no use here. */
function whyNoTrace(file: GraphFile, failure: Failure): string {
  if (failure.reason === 'paper-disconnected')
    return 'Step Through needs a connected graph, and this one has islands. Add @islands link to join them.';
  if (failure.reason === 'paper-initial')
    return `Step Through cannot start from that partition: ${failure.detail}. Repair it, or start from a poor partition.`;
  return failureMessage(file, failure);
}

function columnPlan({ file }: Revision, name: string): ShownPlan {
  const plan = planFromColumn(file, name);
  if (!plan) throw new Refusal(`There is no column ${mentioned(name)}.`);
  const unassigned = plan.assignment.indexOf(UNASSIGNED);
  if (unassigned >= 0) throw new Refusal(`${mentioned(name)} gives ${listVertices(file, [unassigned])} no part.`);
  return { k: plan.k, assignment: plan.assignment };
}

/** Ours is the plan on screen if that is valid and has as many parts, unless it is the very same; else the solver's. */
async function compareWith(
  session: GraphSession,
  revision: Revision,
  fileName: string,
  { k, assignment }: ShownPlan,
): Promise<ComparisonView> {
  const job = session.jobFor(k);
  await job?.done;
  const { shown } = session;
  const isOurs =
    shown?.solution.k === k &&
    session.plans.planned?.screen.isValid &&
    countMoved(shown.solution.assignment, assignment) > 0;
  const own = isOurs ? shown : job?.best;
  const problem = pose(revision.file, k);
  const measures = measure(problem.graph, k, assignment);
  const view = { ...measures, revision: revision.revision, fileName, k, assignment };
  if (!own) return { ...view, ours: null };
  const words = resultWords(revision.file, own === shown ? revision.problem : problem, own.solution, 'given');
  const solution = numberedLike(problem, own.solution, assignment);
  const matched = { ...own, solution, colours: colourParts(problem.graph, k, solution.assignment) };
  return { ...view, ours: toResultView({ ...revision, problem }, matched, NOT_SAVED, words) };
}
