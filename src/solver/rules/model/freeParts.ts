import { findComponents } from '../../../graph/components';
import type { Graph } from '../../../graph/graph';
import { type Assignment, UNASSIGNED } from '../../../graph/partition';
import type { Context } from '../../kernel/context';
import { SCHEDULE } from '../../presets/rules';
import { type Instance, restrict } from './instance';

/** The parts that are not locked and the vertices that are left for them, as an instance of their own. */
export interface FreeParts {
  readonly instance: Instance;
  /** From an assignment of the instance to one of the whole graph, and back. Each makes a new array. */
  readonly lift: (part: Assignment) => Assignment;
  readonly lower: (assignment: Assignment) => Assignment;
}

export function allParts(instance: Instance): FreeParts {
  return { instance, lift: (part) => part.slice(), lower: (assignment) => assignment.slice() };
}

/** Null if a locked part is in pieces, or if the other parts cannot cover the rest. */
export function freePartsOf(context: Context, whole: Instance, locked: readonly number[]): FreeParts | null {
  const { graph, k, pinOf } = whole;
  const isLarge = graph.n >= SCHEDULE.renumberFrom;
  if (locked.length === 0 && !isLarge) return allParts(whole);
  const isLocked = new Set(locked);
  const labels = pinOf?.map((p) => (isLocked.has(p) ? p : UNASSIGNED)) ?? new Int32Array(graph.n).fill(UNASSIGNED);
  const parts = Array.from({ length: k }, (_, p) => p).filter((p) => !isLocked.has(p));
  const { vertices, pieces } = breadthFirst(graph, labels);
  if (locked.length > 0 && findComponents(graph, labels).count - pieces > locked.length) return null;
  if (pieces > parts.length || parts.length > vertices.length) return null;

  const places = new Int32Array(k).fill(UNASSIGNED);
  parts.forEach((p, i) => (places[p] = i));
  return {
    instance: restrict(context, whole, parts, vertices),
    lift(part) {
      const assignment = labels.slice();
      for (let i = 0; i < vertices.length; i++) assignment[vertices[i]] = parts[part[i]];
      return assignment;
    },
    lower: (assignment) => vertices.map((v) => (assignment[v] === UNASSIGNED ? UNASSIGNED : places[assignment[v]])),
  };
}

/** The vertices without a label. In this order neighbours lie close in memory, which speeds up a large graph. */
function breadthFirst({ n, offsets, neighbours }: Graph, labels: Assignment): { vertices: Int32Array; pieces: number } {
  const vertices = new Int32Array(n);
  const isListed = new Uint8Array(n);
  for (let v = 0; v < n; v++) if (labels[v] !== UNASSIGNED) isListed[v] = 1;
  let [length, pieces] = [0, 0];
  for (let root = 0; root < n; root++) {
    if (isListed[root]) continue;
    pieces++;
    isListed[root] = 1;
    vertices[length] = root;
    for (let head = length++; head < length; head++) {
      for (let e = offsets[vertices[head]], end = offsets[vertices[head] + 1]; e < end; e++) {
        if (isListed[neighbours[e]]) continue;
        isListed[neighbours[e]] = 1;
        vertices[length++] = neighbours[e];
      }
    }
  }
  return { vertices: vertices.subarray(0, length), pieces };
}
