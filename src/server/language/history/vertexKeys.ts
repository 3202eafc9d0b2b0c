// How a plan finds its vertices again after the graph has been edited.
import { createHash, randomUUID } from 'node:crypto';
import type { GraphData } from '../../../formats/graphData';
import { type Graph, neighboursOf } from '../../../graph/graph';
import { type Assignment, UNASSIGNED } from '../../../graph/partition';

/** What tells the vertices of one text apart: their names, or else the numbers that they had at first. */
export interface VertexKeys {
  readonly id: string;
  /** A count stands for the numbers from 1, so that a large METIS graph needs no list. */
  readonly keys: readonly string[] | number;
}

/** In an assignment, a vertex that the plan has never heard of. */
export const UNKNOWN = -2;

export function digestOf(...contents: (string | NodeJS.ArrayBufferView)[]): string {
  return contents
    .reduce((hash, content) => hash.update(content).update('\0'), createHash('sha256'))
    .digest('hex')
    .slice(0, 32);
}

/** Of the edges and the names, which are what a plan's vertices are known by. */
export function graphDigest({ graph, names }: Pick<GraphData, 'graph' | 'names'>): string {
  return digestOf(graph.offsets, graph.neighbours, names?.join('\n') ?? '');
}

export function vertexKeys(keys: VertexKeys['keys']): VertexKeys {
  return { keys, id: typeof keys === 'number' ? String(keys) : digestOf(keys.join('\n')) };
}

export function countOf({ keys }: VertexKeys): number {
  return typeof keys === 'number' ? keys : keys.length;
}

function keyAt({ keys }: VertexKeys, v: number): string {
  return typeof keys === 'number' ? String(v + 1) : keys[v];
}

/** Numbered vertices keep their keys when lines are added or deleted before them. */
export function keysAfterEdit(before: VertexKeys, previousVertex: Int32Array): VertexKeys {
  if (previousVertex.length === countOf(before) && previousVertex.every((was, v) => was === v)) return before;
  const edit = randomUUID().slice(0, 8);
  return vertexKeys(Array.from(previousVertex, (was, v) => (was < 0 ? `${edit}:${v}` : keyAt(before, was))));
}

/** For each vertex of `now`, its number in `then`, or -1. `formerNames` follows the vertices that were renamed. */
export function matchKeys(
  then: VertexKeys,
  now: VertexKeys,
  formerNames: ReadonlyMap<string, readonly string[]>,
): Int32Array {
  const unmatched = new Map<string, number>();
  for (let v = 0; v < countOf(then); v++) unmatched.set(keyAt(then, v), v);
  const take = (key: string): number => {
    const was = unmatched.get(key) ?? -1;
    unmatched.delete(key);
    return was;
  };
  const previous = new Int32Array(countOf(now)).map((_, v) => take(keyAt(now, v)));
  return previous.map((was, v) => {
    if (was >= 0) return was;
    // A new name in the very place of one that has gone is a renaming too.
    const inPlace = countOf(then) === countOf(now) ? [keyAt(then, v)] : [];
    const former = [...(formerNames.get(keyAt(now, v)) ?? []), ...inPlace].find((key) => unmatched.has(key));
    return former === undefined ? -1 : take(former);
  });
}

/** Gives each vertex that is marked `open` the part that most of its neighbours have, working inwards. */
export function filledIn(graph: Graph, assignment: Assignment, open: typeof UNKNOWN | typeof UNASSIGNED): Assignment {
  if (!assignment.includes(open)) return assignment;
  const filled = assignment.slice();
  const queue = Array.from(filled.keys()).filter((v) => filled[v] === open);
  for (const v of queue) {
    if (filled[v] !== open) continue;
    const votes = new Map<number, number>();
    for (const u of neighboursOf(graph, v)) if (filled[u] >= 0) votes.set(filled[u], (votes.get(filled[u]) ?? 0) + 1);
    if (votes.size === 0) continue;
    filled[v] = [...votes].reduce((most, vote) => (vote[1] > most[1] ? vote : most))[0];
    for (const u of neighboursOf(graph, v)) if (filled[u] === open) queue.push(u);
  }
  return filled.map((part) => (part === open ? 0 : part));
}
