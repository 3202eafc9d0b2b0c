import type { Graph } from '../../graph/graph';
import type { Context } from '../kernel/context';
import { Marks } from '../kernel/marks';

/**
 * A spanning tree that changes by one edge at a time, and is kept cut into the fewest parts within a limit (Kundu and
 * Misra). One swap can shift every border above it, which no move between neighbouring parts does.
 */
export class TreeWalk {
  /** How many parts the tree needs. */
  count = 0;
  /** The sum of the squares of their sizes, over that of the limit. It rewards gathering the spare room. */
  private fullness = 0;
  private limit = 1;

  /** By vertex: the weight that it hands to its parent, and the parts that end just below it. */
  private readonly open: Float64Array;
  private readonly closedCount: Int32Array;
  private readonly closedSquares: Float64Array;
  private readonly childWeights: Float64Array;
  private readonly path: Int32Array;
  private readonly aboveOther: Marks;
  /** A vertex and its three old values, for each that the last move has changed. */
  private readonly journal: Float64Array;
  private journalLength = 0;

  /** The graph must be connected. `parent` is -1 at the root, and is changed in place. */
  constructor(
    private readonly context: Context,
    private readonly graph: Graph,
    readonly parent: Int32Array,
  ) {
    const { n } = graph;
    this.open = new Float64Array(n);
    this.closedCount = new Int32Array(n);
    this.closedSquares = new Float64Array(n);
    this.childWeights = new Float64Array(n);
    this.path = new Int32Array(n);
    this.aboveOther = new Marks(n);
    this.journal = new Float64Array(12 * n);
  }

  /** No vertex may weigh more than the limit. */
  setLimit(limit: number): void {
    const { parent, path: order } = this;
    const { n, offsets, neighbours } = this.graph;
    order[0] = parent.indexOf(-1);
    for (let head = 0, tail = 1; head < tail; head++) {
      const v = order[head];
      for (let e = offsets[v]; e < offsets[v + 1]; e++) if (parent[neighbours[e]] === v) order[tail++] = neighbours[e];
    }
    this.limit = limit;
    this.count = this.fullness = this.journalLength = 0;
    this.closedCount.fill(0);
    this.closedSquares.fill(0);
    for (let i = n - 1; i >= 0; i--) this.cutAt(order[i]);
  }

  /** Moves until the tree needs at most k parts, or the step count reaches `deadline`. */
  anneal(k: number, temperature: number, deadline: number): void {
    const { context, parent, path, aboveOther } = this;
    const { n, offsets, neighbours } = this.graph;
    const { random } = context;
    while (this.count > k && context.steps < deadline) {
      context.steps += 2;
      const u = random.below(n);
      const other = neighbours[offsets[u] + random.below(offsets[u + 1] - offsets[u])];
      if (parent[u] === other) continue;
      const isNewRoot = parent[other] === u;
      if (isNewRoot && parent[u] >= 0) continue;

      // The path from u up to one of its ancestors is turned round, and hangs from `other` instead.
      let length = 0;
      if (isNewRoot) {
        path[length++] = other;
        path[length++] = u;
      } else {
        aboveOther.clear();
        for (let v = other; v >= 0; v = parent[v], context.steps++) aboveOther.add(v);
        for (let v = u; !aboveOther.has(v); v = parent[v]) path[length++] = v;
        if (length === 0) continue;
        length = 1 + random.below(length);
      }
      const [count, fullness, oldParent] = [this.count, this.fullness, parent[path[length - 1]]];
      const newParent = isNewRoot ? -1 : other;
      this.journalLength = 0;
      for (let i = 0; i < length; i++) parent[path[i]] = i === 0 ? newParent : path[i - 1];
      for (let i = length - 1; i >= 0; i--) this.cutAt(path[i]);
      for (let v = newParent; v >= 0 && this.cutAt(v);) v = parent[v];
      for (let v = oldParent; v >= 0 && this.cutAt(v);) v = parent[v];

      const loss = fullness - this.fullness;
      if (this.count <= k || loss <= 0 || random.fraction() < Math.exp(-loss / temperature)) continue;
      for (let i = 0; i < length; i++) parent[path[i]] = i === length - 1 ? oldParent : path[i + 1];
      this.undo();
      this.count = count;
      this.fullness = fullness;
    }
  }

  /** Cuts off v's heaviest children until the rest fits. Returns whether what it hands up has changed. */
  private cutAt(v: number): boolean {
    const { parent, open, closedCount, closedSquares, childWeights, journal, limit } = this;
    const { offsets, neighbours, weights } = this.graph;
    let weight = weights[v];
    let children = 0;
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      if (parent[neighbours[e]] === v) weight += childWeights[children++] = open[neighbours[e]];
    }
    this.context.steps += 1 + offsets[v + 1] - offsets[v];
    let count = 0;
    let squares = 0;
    for (; weight > limit; count++) {
      let heaviest = 0;
      for (let i = 1; i < children; i++) if (childWeights[i] > childWeights[heaviest]) heaviest = i;
      weight -= childWeights[heaviest];
      squares += (childWeights[heaviest] / limit) ** 2;
      childWeights[heaviest] = childWeights[--children];
    }
    if (parent[v] < 0) {
      count++;
      squares += (weight / limit) ** 2;
    }

    const at = this.journalLength;
    this.journalLength += 4;
    journal[at] = v;
    journal[at + 1] = open[v];
    journal[at + 2] = closedCount[v];
    journal[at + 3] = closedSquares[v];
    this.count += count - closedCount[v];
    this.fullness += squares - closedSquares[v];
    open[v] = weight;
    closedCount[v] = count;
    closedSquares[v] = squares;
    return weight !== journal[at + 1];
  }

  private undo(): void {
    const { journal } = this;
    for (let at = this.journalLength - 4; at >= 0; at -= 4) {
      const v = journal[at];
      this.open[v] = journal[at + 1];
      this.closedCount[v] = journal[at + 2];
      this.closedSquares[v] = journal[at + 3];
    }
  }
}
