// A Lagrangian bound on distance and inertia. Each vertex pays a price for being served, and each possible centre then
// serves whichever vertices it likes, within the limits on sizes.
import type { Graph } from '../graph/graph';
import { BreadthFirst } from '../problem/centres';
import { type DistanceObjective, powerOf } from '../problem/objectives/distance';
import type { PartLimits } from './weightFacts';

/** By vertex, in the objective's units for each unit of weight. Any numbers give a bound. */
export interface Multipliers {
  /** For being in just one part. */
  readonly prices: ArrayLike<number>;
  /** For the limits on the size of the part that it would be the centre of. */
  readonly sizePrices: ArrayLike<number>;
}

/** A vertex that is, or could be, a centre, with the limits of its part. */
export interface Site {
  readonly vertex: number;
  readonly isStated: boolean;
  readonly least: number;
  readonly most: number;
}

/** Ten times what rounding can take from a sum of a million floats, as a share of their magnitudes. */
const MARGIN = 1e-9;
export const MOST_PAIRS = 4e8;
const MOST_VERTICES = 1e6;

/** Null where there are too many to check. The number of parts is fixed. */
export function sitesOf({ centres }: DistanceObjective, { n }: Graph, limits: PartLimits): Site[] | null {
  const stated = new Map(
    centres.filter(({ part }) => part < limits.mostParts).map(({ vertex, part }) => [part, vertex]),
  );
  const others = stated.size < limits.mostParts ? n : 0;
  if (n > MOST_VERTICES || (stated.size + others) * n > MOST_PAIRS) return null;
  const taken = new Set(stated.values());
  return [
    ...[...stated].map(([part, vertex]) => ({
      vertex,
      isStated: true,
      least: limits.least[part],
      most: limits.most[part],
    })),
    ...Array.from({ length: others }, (_, vertex) => ({
      vertex,
      isStated: false,
      least: limits.lowest,
      most: limits.highest,
    })).filter(({ vertex }) => !taken.has(vertex)),
  ];
}

/** Gives every vertex's cost about a centre, for each unit of weight. The array is reused. */
export function costsAbout(objective: DistanceObjective, graph: Graph): (centre: number) => Float64Array {
  const { points } = objective;
  const isSquared = powerOf(objective) === 2;
  const costs = new Float64Array(graph.n);
  if (points) {
    return (centre) => {
      const [x, y, z] = [points[3 * centre], points[3 * centre + 1], points[3 * centre + 2]];
      for (let v = 0; v < costs.length; v++) {
        const dx = x - points[3 * v];
        const dy = y - points[3 * v + 1];
        const dz = z - points[3 * v + 2];
        const square = dx * dx + dy * dy + dz * dz;
        costs[v] = isSquared ? square : Math.sqrt(square);
      }
      return costs;
    };
  }
  const search = new BreadthFirst(graph);
  return (centre) => {
    search.reach(centre, [], Infinity);
    for (let v = 0; v < costs.length; v++) {
      // No part reaches into another component, so any cost will do there.
      const depth = search.depths[v] < 0 ? graph.n : search.depths[v];
      costs[v] = isSquared ? depth * depth : depth;
    }
    return costs;
  };
}

/** The least that a part about this site costs beyond what its vertices pay. */
export function netCostOf(
  weights: Float64Array,
  costs: Float64Array,
  prices: ArrayLike<number>,
  { vertex, least, most }: Site,
  sizePrice: number,
): number {
  // The centre is in its own part even where that costs.
  let net = Math.min(sizePrice * least, sizePrice * most) + weights[vertex] * Math.max(0, -prices[vertex] - sizePrice);
  for (let v = 0; v < weights.length; v++) {
    const reduced = costs[v] - prices[v] - sizePrice;
    if (reduced < 0) net += weights[v] * reduced;
  }
  return net;
}

/** Yields after each site, and gives the bound with all that rounding could have added taken off. */
export function* distanceBoundOf(
  objective: DistanceObjective,
  graph: Graph,
  k: number,
  sites: readonly Site[],
  { prices, sizePrices }: Multipliers,
): Generator<void, number> {
  const { weights } = graph;
  let [paid, magnitude, total] = [0, 0, 0];
  weights.forEach((weight, v) => {
    paid += weight * prices[v];
    magnitude += weight * Math.abs(prices[v]);
    total += weight;
  });
  const costsOf = costsAbout(objective, graph);
  const [stated, others]: number[][] = [[], []];
  for (const site of sites) {
    const sizePrice = sizePrices[site.vertex];
    const doubt = MARGIN * (2 * magnitude + Math.abs(sizePrice) * (total + site.least + Math.abs(site.most)));
    (site.isStated ? stated : others).push(netCostOf(weights, costsOf(site.vertex), prices, site, sizePrice) - doubt);
    yield;
  }
  if (![...stated, ...others].every(Number.isFinite)) return 0;
  const chosen = [...stated, ...others.sort((a, b) => a - b)].slice(0, k);
  return chosen.reduce((bound, net) => bound + net, paid) * (1 - MARGIN);
}

/** Null unless they are well formed. */
export function readMultipliers(
  { n }: Graph,
  { prices, sizePrices }: Partial<Record<string, unknown>>,
): Multipliers | null {
  const isList = (list: unknown): list is number[] =>
    Array.isArray(list) && list.length === n && [...(list as unknown[])].every(Number.isFinite);
  return isList(prices) && isList(sizePrices) ? { prices, sizePrices } : null;
}
