import { totalWeight, type Graph } from '../../graph/graph';
import type { PartsOrNone } from './backtracking';
import type { CandidatePool } from './candidates';
import type { StepCounter, Resumable } from '../stepCounter';
import { DualPrices, Shortlist } from './dualPrices';
import { leastPart } from './reduce';
import { VertexSet } from '../vertexSet';

const MOST_MEMOISED = 500_000;

/** Chooses at most k candidates that hold each vertex once, by branch and bound. It nests one call for each part. */
export class ExactCover {
  private readonly duals: DualPrices;
  private readonly uncovered: VertexSet;
  /** By set of uncovered vertices, a number of parts that is proved not to suffice. */
  private readonly tooFew = new Map<string, number>();
  /** One for each depth, reused. */
  private readonly lists: Shortlist[];
  private readonly reached: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly k: number,
    private readonly limit: number,
    private readonly pool: CandidatePool,
    private readonly counter: StepCounter,
  ) {
    this.duals = new DualPrices(graph.n, pool, counter);
    this.uncovered = new VertexSet(graph.n, graph.weights.keys());
    this.reached = new Int32Array(this.uncovered.words.length);
    this.lists = [Shortlist.whole(graph, k, limit, pool)];
  }

  *search(): Resumable<PartsOrNone> {
    const { duals, graph } = this;
    if (new Set(this.pool.members).size < graph.n) return 'none';
    duals.open(this.lists[0]);
    duals.tighten();
    yield* duals.optimise(this.k);
    return yield* this.branch(0, totalWeight(graph));
  }

  /** The shortlist at this depth has a candidate for each uncovered vertex; those weigh `left` in all. */
  private *branch(depth: number, left: number): Resumable<PartsOrNone> {
    const { duals, uncovered, tooFew, counter } = this;
    const { starts, members, sizes } = this.pool;
    const list = this.lists[depth];
    const parts = this.k - depth - 1;
    duals.open(list);
    duals.tighten();
    if (list.budget < 0 || parts < 0) return 'none';

    for (const place of duals.branchingCandidates()) {
      if (counter.isDue) yield;
      const c = list.candidates[place];
      this.toggle(c);
      let verdict: PartsOrNone = uncovered.words.some((word) => word !== 0) ? 'none' : [];
      if (verdict === 'none' && this.shorten(depth, place, leastPart(left - sizes[c], parts, this.limit))) {
        const key = uncovered.key();
        counter.steps += 200;
        if ((tooFew.get(key) ?? 0) < parts) {
          verdict = yield* this.branch(depth + 1, left - sizes[c]);
          if (tooFew.size < MOST_MEMOISED) tooFew.set(key, parts);
        }
      }
      if (verdict !== 'none') return [[...members.subarray(starts[c], starts[c + 1])], ...verdict];
      this.toggle(c);
    }
    return 'none';
  }

  private toggle(c: number): void {
    const { words } = this.uncovered;
    for (let w = 0; w < words.length; w++) words[w] ^= this.pool.masks[c * words.length + w];
  }

  /** Makes the next shortlist, of the candidates compatible with the one at `place`. False if a vertex is in none. */
  private shorten(depth: number, place: number, least: number): boolean {
    const { lists, reached } = this;
    const { masks, sizes } = this.pool;
    const { words } = this.uncovered;
    const width = words.length;
    const { candidates, costs, count } = lists[depth];
    if (depth + 1 === lists.length || lists[depth + 1].costs.length < count) {
      lists[depth + 1] = new Shortlist(new Int32Array(count), new Float64Array(count));
    }
    const next = lists[depth + 1];
    const budget = (next.budget = lists[depth].budget - costs[place]);
    reached.fill(0);
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const c = candidates[i];
      if (costs[i] > budget || sizes[c] < least) continue;
      let w = 0;
      while (w < width && (masks[c * width + w] & ~words[w]) === 0) w++;
      if (w < width) continue;
      for (w = 0; w < width; w++) reached[w] |= masks[c * width + w];
      next.candidates[kept] = c;
      next.costs[kept++] = costs[i];
    }
    next.count = kept;
    this.counter.steps += 50 + count + width * kept;
    return reached.every((word, w) => word === words[w]);
  }
}
