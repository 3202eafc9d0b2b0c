import { findComponents } from '../../graph/components';
import type { Graph } from '../../graph/graph';
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { sumByPart } from '../../problem/setting';
import type { Context } from '../kernel/context';
import { findContradiction, tabulatePins } from '../pins/pinTable';
import { SCHEDULE } from '../presets/annealing';
import { type Instance, listPins, restrict } from './instance';

/** The parts that are not locked and the vertices that are left for them, as an instance of their own. */
export interface FreeParts {
  readonly instance: Instance;
  /** From an assignment of the instance to one of the whole graph, and back. Each makes a new array. */
  readonly lift: (part: Assignment) => Assignment;
  readonly lower: (assignment: Assignment) => Assignment;
}

function allParts(instance: Instance): FreeParts {
  return { instance, lift: (part) => part.slice(), lower: (assignment) => assignment.slice() };
}

/** Where a locked part is in pieces, or the others cannot cover the rest, all parts are free: there is a nearest plan. */
export function freePartsOf(context: Context, whole: Instance, locked: readonly number[]): FreeParts {
  const { graph, k, pinOf } = whole;
  const isLarge = graph.n >= SCHEDULE.renumberFrom;
  if (locked.length === 0 && !isLarge) return allParts(whole);
  const isLocked = new Set(locked);
  const labels = pinOf?.map((p) => (isLocked.has(p) ? p : UNASSIGNED)) ?? new Int32Array(graph.n).fill(UNASSIGNED);
  const parts = Array.from({ length: k }, (_, p) => p).filter((p) => !isLocked.has(p));
  const { vertices, pieces } = breadthFirst(graph, labels);
  if (locked.length > 0 && findComponents(graph, labels).count - pieces > locked.length) return allParts(whole);
  if (pieces > parts.length || parts.length > vertices.length) return allParts(whole);

  const instance = { ...restrict(context, whole, parts, vertices), quotas: quotasLeft(whole, labels, locked) };
  const pins = listPins(instance);
  if (
    locked.length > 0 &&
    findContradiction(tabulatePins(vertices.length, parts.length, pins), parts.length, findComponents(instance.graph))
  )
    return allParts(whole);

  const places = new Int32Array(k).fill(UNASSIGNED);
  parts.forEach((p, i) => (places[p] = i));
  return {
    instance,
    lift(part) {
      const assignment = labels.slice();
      for (let i = 0; i < vertices.length; i++) assignment[vertices[i]] = parts[part[i]];
      return assignment;
    },
    lower: (assignment) => vertices.map((v) => (assignment[v] === UNASSIGNED ? UNASSIGNED : places[assignment[v]])),
  };
}

function quotasLeft({ k, ranges, quotas }: Instance, labels: Assignment, locked: readonly number[]): number[] {
  const loads = ranges.map(({ weights }) => sumByPart(weights, k, labels));
  const meets = (p: number, quota: number) =>
    ranges.every((range, i) => range.quota !== quota || loads[i][p] >= range.least[p]);
  return quotas.map((count, quota) => Math.max(0, count - locked.filter((p) => meets(p, quota)).length));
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
