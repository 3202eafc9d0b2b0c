// Plans that come from outside the history: from a file or from a column.
import type { GraphData } from '../../../formats/graphData';
import { planFromColumn } from '../../../formats/partitions/columnPlans';
import { parsePartitionFileName } from '../../../formats/partitions/fileName';
import { readGivenPlan } from '../../../formats/partitions/givenPlan';
import { labelIdentity } from '../../../formats/partitions/labels';
import { areOwnLabels, type Plan, planOf } from '../../../formats/partitions/plan';
import { counted, mentioned } from '../../../formats/text/wording';
import { UNASSIGNED } from '../../../graph/partition';
import { Refusal } from '../../../protocol/channel';
import { nameOf } from '../../../protocol/uris';
import type { ShownPlan } from '../../../protocol/views';
import { alignPlan } from '../../../report/score/matching';
import { filledIn, UNKNOWN } from '../history/vertexKeys';
import type { Revision } from '../sessions/revision';

export interface FilePlan {
  /** Just as the file has it. */
  readonly plan: Plan;
  /** Where the graph has gained vertices since, each has joined its neighbours' part. */
  readonly completed: Plan;
}

/** What a file has that was written before an edit of the graph. */
const OUTDATED = ['missing-vertex', 'unknown-name'];

/** Refuses a file that cannot be read, with its name and its line. */
export function planInFile({ file, problem }: Revision, uri: string, input: string | Uint8Array): FilePlan {
  const name = nameOf(uri);
  const read = readGivenPlan(file, { bytes: Buffer.from(input) }, { k: parsePartitionFileName(uri)?.k });
  const errors = read.diagnostics.filter(({ severity }) => severity === 'error');
  // A vertex without a line is new, but one whose line gives no part is meant to have none.
  const isNew = (v: number) => read.assignment[v] === UNASSIGNED && !read.rangeOf(v);
  const open = errors.length === 0 ? read.assignment : read.assignment.map((part, v) => (isNew(v) ? UNKNOWN : part));
  const isMostlyThere = 2 * open.filter((part) => part === UNKNOWN).length < open.length;
  const error = errors.find(({ code }) => !isMostlyThere || !OUTDATED.includes(code));
  if (error) throw new Refusal(`${name}, line ${error.range.start.line + 1}: ${error.message}`);
  if (read.k > file.graph.n) throw new Refusal(`${name} has ${counted(read.k, 'part')}, more than there are vertices.`);
  const plan = planOf(read, { kind: 'file', path: name });
  return { plan, completed: { ...plan, assignment: filledIn(problem.graph, open, UNKNOWN) } };
}

export function planInColumn(file: GraphData, column: string): Plan {
  const read = planFromColumn(file, column);
  if (!read) throw new Refusal(`There is no column ${mentioned(column)}.`);
  if (read.k === 0) throw new Refusal(`${mentioned(column)} gives no vertex a part.`);
  return planOf(read, { kind: 'column', column });
}

/**
 * Pins and names in the text go by the numbers of the user's parts. So a plan with labels of its own, or from a column,
 * has its parts matched to those of the user's plan, or else to the pins. Shares go by the plan's own order.
 */
export function matchedToUser({ file }: Revision, plan: ShownPlan, user: ShownPlan | null): ShownPlan {
  const { graph, pins, rules } = file;
  const isForeign = plan.origin.kind === 'column' || areOwnLabels(plan.labels);
  const usesNames = plan.labels.every((label) => rules.part?.some(({ name }) => name === label));
  if (!isForeign || usesNames || rules.shares || (pins.length === 0 && !rules.part)) return plan;
  if (user?.k === plan.k) return alignPlan(graph.weights, plan, user);
  const pinned = new Int32Array(plan.assignment.length).fill(UNASSIGNED);
  for (const { vertex, part } of pins) pinned[vertex] = part;
  // Each pin counts once, whatever its vertex weighs.
  return alignPlan(new Float64Array(graph.n), plan, {
    k: pins.reduce((k, { part }) => Math.max(k, part + 1), 0),
    assignment: pinned,
  });
}

/** Whether every vertex has the same label in both, in whatever order the parts stand. */
export function isSamePlan(a: Plan, b: Plan): boolean {
  const partIn = new Map(b.labels.map((label, part) => [labelIdentity(label), part]));
  const same = a.labels.map((label) => partIn.get(labelIdentity(label)));
  return a.k === b.k && a.assignment.every((part, v) => (part === UNASSIGNED ? part : same[part]) === b.assignment[v]);
}
