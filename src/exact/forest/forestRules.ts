import type { BlockTree } from '../../graph/blocks';
import { leaderOf } from '../../graph/unionFind';
import type { Problem } from '../../problem/problem';

/** By position in the tree. */
export interface ForestRules {
  /** 1 where the edge to the parent must be kept. */
  readonly kept: Uint8Array;
  /** 1 where it must be cut. */
  readonly severed: Uint8Array;
  /** 1 at one vertex of each pinned part. No two of those share a part. */
  readonly marked: Uint8Array;
}

/** Null where the pins and `together` cannot be kept on this forest. */
export function forestRules(
  { constraints: { pins, locked, together } }: Problem,
  { order, parent }: BlockTree,
): ForestRules | null {
  const [kept, severed, marked] = [0, 1, 2].map(() => new Uint8Array(order.length));
  const positionOf = new Int32Array(order.length);
  order.forEach((v, at) => (positionOf[v] = at));
  const top = Int32Array.from(order.keys());
  const join = (u: number, v: number): boolean => {
    for (;;) {
      const [a, b] = [leaderOf(top, positionOf[u]), leaderOf(top, positionOf[v])];
      if (a === b) return true;
      const later = Math.max(a, b);
      if (parent[later] < 0) return false;
      kept[later] = 1;
      top[later] = parent[later];
    }
  };
  const firstPin = new Map<number, number>();
  const lockOf = new Int32Array(order.length).fill(-1);
  for (const { vertex, part } of pins) {
    if (!firstPin.has(part)) firstPin.set(part, vertex);
    if (!join(vertex, firstPin.get(part) ?? vertex)) return null;
    if (locked.includes(part)) lockOf[positionOf[vertex]] = part;
  }
  if (!together.every((set) => set.every((v) => join(v, set[0])))) return null;
  for (const v of firstPin.values()) if (marked[leaderOf(top, positionOf[v])]++ > 0) return null;
  parent.forEach((above, at) => (severed[at] = above < 0 || lockOf[at] !== lockOf[above] ? 1 : 0));
  return { kept, severed, marked };
}

/** Cuts more edges, as far as the rules allow, until there are `wanted` parts. That keeps a cap. */
export function cutMore({ kept }: ForestRules, closed: Uint8Array, wanted: number): void {
  let parts = countClosed(closed);
  for (let at = 0; at < closed.length && parts < wanted; at++) {
    if (closed[at] || kept[at]) continue;
    closed[at] = 1;
    parts++;
  }
}

/** Restores edges, as far as the rules allow, until there are `wanted` parts. That keeps a floor. */
export function cutFewer(
  { severed, marked }: ForestRules,
  { parent }: BlockTree,
  closed: Uint8Array,
  wanted: number,
): void {
  const top = new Int32Array(closed.length);
  const isMarked = new Uint8Array(closed.length);
  for (let at = 0; at < closed.length; at++) isMarked[(top[at] = closed[at] ? at : top[parent[at]])] |= marked[at];
  let parts = countClosed(closed);
  for (let at = 0; at < closed.length && parts > wanted; at++) {
    if (!closed[at] || severed[at]) continue;
    const above = leaderOf(top, parent[at]);
    if (isMarked[at] && isMarked[above]) continue;
    [closed[at], top[at]] = [0, above];
    isMarked[above] |= isMarked[at];
    parts--;
  }
}

function countClosed(closed: Uint8Array): number {
  return closed.reduce((parts, kind) => parts + Math.sign(kind), 0);
}
