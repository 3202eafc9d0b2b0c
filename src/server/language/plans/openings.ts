// How a new revision begins: with which plan held on screen, and with which solve. Nothing here reads a file or starts a job.
import { isDeepStrictEqual } from 'node:util';
import { checkPartition } from '../../../certificate/verify';
import { edgeCount, totalWeight } from '../../../graph/graph';
import { carryOver, sharesMostEdges } from '../../../graph/matchVertices';
import type { Assignment } from '../../../graph/partition';
import { columnOf } from '../../../problem/objectives/objectives';
import { autoPartsOf, type Problem } from '../../../problem/problem';
import type { Aim } from '../../../protocol/solver';
import type { Remembered } from '../../../protocol/sync';
import type { ShownPlan } from '../../../protocol/views';
import type { Revision } from '../sessions/revision';
import { fitsProblem, type HeldPlan, holdPlan } from './heldPlan';
import type { Screen } from './screen';

export interface Opening {
  readonly held?: HeldPlan;
  readonly aim?: Aim;
  /** The plan whose numbers and colours are kept. */
  readonly previous?: ShownPlan;
  /** The warm start, and whether to give up a little size rather than move many vertices from it. */
  readonly initial?: Assignment;
  readonly steady?: boolean;
}

export interface Before {
  readonly revision: Revision;
  readonly screen: Screen;
  /** Whether the screen showed the saved plan. */
  readonly wasSaved: boolean;
}

/** A valid plan is compared with the best that the solver finds. Any other is mended, where it must be. */
export function around(held: HeldPlan, freed: readonly number[] = []): Opening {
  const { lowerBound, certificate } = held.shown.solution;
  const isSound = held.isValid && !held.hasPaint && freed.length === 0;
  const aim: Aim = isSound ? { kind: 'matched' } : { kind: 'near', bound: { lowerBound, certificate }, freed };
  return { held, aim, previous: held.base };
}

/** With no plan to carry over: the one from before a reload, else the saved one. Each must have connected parts. */
export function firstOpening(problem: Problem, remembered: Remembered | null, saved: ShownPlan | null): Opening {
  const { graph } = problem;
  const { pins } = problem.constraints;
  const isWhole = (plan: ShownPlan, kept = pins) =>
    fitsProblem(problem, plan) && checkPartition(graph, plan.k, plan.assignment, kept).length === 0;
  const recalled = remembered && isWhole(remembered, []) ? remembered : undefined;
  if (saved && isWhole(saved) && (!recalled || recalled.isSaved))
    return around(holdPlan(problem, saved, { isFirm: true, after: recalled }));
  if (!recalled) return {};
  if ((recalled.fingerprint ?? fingerprintOf(problem)) !== fingerprintOf(problem))
    return { aim: { kind: 'matched' }, previous: recalled, initial: recalled.assignment, steady: true };
  return around(holdPlan(problem, recalled, { isFirm: isWhole(recalled), isPainted: true }));
}

/** After an edit that changes the problem. `saved` is the plan in the file for the new revision. */
export function nextOpening({ revision, screen, wasSaved }: Before, next: Revision, saved: ShownPlan | null): Opening {
  const [old, problem] = [revision.problem, next.problem];
  const carried = carry(revision, screen.plan ?? screen.job.task.previous, next);
  if (!carried || (autoPartsOf(problem) === null && carried.k !== problem.k)) return firstOpening(problem, null, saved);

  const isSameGraph = isDeepStrictEqual(old.graph, problem.graph);
  const hasSameRules = isDeepStrictEqual(rulesBeyondPaint(old), rulesBeyondPaint(problem));
  const bound = isSameGraph ? screen.shown?.solution : undefined;
  // Under another objective, staying close to the old plan would hide what that changes.
  const start = isDeepStrictEqual(goalOf(old), goalOf(problem)) ? { initial: carried.assignment } : {};
  const isStroke = isSameGraph && hasSameRules;
  const isWorkedOn = screen.held !== null || old.constraints.pins.length > 0 || screen.job.task.aim?.kind === 'near';
  const isHeld = isStroke || wasSaved || (isSameGraph ? isWorkedOn : screen.held?.isValid === false);
  if (!isHeld || !fitsProblem(problem, carried))
    return { aim: { kind: 'matched' }, previous: carried, ...start, steady: hasSameRules };

  const held = holdPlan(problem, carried, { isFirm: false, isPainted: true, bound });
  if (isStroke) {
    const freed = freedParts(old, problem, carried);
    return around({ ...held, isFirm: held.isValid && !held.hasPaint && freed.length === 0 }, freed);
  }
  return { ...around({ ...held, isFirm: wasSaved && !held.hasPaint && held.faults.length === 0 }), ...start };
}

/** Tells most changes of a problem from none, at the cost of one pass over the weights. */
export function fingerprintOf(problem: Problem): string {
  const { graph } = problem;
  const { pins } = problem.constraints;
  return JSON.stringify([totalWeight(graph), edgeCount(graph), pins.length, rulesBeyondPaint(problem)]);
}

/** The plan in the vertex numbers of `next`; undefined if the file holds a different graph now. */
function carry(
  revision: Revision,
  plan: ShownPlan | undefined,
  { file, previousVertex }: Revision,
): ShownPlan | undefined {
  if (!plan || !previousVertex || !sharesMostEdges(revision.file.graph, file.graph, previousVertex)) return undefined;
  return { ...plan, assignment: carryOver(plan.assignment, previousVertex) };
}

/** The parts that have lost pins. Unlocking a part frees nothing, since it only allows later changes. */
function freedParts(old: Problem, problem: Problem, { assignment }: ShownPlan): number[] {
  const pinned = new Set(problem.constraints.pins.map(({ vertex }) => vertex));
  const lost = old.constraints.pins.filter(
    ({ vertex, part }) => !pinned.has(vertex) && !old.constraints.locked.includes(part),
  );
  return [...new Set(lost.map(({ vertex }) => assignment[vertex]))];
}

/** What is asked of every part, as opposed to of particular vertices. */
function rulesBeyondPaint(problem: Problem) {
  const { slack } = problem;
  const { tolerance = null, minSize = null, maxSize = null } = problem.constraints.size ?? {};
  const { balances } = problem.constraints;
  const further = balances.map((balance) => [balance.name, balance.tolerance]);
  return { ...goalOf(problem), slack, tolerance, minSize, maxSize, further };
}

function goalOf(problem: Problem) {
  const { objectives, slack, shares, constraints } = problem;
  const sizes = autoPartsOf(problem) && [constraints.size?.minSize, constraints.size?.maxSize];
  const goals = objectives.map((objective) => [objective.name, columnOf(objective)]);
  return { goals, hasSlack: slack > 0, shares, sizes };
}
