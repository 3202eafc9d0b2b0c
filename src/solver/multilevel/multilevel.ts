import { type Graph, totalWeight } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { Context, Phase } from '../context';
import { balance } from '../local/balance';
import { refine, type SizeRange } from '../local/refine';
import { WorkingPartition } from '../local/workingPartition';
import { contractBalls } from './balls';
import { coarsen, type Contraction } from './coarsen';

/** From this many vertices, a user waits for the first draft, so it gives up a few percent of the cut for speed. */
export const LARGE = 20_000;
const COARSEST_VERTICES_A_PART = 30;
const MAX_BALL = 16;

export interface MultilevelPlan {
  /** Has one limit for each part. */
  readonly range: SizeRange;
  /** A partition to improve, or a way to make one for the coarsest graph. */
  readonly start: Assignment | ((coarsest: Graph) => Phase<Assignment>);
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
export function* multilevel(context: Context, graph: Graph, plan: MultilevelPlan): Phase<WorkingPartition> {
  const { start, range } = plan;
  const k = range.limits.length;
  const total = totalWeight(graph);
  const coarsestCount = COARSEST_VERTICES_A_PART * k;
  const maxWeight = (2 * total) / coarsestCount;

  const levels: Level[] = [];
  let level: Level = {
    graph,
    part: typeof start === 'function' ? null : start.slice(),
    pinned: plan.pinned,
    clusterOf: null,
  };
  while (level.graph.n > coarsestCount || (level.part && level.graph.n > 4 * k)) {
    const rules = {
      maxWeight: level.part ? 4 * maxWeight : maxWeight,
      maxWeightWithLeaves: total / (2 * k),
      labels: level.part,
    };
    const balls = level.graph === graph && !level.part ? tryBalls(context, graph, coarsestCount, maxWeight) : null;
    const { coarse, clusterOf } = balls ?? coarsen(context, level.graph, rules);
    if (coarse.n > 0.9 * level.graph.n || coarse.n < 2 * k) break;
    levels.push(level);
    level = coarserLevel(level, coarse, clusterOf);
    yield;
  }

  let part = level.part ?? (typeof start === 'function' ? yield* start(level.graph) : start);
  for (;;) {
    const partition = new WorkingPartition(level.graph, k, part, level.pinned, context);
    // With unit weights the finest level can meet the limits exactly.
    const meanWeight = total / level.graph.n;
    const play = meanWeight === 1 ? 0 : Math.floor(plan.tolerance * meanWeight);
    const limits = range.limits.map((limit) => limit + play);
    const deadline = context.steps + 40 * (level.graph.n + level.graph.offsets[level.graph.n]);
    balance(context, partition, limits, { precise: false, patience: 4, deadline });
    const rounds = graph.n < LARGE || level.graph === graph ? 2 : 1;
    refine(context, partition, { limits, floor: range.floor - play }, rounds);
    partition.commit();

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
  const maxCount = Math.min(MAX_BALL, Math.floor(graph.n / (2 * coarsestCount)));
  if (graph.n < LARGE || graph.edgeWeights || maxCount < 4) return null;
  const balls = contractBalls(context, graph, maxCount, maxWeight);
  return balls.coarse.n < graph.n / 3 ? balls : null;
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
