import type { Context } from '../context';
import { gainOf } from './border';
import { END, type WorkingPartition } from './workingPartition';

/** A set of vertices that could cross the border between two parts, leaving both connected if nothing else moved. */
export interface Offer {
  /** Each moves with its bundle, in this order. */
  readonly leads: readonly number[];
  readonly vertices: readonly number[];
  readonly to: number;
  readonly weight: number;
  /** The rise in the cut, and a little for each vertex. */
  readonly cost: number;
}

const REACH = 2000;
const MAX_LEADS = 4;
/** This many offers are made for each that is kept. */
const CHOICE = 3;
/** Among equal cuts, fewer moves are better. */
const COST_OF_A_VERTEX = 0.05;

/**
 * Up to `wanted` offers across the border of parts a and b, the cheapest first. On a short border they
 * reach further in, which also gets past vertices that weigh nothing.
 */
export function collectOffers(
  context: Context,
  partition: WorkingPartition,
  a: number,
  b: number,
  wanted: number,
): Offer[] {
  const { part, nextBoundary } = partition;
  const front: { v: number; rank: number }[] = [];
  for (const from of [a, b]) {
    for (let v = partition.firstBoundary[from]; v !== END; v = nextBoundary[v]) {
      const gain = gainOf(partition, v, a + b - from);
      if (gain > -Infinity) front.push({ v, rank: gain + context.random.fraction() });
    }
  }
  if (front.length > wanted) front.sort((x, y) => y.rank - x.rank);
  context.steps += 20 * front.length;

  const offers: Offer[] = [];
  const pool = CHOICE * wanted;
  const depth = Math.min(MAX_LEADS, Math.ceil(pool / front.length));
  for (let i = 0; i < Math.min(front.length, 2 * wanted) && offers.length < pool; i++) {
    const { v } = front[i];
    addOffersFrom(context, partition, v, a + b - part[v], depth, offers);
  }
  return offers.sort((x, y) => x.cost - y.cost).slice(0, wanted);
}

function addOffersFrom(
  context: Context,
  partition: WorkingPartition,
  start: number,
  to: number,
  depth: number,
  offers: Offer[],
): void {
  const { bundles } = context;
  const { cut, sizes } = partition;
  const from = partition.part[start];
  const checkpoint = partition.checkpoint();
  const maxWeight = sizes[from] * 0.7;
  const leads: number[] = [];
  const vertices: number[] = [];
  let weight = 0;
  for (let lead = start; lead >= 0 && bundles.find(partition, lead, maxWeight - weight, REACH);) {
    leads.push(lead);
    weight += bundles.weight;
    for (let i = 0; i < bundles.length; i++) {
      vertices.push(bundles.vertices[i]);
      partition.move(bundles.vertices[i], to);
    }
    if (bundles.weight > 0) {
      offers.push({
        leads: leads.slice(),
        vertices: vertices.slice(),
        to,
        weight,
        cost: partition.cut - cut + COST_OF_A_VERTEX * vertices.length,
      });
      context.steps += 30;
    }
    if (leads.length >= (weight > 0 ? depth : 2 * MAX_LEADS)) break;
    lead = newlyExposed(context, partition, lead, from);
  }
  partition.rollBack(checkpoint);
}

/** A random neighbour of v in part p, by preference one that was not on the boundary before v left; or -1. */
function newlyExposed(context: Context, { graph, part, foreign }: WorkingPartition, v: number, p: number): number {
  let chosen = -1;
  let bestRank = 0;
  for (let e = graph.offsets[v], end = graph.offsets[v + 1]; e < end; e++) {
    const u = graph.neighbours[e];
    if (part[u] !== p) continue;
    const rank = context.random.fraction() + (foreign[u] === 1 ? 1 : 0);
    if (rank < bestRank) continue;
    bestRank = rank;
    chosen = u;
  }
  return chosen;
}
