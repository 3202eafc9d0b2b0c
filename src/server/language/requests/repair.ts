// Repairing a partition file: only the cells of the vertices that move are changed.
import { parsePartitionFileName } from '../../../formats/partitions/fileName';
import { type Plan, planOf, withLabels } from '../../../formats/partitions/plan';
import { rewritePartition } from '../../../formats/partitions/rewrite';
import { writePartition } from '../../../formats/partitions/write';
import { counted } from '../../../formats/text/wording';
import { UNASSIGNED } from '../../../graph/partition';
import { pose } from '../../../problem/pose';
import { Refusal } from '../../../protocol/channel';
import type { RepairedText } from '../../../protocol/plans';
import type { SolveTask } from '../../../protocol/solver';
import { nameOf } from '../../../protocol/uris';
import { failureMessage } from '../../../report/failures';
import { checkPartitionFile } from '../../../report/partitionFile';
import { resultWords } from '../../../report/summary';
import { countMoved } from '../../solving/numbering';
import { faultsOf } from '../plans/judgedPlan';
import { leastChangeFrom } from '../plans/leastChange';
import { matchedToUser } from '../plans/planSources';
import { describeChange, describeMoves } from '../plans/planWords';
import { scoreOf } from '../plans/scores';
import type { Revision } from '../sessions/revision';
import { SolveJob } from '../sessions/solveJob';
import { onThreads } from '../sessions/solveJobs';
import type { Workspace } from '../workspace';
import { contentOf } from './findPlan';
import { currentGraph } from './requirements';

export async function repairFile(
  workspace: Workspace,
  uri: string,
  partitionFile: string,
  text?: string,
): Promise<RepairedText | null> {
  const { session, revision } = await currentGraph(workspace, uri);
  const { file } = revision;
  const name = nameOf(partitionFile);
  const content = text ?? Buffer.from(await contentOf(workspace, revision, partitionFile)).toString();
  const read = checkPartitionFile(file, content, parsePartitionFileName(partitionFile)?.k ?? null);
  const { k, feasible } = read;
  const { shares } = file.rules;
  if (shares && shares.length !== k)
    throw new Refusal(`${name} has ${counted(k, 'part')}, but there are ${counted(shares.length, 'share')}.`);

  const given = planOf(read, { kind: 'file', path: name });
  const before = k > file.graph.n ? given : matchedToUser(revision, given, session.plans.plan);
  // A valid plan is improved where that is worth its moves.
  const task: SolveTask = feasible
    ? { problem: pose(file, k), options: { initial: before.assignment } }
    : { problem: leastChangeFrom(revision, before), options: { without: ['relax'] } };
  const job = new SolveJob(workspace.pool, onThreads(task, workspace.settings), {
    isUrgent: () => true,
    onChange: () => undefined,
  });
  workspace.oneOffSignal.addEventListener('abort', () => job.cancel(), { once: true });
  await job.done;
  if (job.fault) throw new Refusal(job.fault);
  if (job.failure) throw new Refusal(failureMessage(withLabels(file, before), job.failure));
  if (!job.best) return null;

  const { solution } = job.best;
  if (feasible && countMoved(before.assignment, solution.assignment) === 0)
    return {
      text: null,
      message: `Nothing better was found. ${resultWords(file, task.problem, solution, 'given').proof}`,
    };
  const after = sparingWater(revision, before, {
    ...before,
    assignment: solution.assignment,
    origin: { kind: 'repaired' },
  });
  if (session.current === revision) {
    session.plans.note(after, 'repaired');
    session.publish();
  }
  const rewritten = rewritePartition(file, content, after);
  const change = describeChange(revision, scoreOf(revision, before), scoreOf(revision, after));
  const placed = before.assignment.filter((part, v) => part === UNASSIGNED && after.assignment[v] !== part).length;
  const placing = placed > 0 ? `, and giving a part to ${counted(placed, 'vertex', 'vertices')}` : '';
  return {
    text: Buffer.from(rewritten ?? writePartition(withLabels(file, after), after.assignment)).toString(),
    message: `${feasible ? 'Improved' : 'Repaired'} by moving ${describeMoves(revision, before, after)}${placing}: ${change}. Save the file to keep it.`,
  };
}

/** What had no part and weighs nothing is left without one, unless a part needs it to be connected. */
function sparingWater(revision: Revision, before: Plan, after: Plan): Plan {
  const { weights } = revision.file.graph;
  if (!before.assignment.includes(UNASSIGNED)) return after;
  const assignment = after.assignment.map((part, v) =>
    before.assignment[v] === UNASSIGNED && weights[v] === 0 ? UNASSIGNED : part,
  );
  const spared = { ...after, assignment };
  return faultsOf(revision, spared).length === 0 ? spared : after;
}
