// A Lagrangian bound on distance and inertia. Each vertex pays a price for being served, and each possible centre then
// serves whichever vertices it likes, within the limits on sizes.
import type { CentrePrices } from '../exact/decision';
import type { Resumable } from '../exact/stepCounter';
import { type Graph, totalWeight } from '../graph/graph';
import { BreadthFirst } from '../problem/centres';
import { type DistanceObjective, powerOf } from '../problem/objectives/distance';
import { FINEST_GRID, Grid } from './grid';
import { isIndex } from './shape';
import type { PartLimits } from './weightFacts';

/** What stands for the possible centres on a large graph. It has at most one of these. */
export interface StandIns {
  /** Where there are coordinates, the cells along the longer side of a grid. */
  readonly grid?: number;
  /** Each of these vertices stands for those that are nearest to it. */
  readonly anchors?: readonly number[];
}

/** In the objective's units for each unit of weight. Any numbers give a bound. */
export interface Multipliers extends StandIns {
  /** By vertex, for being in just one part. */
  readonly prices: readonly number[];
  /** By site, for the limits on the size of its part. */
  readonly sizePrices: readonly number[];
}

/** Where a centre is, or could be, with the limits of its part. */
export interface Site {
  readonly vertex: number;
  readonly kind: 'stated' | 'candidate' | 'stand-in';
  /** The least that each unit of a vertex's weight costs about it. The array is reused. */
  readonly costs: () => Float64Array;
  /** It stands for so many vertices, and so for at most so many centres. */
  readonly copies: number;
  readonly least: number;
  readonly most: number;
}

/** Ten times what rounding can take from a sum of a million floats, as a share of their magnitudes. */
const MARGIN = 1e-9;
const MOST_VERTICES = 1e6;
const GREATEST_TERM = 1e200;
/** Of a site and a vertex. It keeps a check to a few seconds. */
const MOST_PAIRS = 4e8;

/** The relaxed problem. Its number of parts is fixed. */
export class CentreRelaxation {
  readonly k: number;
  /** By part. */
  readonly stated: ReadonlyMap<number, number>;
  private readonly search: BreadthFirst | null;
  private readonly row: Float64Array;

  constructor(
    readonly objective: DistanceObjective,
    readonly graph: Graph,
    private readonly limits: PartLimits,
  ) {
    this.k = limits.mostParts;
    this.stated = new Map(
      objective.centres.filter(({ part }) => part < this.k).map(({ vertex, part }) => [part, vertex]),
    );
    this.search = objective.points ? null : new BreadthFirst(graph);
    this.row = new Float64Array(graph.n);
  }

  /** Yields after each anchor. Null where there are too many to check, or the graph has no place for a grid. */
  *sites({ grid, anchors }: StandIns = {}): Resumable<Site[] | null> {
    const { limits, stated, graph, objective } = this;
    const isSquared = powerOf(objective) === 2;
    const isTooMany = (count: number) => graph.n > MOST_VERTICES || (stated.size + count) * graph.n > MOST_PAIRS;
    const at = (vertex: number) => ({ vertex, copies: 1, costs: () => this.distancesFrom(vertex, isSquared) });
    const sites = [...stated]
      .sort(([p], [q]) => p - q)
      .map(([part, vertex]): Site => ({
        ...at(vertex),
        kind: 'stated',
        least: limits.least[part],
        most: limits.most[part],
      }));
    if (stated.size === this.k) return isTooMany(0) ? null : sites;

    const open = {
      kind: grid || anchors ? 'stand-in' : 'candidate',
      least: limits.lowest,
      most: limits.highest,
    } as const;
    if (grid) {
      const laid = objective.points && new Grid(objective.points, grid);
      if (!laid || isTooMany(laid.corners.length)) return null;
      for (const corner of laid.corners)
        sites.push({ ...open, ...corner, costs: () => laid.fillCosts(this.row, corner, isSquared) });
    } else if (isTooMany(anchors?.length ?? graph.n)) return null;
    else if (anchors) for (const anchor of yield* this.anchored(anchors)) sites.push({ ...open, ...anchor });
    else {
      const taken = new Set(stated.values());
      for (let v = 0; v < graph.n; v++) if (!taken.has(v)) sites.push({ ...open, ...at(v) });
    }
    return sites;
  }

  /** Each distance is shortened by the radius of the anchor's cell. */
  private *anchored(anchors: readonly number[]): Resumable<Pick<Site, 'vertex' | 'copies' | 'costs'>[]> {
    const cells = new Cells(this);
    for (const anchor of anchors) {
      cells.add(anchor);
      yield;
    }
    const [radii, copies] = [new Float64Array(anchors.length), new Int32Array(anchors.length)];
    cells.cellOf.forEach((cell, v) => {
      radii[cell] = Math.max(radii[cell], cells.distances[v] * (1 + MARGIN));
      copies[cell]++;
    });
    const isSquared = powerOf(this.objective) === 2;
    const costsAbout = (vertex: number, radius: number) => {
      const row = this.distancesFrom(vertex, false);
      for (let v = 0; v < row.length; v++) {
        const distance = row[v] > radius ? row[v] - radius : 0;
        row[v] = isSquared ? distance * distance : distance;
      }
      return row;
    };
    return anchors.map((vertex, i) => ({ vertex, copies: copies[i], costs: () => costsAbout(vertex, radii[i]) }));
  }

  /** The array is reused. */
  distancesFrom(vertex: number, isSquared: boolean): Float64Array {
    const { row, search } = this;
    const { points } = this.objective;
    if (points) {
      const [x, y, z] = [points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]];
      for (let v = 0; v < row.length; v++) {
        const dx = x - points[3 * v];
        const dy = y - points[3 * v + 1];
        const dz = z - points[3 * v + 2];
        const square = dx * dx + dy * dy + dz * dz;
        row[v] = isSquared ? square : Math.sqrt(square);
      }
    } else if (search) {
      search.reach(vertex, [], Infinity);
      for (let v = 0; v < row.length; v++) {
        // No part reaches into another component, so any distance will do there.
        const depth = search.depths[v] < 0 ? row.length : search.depths[v];
        row[v] = isSquared ? depth * depth : depth;
      }
    }
    return row;
  }

  /** The sites of the k centres, by their index: the stated ones, and then the cheapest. */
  choose(sites: readonly Site[], among: readonly number[], netCosts: Float64Array): number[] {
    const chosen: number[] = [];
    for (const i of this.ranked(among, netCosts))
      for (let copy = 0; copy < sites[i].copies && chosen.length < this.k; copy++) chosen.push(i);
    return chosen;
  }

  ranked(among: readonly number[], netCosts: Float64Array): number[] {
    const { size } = this.stated;
    return among.toSorted((i, j) => Number(j < size) - Number(i < size) || netCosts[i] - netCosts[j]);
  }

  /** Yields after each site, and gives the bound less all that rounding could have added. */
  *bound(sites: readonly Site[], { prices, sizePrices }: Multipliers): Resumable<number> {
    const { n, weights } = this.graph;
    const paid = weights.reduce((sum, weight, v) => sum + weight * prices[v], 0);
    const fixedCostOf = this.fixedCosts(prices);
    const netCosts = new Float64Array(sites.length);
    for (const [i, site] of sites.entries()) {
      const [costs, sizePrice] = [site.costs(), sizePrices[i]];
      let net = fixedCostOf(site, sizePrice);
      // A centre is in its own part even where that costs.
      if (site.kind !== 'stand-in') net += weights[site.vertex] * Math.max(0, -prices[site.vertex] - sizePrice);
      for (let v = 0; v < n; v++) {
        const reduced = costs[v] - prices[v] - sizePrice;
        if (reduced < 0) net += weights[v] * reduced;
      }
      netCosts[i] = net;
      yield;
    }
    if (!netCosts.every(Number.isFinite)) return 0;
    return (
      this.choose(sites, [...sites.keys()], netCosts).reduce((bound, i) => bound + netCosts[i], paid) * (1 - MARGIN)
    );
  }

  /** The same terms, for the complete search. No site may be a stand-in. Null where a sum of them could overflow. */
  pricesFor(sites: readonly Site[], { prices, sizePrices }: Multipliers): CentrePrices | null {
    const { weights } = this.graph;
    const fixedCostOf = this.fixedCosts(prices);
    const partOf = new Map([...this.stated].map(([part, vertex]) => [vertex, part]));
    const centres = sites.map((site, i) => ({
      vertex: site.vertex,
      part: partOf.get(site.vertex) ?? null,
      fixed: fixedCostOf(site, sizePrices[i]),
      terms: site.costs().map((cost, v) => weights[v] * (cost - prices[v] - sizePrices[i])),
    }));
    const isSafe = (term: number) => Math.abs(term) < GREATEST_TERM;
    if (!centres.every(({ fixed, terms }) => isSafe(fixed) && terms.every(isSafe))) return null;
    return { paid: weights.map((weight, v) => weight * prices[v]), centres };
  }

  /** The least that a site pays for its size, less all that rounding could add to its other terms. */
  private fixedCosts(prices: readonly number[]): (site: Site, sizePrice: number) => number {
    const magnitude = this.graph.weights.reduce((sum, weight, v) => sum + weight * Math.abs(prices[v]), 0);
    const total = totalWeight(this.graph);
    return ({ least, most }, sizePrice) =>
      Math.min(sizePrice * least, sizePrice * most) -
      MARGIN * (2 * magnitude + Math.abs(sizePrice) * (total + least + Math.abs(most)));
  }
}

export function hasStandIns({ grid, anchors }: StandIns): boolean {
  return (grid ?? anchors) !== undefined;
}

/** Each vertex's nearest anchor, by the order in which they were added, and its distance from that. */
export class Cells {
  readonly cellOf: Int32Array;
  readonly distances: Float64Array;
  private count = 0;

  constructor(private readonly relaxation: CentreRelaxation) {
    this.cellOf = new Int32Array(relaxation.graph.n);
    this.distances = new Float64Array(relaxation.graph.n).fill(Infinity);
  }

  add(anchor: number): void {
    const { cellOf, distances } = this;
    const row = this.relaxation.distancesFrom(anchor, false);
    for (let v = 0; v < row.length; v++) {
      if (row[v] >= distances[v]) continue;
      cellOf[v] = this.count;
      distances[v] = row[v];
    }
    this.count++;
  }
}

/** Null unless they are well formed, but for the number of `sizePrices`. */
export function readMultipliers(
  { n }: Graph,
  { prices, sizePrices, anchors, grid }: Partial<Record<string, unknown>>,
): Multipliers | null {
  const isList = (list: unknown, isItem: (item: unknown) => boolean): list is number[] =>
    Array.isArray(list) && list.length > 0 && [...(list as unknown[])].every(isItem);
  if (!isList(prices, Number.isFinite) || prices.length !== n || !isList(sizePrices, Number.isFinite)) return null;
  if (grid !== undefined)
    return anchors === undefined && isIndex(grid, FINEST_GRID + 1) && grid > 0 ? { prices, sizePrices, grid } : null;
  if (anchors === undefined) return { prices, sizePrices };
  return isList(anchors, (anchor) => isIndex(anchor, n)) ? { prices, sizePrices, anchors } : null;
}
