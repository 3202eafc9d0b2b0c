import { findComponents } from '../../../graph/components';
import { type Assignment, UNASSIGNED } from '../../../graph/partition';
import type { Context } from '../../kernel/context';
import { type Instance, restrict } from './instance';

/** The parts that are not locked and the vertices that are left for them, as an instance of their own. */
export interface Unlocked {
  readonly instance: Instance;
  /** From an assignment of the instance to one of the whole graph, and back. Each makes a new array. */
  readonly lift: (part: Assignment) => Assignment;
  readonly lower: (assignment: Assignment) => Assignment;
}

export function withoutLocks(instance: Instance): Unlocked {
  return { instance, lift: (part) => part.slice(), lower: (assignment) => assignment.slice() };
}

/** Null if a locked part is in pieces, or if the other parts cannot cover the rest. */
export function takeOutLocks(context: Context, whole: Instance, locked: readonly number[]): Unlocked | null {
  const { graph, k, pinOf } = whole;
  if (!pinOf || locked.length === 0) return withoutLocks(whole);
  const isLocked = new Set(locked);
  const labels = pinOf.map((p) => (isLocked.has(p) ? p : UNASSIGNED));
  const parts = Array.from({ length: k }, (_, p) => p).filter((p) => !isLocked.has(p));
  const vertices = Array.from(labels.keys()).filter((v) => labels[v] === UNASSIGNED);
  const instance = restrict(context, whole, parts, vertices);
  const pieces = findComponents(instance.graph).count;
  if (findComponents(graph, labels).count - pieces > locked.length) return null;
  if (pieces > parts.length || parts.length > vertices.length) return null;

  const places = new Map(parts.map((p, i) => [p, i]));
  return {
    instance,
    lift(part) {
      const assignment = labels.slice();
      vertices.forEach((v, i) => (assignment[v] = parts[part[i]]));
      return assignment;
    },
    lower: (assignment) => Int32Array.from(vertices, (v) => places.get(assignment[v]) ?? UNASSIGNED),
  };
}
