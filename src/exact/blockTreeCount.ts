import { findBlocks, type BlockTree } from '../graph/blocks';
import { degree, type Graph } from '../graph/graph';

/**
 * Counts the parts of at most a limit that a graph would need if each block could be divided at will. On a forest
 * this is Kundu and Misra's exact count. Setting up is the costly step; a count is one linear sweep.
 */
export class BlockTreeCount {
  readonly tree: BlockTree;
  /** After a count, by position: 1 where a block's remainder did not fit on its top vertex and closed a part. */
  readonly closed: Uint8Array;
  private readonly weights: Float64Array;
  private readonly pools: Float64Array;
  /** The remainders that hang on position p are in the slots from `firstSlot[p]` up to `firstSlot[p + 1]`. */
  private readonly firstSlot: Int32Array;
  private readonly slotOf: Int32Array;
  private readonly remainders: Float64Array;
  private readonly owners: Int32Array;

  constructor(private readonly graph: Graph) {
    const { n } = graph;
    const { order, parent, startsBlock } = (this.tree = findBlocks(graph));
    this.closed = new Uint8Array(n);
    this.weights = new Float64Array(n);
    this.pools = new Float64Array(n);
    const firstSlot = (this.firstSlot = new Int32Array(n + 1));
    for (let at = 0; at < n; at++) {
      this.weights[at] = graph.weights[order[at]];
      if (startsBlock[at]) firstSlot[parent[at]]++;
    }
    for (let at = 0; at < n; at++) firstSlot[at + 1] += firstSlot[at];
    this.slotOf = new Int32Array(n);
    for (let at = 0; at < n; at++) if (startsBlock[at]) this.slotOf[at] = --firstSlot[parent[at]];
    this.remainders = new Float64Array(firstSlot[n]);
    this.owners = new Int32Array(firstSlot[n]);
  }

  /** Infinite if a vertex weighs more than `limit`. */
  parts(limit: number): number {
    const { weights, pools, firstSlot, slotOf, remainders, owners, closed } = this;
    const { parent, startsBlock } = this.tree;
    pools.fill(0);
    closed.fill(0);
    let parts = 0;
    for (let at = weights.length - 1; at >= 0; at--) {
      let open = weights[at];
      if (open > limit) return Infinity;
      const first = firstSlot[at];
      const end = firstSlot[at + 1];
      for (let slot = first; slot < end; slot++) open += remainders[slot];
      if (open > limit) {
        for (let slot = keepLightest(remainders, owners, first, end, limit - weights[at]); slot < end; slot++) {
          open -= remainders[slot];
          closed[owners[slot]] = 1;
          parts++;
        }
      }

      const pool = pools[at] + open;
      if (parent[at] < 0) parts++;
      else if (!startsBlock[at]) pools[parent[at]] += pool;
      else {
        // A pool of exactly the limit stays open, because the vertex above may weigh 0.
        const remainder = pool > limit ? ((pool - 1) % limit) + 1 : pool;
        if (remainder < pool) parts += (pool - remainder) / limit;
        remainders[slotOf[at]] = remainder;
        owners[slotOf[at]] = at;
      }
    }
    return parts;
  }

  /** The cut vertices at which the count for `limit` closes parts that are not full, by the room wasted, most first. */
  bottlenecks(limit: number): number[] {
    if (this.parts(limit) === Infinity) return [];
    const { remainders, owners, closed, graph } = this;
    const { order, parent } = this.tree;
    const wasted = new Map<number, number>();
    for (let slot = 0; slot < remainders.length; slot++) {
      if (!closed[owners[slot]] || remainders[slot] === limit) continue;
      const v = order[parent[owners[slot]]];
      // A leaf has something hanging on it only if the count happens to be rooted there.
      if (degree(graph, v) > 1) wasted.set(v, (wasted.get(v) ?? 0) + limit - remainders[slot]);
    }
    return [...wasted].sort(([u, atU], [v, atV]) => atV - atU || u - v).map(([v]) => v);
  }
}

/**
 * Moves the lightest of remainders[start..end) to the front, as many as fit in `room`, and returns where they end.
 * It selects and does not sort, so that a hub with a million leaves costs linear time.
 */
function keepLightest(remainders: Float64Array, owners: Int32Array, start: number, end: number, room: number): number {
  let randomState = end;
  while (start < end) {
    randomState = (Math.imul(randomState, 1103515245) + 12345) >>> 0;
    const pivot = remainders[start + ((randomState >>> 4) % (end - start))];
    let [equalFrom, equalTo, lighter] = [start, end, 0];
    for (let i = start; i < equalTo;) {
      const remainder = remainders[i];
      if (remainder < pivot) {
        lighter += remainder;
        swap(remainders, owners, i++, equalFrom++);
      } else if (remainder > pivot) swap(remainders, owners, i, --equalTo);
      else i++;
    }
    if (lighter > room) {
      end = equalFrom;
      continue;
    }
    room -= lighter;
    for (start = equalFrom; start < equalTo; start++) {
      if (pivot > room) return start;
      room -= pivot;
    }
  }
  return start;
}

function swap(remainders: Float64Array, owners: Int32Array, i: number, j: number): void {
  const remainder = remainders[i];
  const owner = owners[i];
  remainders[i] = remainders[j];
  owners[i] = owners[j];
  remainders[j] = remainder;
  owners[j] = owner;
}
