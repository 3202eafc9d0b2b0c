import { type Graph, totalWeight } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { Contraction } from '../kernel/coarsening/coarsen';
import type { Context, Pausable } from '../kernel/context';
import type { SizeRange } from '../kernel/refinement/refine';
import type { WorkingPartition } from '../kernel/workingPartition';
import { LARGE_GRAPH, V_CYCLE } from '../presets/methods';

export interface VCyclePlan {
  /** Has one limit for each part. */
  readonly range: SizeRange;
  /** A partition to improve, or the initial partitioning of the coarsest graph. */
  readonly start: Assignment | ((coarsest: Graph) => Pausable<Assignment>);
  /** Only with a partition to improve. */
  readonly pinned: Uint8Array | null;
  /** How far a coarse part may pass its limit, in mean vertex weights of its level. */
  readonly tolerance: number;
}

interface Level {
  readonly graph: Graph;
  readonly part: Assignment | null;
  readonly pinned: Uint8Array | null;
  /** From the vertices of the next finer level to those of this one. */
  readonly clusterOf: Int32Array | null;
}

/** Coarsens, then balances and refines on the way back up. Parts end within about a vertex of their limits. */
export function* runVCycle(context: Context, graph: Graph, plan: VCyclePlan): Pausable<WorkingPartition> {
  const { start, range } = plan;
  const k = range.limits.length;
  const total = totalWeight(graph);
  const coarsestCount = V_CYCLE.coarsestPerPart * k;
  const maxWeight = (V_CYCLE.maxClusterWeight * total) / coarsestCount;

  const levels: Level[] = [];
  let level: Level = {
    graph,
    part: typeof start === 'function' ? null : start.slice(),
    pinned: plan.pinned,
    clusterOf: null,
  };
  while (level.graph.n > coarsestCount || (level.part && level.graph.n > V_CYCLE.coarsestPerPartToImprove * k)) {
    const rules = {
      maxWeight: level.part ? V_CYCLE.heavierToImprove * maxWeight : maxWeight,
      maxWeightWithLeaves: total / (2 * k),
      labels: level.part,
    };
    const balls = level.graph === graph && !level.part ? tryBalls(context, graph, coarsestCount, maxWeight) : null;
    const { coarse, clusterOf } = balls ?? context.kernelFor(graph).coarsen(level.graph, rules);
    if (coarse.n > V_CYCLE.maxKeptShare * level.graph.n || coarse.n < 2 * k) break;
    levels.push(level);
    level = coarserLevel(level, coarse, clusterOf);
    yield;
  }

  let part = level.part ?? (typeof start === 'function' ? yield* start(level.graph) : start);
  for (;;) {
    // With unit weights the finest level can meet the limits exactly.
    const meanWeight = total / level.graph.n;
    const leeway = meanWeight === 1 ? 0 : Math.floor(plan.tolerance * meanWeight);
    const partition = context.kernelFor(graph).refineLevel(level.graph, part, level.pinned, {
      limits: range.limits.map((limit) => limit + leeway),
      floor: range.floor - leeway,
      balanceSteps: V_CYCLE.balanceSteps * (level.graph.n + level.graph.offsets[level.graph.n]),
      balancePatience: V_CYCLE.balancePatience,
      refineRounds: graph.n < LARGE_GRAPH || level.graph === graph ? V_CYCLE.refineRounds : 1,
    });

    const { clusterOf } = level;
    const finer = levels.pop();
    if (!finer || !clusterOf) return partition;
    part = project(part, clusterOf);
    level = finer;
    yield;
  }
}

/** Null where balls are not worth it, or do not suit: around a hub they leave most vertices alone. */
function tryBalls(context: Context, graph: Graph, coarsestCount: number, maxWeight: number): Contraction | null {
  const maxCount = Math.min(V_CYCLE.maxBall, Math.floor(graph.n / (2 * coarsestCount)));
  if (graph.n < LARGE_GRAPH || graph.edgeWeights || maxCount < V_CYCLE.minBall) return null;
  const balls = context.kernelFor(graph).contractBalls(graph, maxCount, maxWeight);
  return balls.coarse.n < graph.n / V_CYCLE.minBallShrink ? balls : null;
}

function coarserLevel({ part, pinned }: Level, coarse: Graph, clusterOf: Int32Array): Level {
  const level = {
    graph: coarse,
    part: part && new Int32Array(coarse.n),
    pinned: pinned && new Uint8Array(coarse.n),
    clusterOf,
  };
  for (let v = 0; part && level.part && v < part.length; v++) {
    level.part[clusterOf[v]] = part[v];
    if (pinned?.[v] && level.pinned) level.pinned[clusterOf[v]] = 1;
  }
  return level;
}

/** Overwrites `clusterOf`, which is not needed again. */
function project(coarsePart: Assignment, clusterOf: Int32Array): Assignment {
  for (let v = 0; v < clusterOf.length; v++) clusterOf[v] = coarsePart[clusterOf[v]];
  return clusterOf;
}
