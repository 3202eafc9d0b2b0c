import { BlockTreeCount } from '../exact/blockTreeCount';
import { commonDivisor } from '../exact/arithmetic';
import { limitsAsked, type Decision } from '../exact/decision';
import { type Components, componentsOf } from '../graph/components';
import { ceilDivide, type Graph, totalWeight } from '../graph/graph';
import type { Problem } from '../problem/problem';
import { type PinnedRanges, pinnedRanges } from './pinnedRanges';

/** What a decision allows the parts to weigh, rounded inwards to sums that the weights can make. */
export interface PartLimits {
  readonly fewestParts: number;
  readonly mostParts: number;
  /** For each of `fewestParts` parts. */
  readonly least: Float64Array;
  /** For each of `mostParts` parts. */
  readonly most: Float64Array;
  /** No part weighs less, or more, than these. */
  readonly lowest: number;
  readonly highest: number;
}

/** One of a problem's vertex weights, with what the arguments need to know of it. Each fact is found once. */
export class WeightFacts {
  readonly graph: Graph;
  readonly total: number;
  readonly divisor: number;
  private readonly known: {
    components?: Components;
    heaviestSums?: Float64Array;
    blocks?: BlockTreeCount;
    pinned?: PinnedRanges;
  } = {};

  constructor(
    readonly problem: Problem,
    readonly balance: number | null,
  ) {
    this.graph =
      balance === null ? problem.graph : { ...problem.graph, weights: problem.constraints.balances[balance].values };
    this.total = totalWeight(this.graph);
    this.divisor = commonDivisor(this.graph);
  }

  get components(): Components {
    return (this.known.components ??= componentsOf(this.graph));
  }

  get blocks(): BlockTreeCount {
    return (this.known.blocks ??= new BlockTreeCount(this.graph));
  }

  get pinned(): PinnedRanges {
    return (this.known.pinned ??= pinnedRanges(this.graph, this.problem.constraints));
  }

  /** At j, the weight of the j heaviest vertices. */
  get heaviestSums(): Float64Array {
    if (this.known.heaviestSums) return this.known.heaviestSums;
    const { n, weights } = this.graph;
    const ascending = weights.slice().sort();
    const sums = new Float64Array(n + 1);
    for (let j = 1; j <= n; j++) sums[j] = sums[j - 1] + ascending[n - j];
    return (this.known.heaviestSums = sums);
  }

  /** A tolerance moves with the number of parts, so over a range of them each end takes its loosest. */
  limitsFor(decision: Decision): PartLimits {
    const { fewestParts, mostParts } = decision;
    const { divisor } = this;
    const limitFor = (k: number) => limitsAsked(decision, k)[(this.balance ?? -1) + 1];
    const limit = limitFor(fewestParts);
    const isFixed = fewestParts === mostParts;
    const floors = isFixed ? limit.least : limit.least.fill(limitFor(mostParts).least[0]);
    const caps = isFixed ? limit.most : new Float64Array(mostParts).fill(limit.most[0]);
    const least = floors.map((size) => ceilDivide(size, divisor) * divisor);
    const most = caps.map((size) => (size < 0 ? size : size - (size % divisor)));
    const lowest = least.reduce((a, b) => Math.min(a, b));
    return { fewestParts, mostParts, least, most, lowest, highest: most.reduce((a, b) => Math.max(a, b)) };
  }
}
