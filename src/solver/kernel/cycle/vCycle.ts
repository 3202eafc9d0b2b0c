import { sumOf, truncate } from '../../../graph/numbers';
import { LARGE_GRAPH, MIN_CUT, V_CYCLE } from '../../presets/kernel';
import { balance, BalanceOptions, fillUp } from '../balancing/balance';
import { contractBalls } from '../coarsening/balls';
import { coarsen, Contraction } from '../coarsening/coarsen';
import { MinCut } from '../refinement/minCut';
import { PartRanges, refineBorders } from '../refinement/refine';
import { WorkingPartition } from '../workingPartition';
import { Workspace } from '../workspace';

export class CyclePlan {
  /** The greatest and the least size of each part. */
  readonly limits!: Float64Array;
  readonly floors!: Float64Array;
  /** Whether light parts are filled up to their floors. Otherwise refinement only takes none below. */
  readonly fillsUp!: boolean;
  /** Rounds of minimum cuts on the finest level. */
  readonly minCutRounds!: i32;
  /** How far a coarse part may pass its limit, in mean vertex weights of its level. */
  readonly tolerance!: f64;
  /** A partition to improve. Without one, `begin` must be given one of the coarsest graph. */
  readonly start!: Int32Array | null;
  /** Only with a partition to improve. */
  readonly pinned!: Uint8Array | null;
}

class Level {
  readonly graph!: PortableGraph;
  readonly pinned!: Uint8Array | null;
  /** From the vertices of this level to those of the next coarser one. */
  readonly clusterOf!: Int32Array;
}

/**
 * Coarsens, then balances and refines on the way back up. Parts end within about a vertex of their limits. It goes in
 * steps, between which it can be stopped: `coarsen`, and then `refine`, each for as long as it returns true.
 */
export class VCycle {
  private readonly finer: Level[] = [];
  private readonly total: f64;
  private readonly isLarge: boolean;
  // The present level.
  private graph: PortableGraph;
  private part: Int32Array | null;
  private pinned: Uint8Array | null;
  private partition: WorkingPartition | null = null;
  /** Made once the finest level has had its other refinement. */
  private minCut: MinCut | null = null;
  private minCutRound: i32 = 0;

  /** Takes over `plan.start`. */
  constructor(
    private readonly workspace: Workspace,
    graph: PortableGraph,
    private readonly plan: CyclePlan,
  ) {
    this.graph = graph;
    this.part = plan.start;
    this.pinned = plan.pinned;
    this.total = sumOf(graph.weights);
    this.isLarge = graph.n >= LARGE_GRAPH;
  }

  coarsen(): boolean {
    const graph = this.graph;
    const part = this.part;
    const pinned = this.pinned;
    const k = this.plan.limits.length;
    if (graph.n <= (part ? V_CYCLE.coarsestPerPartToImprove : V_CYCLE.coarsestPerPart) * k) return false;
    const contraction = this.contract(k);
    const n = contraction.coarse.n;
    if (n > V_CYCLE.maxKeptShare * graph.n || n < 2 * k) return false;

    const clusterOf = contraction.clusterOf;
    this.finer.push({ graph, pinned, clusterOf });
    this.graph = contraction.coarse;
    if (part) {
      const coarsePart = (this.part = new Int32Array(n));
      for (let v = 0; v < graph.n; v++) coarsePart[clusterOf[v]] = part[v];
    }
    if (pinned) {
      const coarsePinned = (this.pinned = new Uint8Array(n));
      for (let v = 0; v < graph.n; v++) if (pinned[v]) coarsePinned[clusterOf[v]] = 1;
    }
    return true;
  }

  coarsest(): PortableGraph {
    return this.graph;
  }

  begin(coarsestPart: Int32Array): void {
    this.part = coarsestPart;
  }

  refine(): boolean {
    const part = this.part;
    const minCut = this.minCut;
    if (!part) throw new Error('The V-cycle has no partition.');
    if (minCut) return this.cutBorders(minCut);
    const partition = new WorkingPartition(this.graph, this.plan.limits.length, part, this.pinned, this.workspace);
    this.partition = partition;
    const isFinest = this.finer.length === 0;
    const hasMinCuts = this.plan.minCutRounds > 0;
    const ranges = this.widened(isFinest && hasMinCuts ? Math.max(this.leeway(), this.roomToLend()) : this.leeway());
    this.balance(partition, ranges);
    const rounds = this.isLarge && (hasMinCuts || !isFinest) ? 1 : V_CYCLE.refineRounds;
    refineBorders(this.workspace, partition, ranges, rounds, null, null);
    if (!isFinest) this.project(part);
    else if (hasMinCuts) this.minCut = new MinCut(this.workspace, partition);
    return !isFinest || hasMinCuts;
  }

  result(): WorkingPartition {
    const partition = this.partition;
    if (!partition) throw new Error('The V-cycle has not ended.');
    partition.commit();
    // A copy out of WebAssembly leaves these behind, and the steps must be the same either way.
    partition.adjacencyIsCurrent.fill(0);
    return partition;
  }

  private balance(partition: WorkingPartition, ranges: PartRanges): void {
    const deadline = this.workspace.steps + V_CYCLE.balanceSteps * (this.graph.n + this.graph.offsets[this.graph.n]);
    const options: BalanceOptions = { precise: false, patience: V_CYCLE.balancePatience, deadline };
    balance(this.workspace, partition, ranges.limits, options);
    if (this.plan.fillsUp) fillUp(this.workspace, partition, ranges.floors, options);
  }

  private cutBorders(minCut: MinCut): boolean {
    const partition = this.result();
    const lent = this.roomToLend();
    if (this.minCutRound++ === this.plan.minCutRounds) {
      if (lent > 0) this.balance(partition, this.widened(this.leeway()));
      return false;
    }
    refineBorders(this.workspace, partition, this.widened(lent), 1, null, minCut);
    if (minCut.depth < MIN_CUT.maxDepth) minCut.depth++;
    return true;
  }

  /** How far the present level may pass the ranges. With unit weights the finest can meet them exactly. */
  private leeway(): f64 {
    const meanWeight = this.total / this.graph.n;
    const isExact = meanWeight === 1 || (this.plan.fillsUp && this.finer.length === 0);
    return isExact ? 0 : Math.floor(this.plan.tolerance * meanWeight);
  }

  /** A minimum cut seldom has the very sizes that are wanted, so tight ranges are widened, and met again afterwards. */
  private roomToLend(): f64 {
    const room = sumOf(this.plan.limits) - this.total;
    return Math.floor(Math.max(0, MIN_CUT.room * this.total - room) / this.plan.limits.length);
  }

  private widened(leeway: f64): PartRanges {
    const k = this.plan.limits.length;
    const ranges: PartRanges = { limits: new Float64Array(k), floors: new Float64Array(k) };
    for (let p = 0; p < k; p++) {
      ranges.limits[p] = this.plan.limits[p] + leeway;
      ranges.floors[p] = this.plan.floors[p] - leeway;
    }
    return ranges;
  }

  private contract(k: i32): Contraction {
    const graph = this.graph;
    const labels = this.part;
    const coarsestCount: f64 = V_CYCLE.coarsestPerPart * k;
    const maxWeight = (V_CYCLE.maxClusterWeight * this.total) / coarsestCount;
    const ball = truncate(Math.min(V_CYCLE.maxBall, graph.n / (2 * coarsestCount)));
    if (this.isLarge && !labels && !graph.edgeWeights && ball >= V_CYCLE.minBall) {
      const balls = contractBalls(this.workspace, graph, ball, maxWeight);
      // Around a hub, balls leave most vertices alone.
      if (V_CYCLE.minBallShrink * balls.coarse.n < graph.n) return balls;
    }
    return coarsen(this.workspace, graph, {
      maxWeight: labels ? V_CYCLE.heavierToImprove * maxWeight : maxWeight,
      maxWeightWithLeaves: this.total / (2 * k),
      labels,
    });
  }

  /** Goes to the next finer level, whose `clusterOf` is not needed again and becomes its partition. */
  private project(coarsePart: Int32Array): void {
    const level = this.finer[this.finer.length - 1];
    this.finer.pop();
    const part = (this.part = level.clusterOf);
    for (let v = 0, n = level.graph.n; v < n; v++) part[v] = coarsePart[part[v]];
    this.graph = level.graph;
    this.pinned = level.pinned;
  }
}
