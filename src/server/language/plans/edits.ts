// What an edit of the text means for the plan that was on screen.
import { isDeepStrictEqual } from 'node:util';
import { carryOver, sharesMostEdges } from '../../../graph/matchVertices';
import type { Pin } from '../../../graph/partition';
import type { Rules } from '../../../problem/options';
import type { ShownPlan } from '../../../protocol/views';
import type { Revision } from '../sessions/revision';

/** A `stroke` says something about particular vertices, and leaves the graph and all other rules as they were. */
export type EditKind = 'stroke' | 'rules' | 'graph' | 'other-graph';

export function kindOfEdit(before: Revision, after: Revision): EditKind {
  const { previousVertex } = after;
  if (!isDeepStrictEqual(before.problem.graph, after.problem.graph))
    return previousVertex && sharesMostEdges(before.file.graph, after.file.graph, previousVertex)
      ? 'graph'
      : 'other-graph';
  return hasSameRules(before, after) && !isDeepStrictEqual(paintOf(before), paintOf(after)) ? 'stroke' : 'rules';
}

/** In what is asked of every part, as opposed to of particular vertices. */
export function hasSameRules(before: Revision, after: Revision): boolean {
  const general = ({ file, parts }: Revision) => ({ ...file.rules, ...paintRules({}), part: null, k: parts });
  return isDeepStrictEqual(general(before), general(after));
}

/** Under another objective, staying close to the old plan would hide what that changes. */
export function hasSameGoal(before: Revision, after: Revision): boolean {
  const goal = ({ file: { rules }, parts }: Revision) => {
    const { objective, slack = 0, shares, keepWhole, tolerance, minSize, maxSize } = rules;
    const limits = parts === 'auto' ? [minSize, maxSize] : (tolerance ?? minSize ?? maxSize) !== undefined;
    return { objective, hasSlack: slack > 0, shares, keepWhole, limits };
  };
  return isDeepStrictEqual(goal(before), goal(after));
}

/** The solver's plan in the vertex numbers of `next`, as a start. New vertices have no part. */
export function carried(plan: ShownPlan, { previousVertex }: Revision): ShownPlan {
  return previousVertex ? { ...plan, assignment: carryOver(plan.assignment, previousVertex) } : plan;
}

/** The plan itself if it keeps the pins. */
export function painted(plan: ShownPlan, pins: readonly Pin[]): ShownPlan {
  const strokes = pins.filter(({ vertex, part }) => part < plan.k && plan.assignment[vertex] !== part);
  if (strokes.length === 0) return plan;
  const assignment = plan.assignment.slice();
  for (const { vertex, part } of strokes) assignment[vertex] = part;
  return { ...plan, assignment, origin: { kind: 'painted' } };
}

export function newPins(before: Revision, after: Revision): Pin[] {
  const partOf = new Map(before.problem.constraints.pins.map(({ vertex, part }) => [vertex, part]));
  return after.problem.constraints.pins.filter(({ vertex, part }) => partOf.get(vertex) !== part);
}

function paintOf({ file }: Revision) {
  return { pins: file.pins, ...paintRules(file.rules) };
}

function paintRules({ together, apart, lock, centre }: Rules) {
  return { together, apart, lock, centre };
}
