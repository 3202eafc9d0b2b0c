import { simpleBound } from '../../../certificate/bounds';
import type { Bound } from '../../../certificate/certificate';
import { evidenceFor } from '../../../certificate/evidence';
import { checkPartition } from '../../../certificate/verify';
import { UNASSIGNED } from '../../../graph/partition';
import { pose } from '../../../problem/pose';
import type { Problem } from '../../../problem/problem';
import type { Presentation } from '../../../protocol/solver';
import type { ShownPlan } from '../../../protocol/views';
import { type PlanFault, planFaults } from '../../../report/score/score';
import { solutionOf } from '../../../solver/solution';
import { coloursAfter } from '../../solving/colouring';
import { filledIn } from '../history/vertexKeys';
import type { Revision } from '../sessions/revision';

/** A plan held against the rules of one text. It need not be valid. */
export interface JudgedPlan {
  readonly plan: ShownPlan;
  readonly faults: readonly PlanFault[];
  /** As the solver would have it: a vertex without a part has that of its neighbours. */
  readonly whole: Presentation;
  /** Whether the solver could have made it, so that its bounds hold: it gives every vertex a part, and needs no links of its own. */
  readonly isProvable: boolean;
}

interface Known {
  /** One that holds for the graph and the plan's k. */
  readonly bound?: Bound;
  /** Whose colours to keep, if the plan has none. */
  readonly after?: ShownPlan | null;
}

/** The text's rules for a plan of k parts, whatever number the text asks for. */
export function problemFor({ file, problem, parts }: Revision, k: number): Problem {
  return parts === 'auto' || parts === k ? problem : pose(file, k);
}

export function judge(revision: Revision, plan: ShownPlan, { bound, after }: Known = {}): JudgedPlan {
  const { k } = plan;
  const problem = problemFor(revision, k);
  const { graph } = problem;
  const colours = plan.colours ?? coloursAfter(graph, plan, after ?? undefined);
  const known = bound ?? simpleBound(graph, k);
  const solution = solutionOf(problem, k, filledIn(graph, plan.assignment, UNASSIGNED), known);
  return {
    plan: { ...plan, colours },
    faults: faultsOf(revision, plan),
    isProvable:
      !plan.assignment.includes(UNASSIGNED) &&
      (problem.links.length === 0 || checkPartition(graph, k, plan.assignment).length === 0),
    whole: { solution, evidence: evidenceFor(graph, k, known), colours },
  };
}

export function faultsOf({ file }: Revision, plan: ShownPlan): readonly PlanFault[] {
  return planFaults(file, plan);
}

/** Whether it is anything but k connected parts, whatever the rules. */
export function isBroken({ faults }: Pick<JudgedPlan, 'faults'>): boolean {
  return faults.some(({ code }) => code === 'part-in-pieces' || code === 'empty-part');
}
