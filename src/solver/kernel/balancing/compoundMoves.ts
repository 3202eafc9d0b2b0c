import { EXCHANGE } from '../../presets/kernel';
import { gainOf } from '../border';
import { END, type WorkingPartition } from '../workingPartition';
import type { Workspace } from '../workspace';

/** A set of vertices that could cross the border between two parts, leaving both connected if nothing else moved. */
export interface CompoundMove {
  /** Each moves with its bundle, in this order. */
  readonly roots: readonly number[];
  readonly vertices: readonly number[];
  readonly to: number;
  readonly weight: number;
  /** The rise in the cut, and a little for each vertex. */
  readonly cost: number;
}

/**
 * Up to `wanted` moves across the border of parts a and b, the cheapest first. On a short border they
 * reach further in, which also gets past vertices that weigh nothing.
 */
export function collectMoves(
  workspace: Workspace,
  partition: WorkingPartition,
  a: number,
  b: number,
  wanted: number,
): CompoundMove[] {
  const { part, nextBoundary } = partition;
  const front: { v: number; rank: number }[] = [];
  for (const from of [a, b]) {
    for (let v = partition.firstBoundary[from]; v !== END; v = nextBoundary[v]) {
      const gain = gainOf(partition, v, a + b - from);
      if (gain > -Infinity) front.push({ v, rank: gain + workspace.random.fraction() });
    }
  }
  if (front.length > wanted) front.sort((x, y) => y.rank - x.rank);
  workspace.steps += 20 * front.length;

  const moves: CompoundMove[] = [];
  const pool = EXCHANGE.listedPerKept * wanted;
  const depth = Math.min(EXCHANGE.maxBundles, Math.ceil(pool / front.length));
  for (let i = 0; i < Math.min(front.length, EXCHANGE.startsPerKept * wanted) && moves.length < pool; i++) {
    const { v } = front[i];
    addMovesFrom(workspace, partition, v, a + b - part[v], depth, moves);
  }
  return moves.sort((x, y) => x.cost - y.cost).slice(0, wanted);
}

function addMovesFrom(
  workspace: Workspace,
  partition: WorkingPartition,
  start: number,
  to: number,
  depth: number,
  moves: CompoundMove[],
): void {
  const { bundles } = workspace;
  const { cut, sizes } = partition;
  const from = partition.part[start];
  const checkpoint = partition.checkpoint();
  const maxWeight = sizes[from] * EXCHANGE.maxShareOfPart;
  const roots: number[] = [];
  const vertices: number[] = [];
  let weight = 0;
  for (let root = start; root >= 0 && bundles.find(partition, root, maxWeight - weight, EXCHANGE.reach);) {
    roots.push(root);
    weight += bundles.weight;
    for (let i = 0; i < bundles.length; i++) {
      vertices.push(bundles.vertices[i]);
      partition.move(bundles.vertices[i], to);
    }
    if (bundles.weight > 0) {
      moves.push({
        roots: roots.slice(),
        vertices: vertices.slice(),
        to,
        weight,
        cost: partition.cut - cut + EXCHANGE.costPerVertex * vertices.length,
      });
      workspace.steps += 30;
    }
    if (roots.length >= (weight > 0 ? depth : 2 * EXCHANGE.maxBundles)) break;
    root = newlyExposed(workspace, partition, root, from);
  }
  partition.rollBack(checkpoint);
}

/** A random neighbour of v in part p, by preference one that was not on the boundary before v left; or -1. */
function newlyExposed(workspace: Workspace, { graph, part, foreign }: WorkingPartition, v: number, p: number): number {
  let chosen = -1;
  let bestRank = 0;
  for (let e = graph.offsets[v], end = graph.offsets[v + 1]; e < end; e++) {
    const u = graph.neighbours[e];
    if (part[u] !== p) continue;
    const rank = workspace.random.fraction() + (foreign[u] === 1 ? 1 : 0);
    if (rank < bestRank) continue;
    bestRank = rank;
    chosen = u;
  }
  return chosen;
}
