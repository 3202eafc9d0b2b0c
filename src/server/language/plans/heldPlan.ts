import { simpleBound } from '../../../certificate/bounds';
import type { Bound } from '../../../certificate/certificate';
import { evidenceFor } from '../../../certificate/evidence';
import { checkPartition, type PartitionFault } from '../../../certificate/verify';
import { findBreaches } from '../../../problem/constraints/constraints';
import { autoPartsOf, type Problem } from '../../../problem/problem';
import type { Presentation } from '../../../protocol/solver';
import type { ShownPlan } from '../../../protocol/views';
import { solutionOf } from '../../../solver/solution';
import { coloursAfter } from '../../solving/colouring';

/** A plan that is on screen because the user has it, whatever the solver finds. It need not be valid. */
export interface HeldPlan {
  /** Without the paint, so that erasing a stroke brings back what was under it. */
  readonly base: ShownPlan;
  readonly shown: Presentation;
  readonly faults: readonly PartitionFault[];
  readonly isValid: boolean;
  /** Whether pins have changed it. It may be valid all the same, but is solved around. */
  readonly hasPaint: boolean;
  /** Whether it stays until the user accepts an offer. If not, a result that moves few vertices replaces it. */
  readonly isFirm: boolean;
}

interface Holding {
  readonly isFirm: boolean;
  /** Whether to lay the pins over it. */
  readonly isPainted?: boolean;
  /** One that is known for the graph and the plan's k. */
  readonly bound?: Bound;
  /** Whose colours to keep, if the plan has none. */
  readonly after?: ShownPlan;
}

/** Whether every vertex has a part, and there are as many parts as the problem asks for. */
export function fitsProblem(problem: Problem, plan: ShownPlan): boolean {
  const { graph, k } = problem;
  const { assignment } = plan;
  const hasRightParts = plan.k <= graph.n && (autoPartsOf(problem) !== null || plan.k === k);
  return hasRightParts && assignment.length === graph.n && assignment.every((part) => part >= 0 && part < plan.k);
}

/** The plan must fit the problem. */
export function holdPlan(problem: Problem, plan: ShownPlan, { isFirm, isPainted, bound, after }: Holding): HeldPlan {
  const { graph } = problem;
  const { pins } = problem.constraints;
  const { k } = plan;
  const assignment = plan.assignment.slice();
  if (isPainted) for (const { vertex, part } of pins) if (part < k) assignment[vertex] = part;
  const faults = checkPartition(graph, k, assignment, pins);
  const colours = plan.colours?.length === k ? plan.colours : coloursAfter(graph, plan, after);
  const known = bound ?? simpleBound(graph, k);
  const shown = {
    solution: solutionOf(problem, k, assignment, known),
    evidence: evidenceFor(graph, k, known),
    colours,
  };
  const isValid = faults.length === 0 && findBreaches(problem, k, assignment).length === 0;
  const hasPaint = pins.some(({ vertex }) => assignment[vertex] !== plan.assignment[vertex]);
  return { base: { k, assignment: plan.assignment, colours }, shown, faults, isValid, hasPaint, isFirm };
}
