import { sumOf, truncate } from '../../../graph/numbers';
import { LARGE_GRAPH, MIN_CUT, V_CYCLE } from '../../presets/kernel';
import { Balancing } from '../balancing/balance';
import { contractBalls } from '../coarsening/balls';
import { coarsen, Contraction } from '../coarsening/coarsen';
import { MinCut } from '../refinement/minCut';
import { PartRanges, Refinement } from '../refinement/refine';
import { Stepwise } from '../stepwise';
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

// The stages of a level, in their order. Only the finest goes beyond REFINE.
const SHED = 0;
const FILL = 1;
const REFINE = 2;
const MIN_CUTS = 3;
const SHED_AGAIN = 4;
const FILL_AGAIN = 5;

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
  private stage: i32 = SHED;
  private work: Stepwise | null = null;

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
    for (const pause = this.workspace.steps + V_CYCLE.stepsInATurn; this.workspace.steps < pause;) {
      const work = this.work;
      if (work ? work.step() : false) continue;
      const part = this.part;
      if (!part) throw new Error('The V-cycle has no partition.');
      const isFinest = this.finer.length === 0;
      if (this.stage === SHED)
        this.partition = new WorkingPartition(this.graph, this.plan.limits.length, part, this.pinned, this.workspace);
      const last = isFinest && this.plan.minCutRounds > 0 ? FILL_AGAIN : REFINE;
      if (this.stage <= last) this.work = this.workOf(this.stage++, last);
      else if (isFinest) return false;
      else this.project(part);
    }
    return true;
  }

  result(): WorkingPartition {
    const partition = this.current();
    // A copy out of WebAssembly leaves these behind, and the steps must be the same either way.
    partition.adjacencyIsCurrent.fill(0);
    return partition;
  }

  private current(): WorkingPartition {
    const partition = this.partition;
    if (!partition) throw new Error('The V-cycle has refined no level.');
    partition.commit();
    return partition;
  }

  private workOf(stage: i32, last: i32): Stepwise | null {
    const workspace = this.workspace;
    const partition = this.current();
    const lent = last === FILL_AGAIN && stage <= MIN_CUTS ? this.roomToLend() : 0;
    const ranges = this.widened(Math.max(this.leeway(), lent));
    if (stage === MIN_CUTS)
      return new Refinement(workspace, partition, ranges, this.plan.minCutRounds, new MinCut(workspace, partition));
    if (stage === REFINE) {
      // With room lent, minimum cuts alone come within 2% of the cut, and the user is waiting.
      if (this.isLarge && lent > 0) return null;
      const isBrief = this.isLarge && (this.finer.length > 0 || last === FILL_AGAIN);
      return new Refinement(workspace, partition, ranges, isBrief ? 1 : V_CYCLE.refineRounds, null);
    }
    if ((stage === FILL || stage === FILL_AGAIN) && !this.plan.fillsUp) return null;
    const sheds = stage === SHED || stage === SHED_AGAIN;
    return new Balancing(workspace, partition, sheds ? ranges.limits : ranges.floors, sheds ? 1 : -1, {
      precise: false,
      patience: V_CYCLE.balancePatience,
      deadline: workspace.steps + V_CYCLE.balanceSteps * (this.graph.n + this.graph.offsets[this.graph.n]),
    });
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
    this.stage = SHED;
  }
}
