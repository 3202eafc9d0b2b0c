import { totalWeight, type Graph } from '../../graph/graph';
import { UNASSIGNED } from '../../graph/partition';
import type { Search, Verdict } from './search';

const [DEAD, WHOLE] = [-1, -2];
const [SEED, TAKEN, FORCED, REFUSED] = [0, 1, 2, 3];

export class PartByPart implements Search {
  private readonly partOf: Int32Array;
  private readonly refusedBy: Int32Array;
  private readonly trail: number[] = [];
  private readonly sizes: number[] = [];
  private left: number;
  private readonly failed = new Map<string, number>();
  private readonly queue: Int32Array;
  private readonly seen: Uint8Array;
  private forced = false;

  constructor(private readonly graph: Graph, private readonly k: number, private readonly limit: number) {
    this.partOf = new Int32Array(graph.n).fill(UNASSIGNED);
    this.refusedBy = new Int32Array(graph.n).fill(-1);
    this.left = totalWeight(graph);
    this.queue = new Int32Array(graph.n);
    this.seen = new Uint8Array(graph.n);
  }

  advance(steps: number): Verdict {
    const { graph, partOf, sizes, trail } = this;
    for (; steps > 0; steps -= graph.n + graph.offsets[graph.n]) {
      const next = sizes.length === 0 ? WHOLE : this.examine();
      if (next >= 0) { this.take(next, this.forced ? FORCED : TAKEN); continue; }
      if (next === WHOLE) {
        let seed = -1;
        for (let v = 0; v < graph.n; v++) if (partOf[v] < 0 && (seed < 0 || graph.weights[v] > graph.weights[seed])) seed = v;
        if (seed < 0) return partOf;
        if (sizes.length < this.k && graph.weights[seed] <= this.limit && (this.failed.get(this.key()) ?? Infinity) > sizes.length) {
          sizes.push(0);
          this.take(seed, SEED);
          continue;
        }
      }
      for (;;) {
        if (trail.length === 0) return 'none';
        const [v, kind, before] = trail.splice(-3);
        if (kind === REFUSED) { this.refusedBy[v] = before; continue; }
        partOf[v] = UNASSIGNED;
        sizes[sizes.length - 1] -= graph.weights[v];
        this.left += graph.weights[v];
        if (kind === SEED) { sizes.pop(); this.failed.set(this.key(), sizes.length); }
        if (kind !== TAKEN) continue;
        trail.push(v, REFUSED, this.refusedBy[v]);
        this.refusedBy[v] = sizes.length - 1;
        break;
      }
    }
    return 'open';
  }

  private key(): string {
    const words = new Array<number>((this.graph.n + 15) >> 4).fill(0);
    for (let v = 0; v < this.graph.n; v++) if (this.partOf[v] < 0) words[v >> 4] |= 1 << (v & 15);
    return String.fromCharCode(...words);
  }

  private take(v: number, kind: number): void {
    this.trail.push(v, kind, 0);
    this.partOf[v] = this.sizes.length - 1;
    this.sizes[this.sizes.length - 1] += this.graph.weights[v];
    this.left -= this.graph.weights[v];
  }

  private examine(): number {
    const { n, offsets, neighbours, weights } = this.graph;
    const { partOf, refusedBy, queue, seen, limit } = this;
    const part = this.sizes.length - 1;
    const room = limit - this.sizes[part];
    let needed = 0;
    let best = WHOLE;
    this.forced = false;
    seen.fill(0);
    for (let root = 0; root < n; root++) {
      if (partOf[root] >= 0 || seen[root]) continue;
      let size = 0, open = 0, front = -1, tail = 1;
      queue[0] = root;
      seen[root] = 1;
      for (let head = 0; head < tail; head++) {
        const v = queue[head];
        const can = refusedBy[v] !== part && weights[v] <= room;
        size += weights[v];
        if (can) open += weights[v];
        for (let e = offsets[v]; e < offsets[v + 1]; e++) {
          const u = neighbours[e];
          if (partOf[u] === part) { if (can && (front < 0 || weights[v] > weights[front])) front = v; }
          else if (partOf[u] < 0 && !seen[u]) { seen[u] = 1; queue[tail++] = u; }
        }
      }
      const kept = size - (front < 0 ? 0 : Math.min(open, room));
      if (kept > 0) needed += (kept - 1 - ((kept - 1) % limit)) / limit + 1;
      else if (front < 0) needed++;
      if (front >= 0 && (best < 0 || weights[front] > weights[best])) best = front;
    }
    return needed > this.k - 1 - part ? DEAD : best;
  }
}
