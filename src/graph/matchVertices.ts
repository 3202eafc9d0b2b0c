import type { Graph } from './graph';
import { UNASSIGNED, type Assignment } from './partition';

interface NamedGraph {
  readonly graph: Graph;
  /** Null where vertices are known by their numbers. */
  readonly names: readonly string[] | null;
}

/** For each vertex of the edited graph, its number before the edit, or -1 if it is new. */
export function matchVertices(before: NamedGraph, after: NamedGraph): Int32Array {
  return before.names && after.names ? matchNames(before.names, after.names) : matchNumbers(before.graph, after.graph);
}

/** The parts that the vertices of the edited graph had before the edit. */
export function carryOver(assignment: Assignment, previousVertex: Int32Array): Assignment {
  return previousVertex.map((v) => (v < 0 ? UNASSIGNED : assignment[v]));
}

/** Whether most edges of the smaller graph are in the other too. If not, the file holds a different graph now. */
export function sharesMostEdges(before: Graph, after: Graph, previousVertex: Int32Array): boolean {
  const besideOf = new Int32Array(before.n).fill(-1);
  let shared = 0;
  for (let v = 0; v < after.n; v++) {
    const was = previousVertex[v];
    if (was < 0) continue;
    for (let e = before.offsets[was]; e < before.offsets[was + 1]; e++) besideOf[before.neighbours[e]] = v;
    for (let e = after.offsets[v]; e < after.offsets[v + 1]; e++) {
      const u = previousVertex[after.neighbours[e]];
      if (u >= 0 && besideOf[u] === v) shared++;
    }
  }
  return shared > 0.75 * Math.min(before.offsets[before.n], after.offsets[after.n]);
}

function matchNames(before: readonly string[], after: readonly string[]): Int32Array {
  const previous = new Int32Array(after.length);
  // Most edits leave the order alone, and then no table is needed.
  let same = 0;
  for (; same < after.length && before[same] === after[same]; same++) previous[same] = same;
  const unmatched = new Map<string, number>();
  for (let v = same; v < before.length; v++) unmatched.set(before[v], v);
  for (let v = same; v < after.length; v++) {
    previous[v] = unmatched.get(after[v]) ?? -1;
    unmatched.delete(after[v]);
  }
  // A new name in the very place of one that has gone is a renaming.
  for (let v = same; v < after.length && before.length === after.length; v++) {
    if (previous[v] < 0 && unmatched.has(before[v])) previous[v] = v;
  }
  return previous;
}

/** Numbered vertices shift when a run of lines is added or deleted. */
function matchNumbers(before: Graph, after: Graph): Int32Array {
  const added = after.n - before.n;
  const start = added === 0 ? after.n : added < 0 ? findRun(before, after) : findRun(after, before);
  return new Int32Array(after.n).map((_, v) => (v < start ? v : v < start + added ? -1 : v - added));
}

/**
 * The first of the consecutive vertices that `larger` has and `smaller` lacks: the start under which most edges and
 * weights agree. Each of them votes for the range of starts that would keep it, so this takes linear time.
 */
function findRun(larger: Graph, smaller: Graph): number {
  const length = larger.n - smaller.n;
  const voteChanges = new Int32Array(smaller.n + 2);
  const vote = (first: number, last: number) => {
    if (first > last) return;
    voteChanges[first]++;
    voteChanges[last + 1]--;
  };
  const besideKept = new Int32Array(larger.n).fill(-1);
  const besideShifted = new Int32Array(larger.n).fill(-1);
  const markNeighbours = (marks: Int32Array, v: number, mark: number) => {
    for (let e = larger.offsets[v]; e < larger.offsets[v + 1]; e++) marks[larger.neighbours[e]] = mark;
  };

  for (let v = 0; v < smaller.n; v++) {
    if (smaller.weights[v] === larger.weights[v]) vote(v + 1, smaller.n);
    if (smaller.weights[v] === larger.weights[v + length]) vote(0, v);
    markNeighbours(besideKept, v, v);
    markNeighbours(besideShifted, v + length, v);
    for (let e = smaller.offsets[v]; e < smaller.offsets[v + 1]; e++) {
      const u = smaller.neighbours[e];
      if (u < v) continue;
      if (besideKept[u] === v) vote(u + 1, smaller.n);
      if (besideKept[u + length] === v) vote(v + 1, u);
      if (besideShifted[u + length] === v) vote(0, v);
    }
  }

  // Ties go to the latest start, which renumbers the fewest vertices.
  let best = 0;
  for (let start = 0, votes = 0, most = 0; start <= smaller.n; start++) {
    votes += voteChanges[start];
    if (votes >= most) [best, most] = [start, votes];
  }
  return best;
}
