// The vertex of a set that is nearest to the others, without a table of all distances. Each vertex that is tried gives
// a lower bound on the cost of every other, and the one with the least bound is tried next.
import type { Graph } from '../graph/graph';

export interface Centre {
  readonly vertex: number;
  /** The sum over the set of weight x distance, or distance squared. */
  readonly cost: number;
}

/** With `stated`, that vertex is the centre, and only its cost is found. */
export type CentreFinder = (members: readonly number[], stated?: number) => Centre;

/** Gives the cost about `vertex`, and raises `bounds`, which are in step with the members. */
type Probe = (vertex: number, bounds: Float64Array) => number;

/** A bound is trusted only this far, since it is rounded. */
const ROUNDING = 1e-12;

function leastCost(members: readonly number[], stated: number | undefined, probe: Probe, tries = Infinity): Centre {
  const bounds = new Float64Array(members.length);
  if (stated !== undefined) return { vertex: stated, cost: probe(stated, bounds) };
  let best = { vertex: members[0], cost: Infinity };
  for (let next = 0; bounds[next] * (1 - ROUNDING) < best.cost && tries > 0; tries--) {
    const cost = probe(members[next], bounds);
    if (cost < best.cost) best = { vertex: members[next], cost };
    bounds[next] = Infinity;
    for (let i = 0; i < members.length; i++) if (bounds[i] < bounds[next]) next = i;
  }
  return best;
}

/** The cost is convex in the centre's place, so it lies above its tangent. For squares the curvature is known too. */
export function centreInSpace(
  weights: Float64Array,
  points: Float64Array,
  power: 1 | 2,
  work = { steps: 0 },
): CentreFinder {
  return (members, stated) =>
    leastCost(members, stated, (vertex, bounds) => {
      const x = points[3 * vertex];
      const y = points[3 * vertex + 1];
      const z = points[3 * vertex + 2];
      work.steps += 20 + 5 * members.length;
      // Plain variables and loops: a float that a closure captures is put on the heap at each change.
      let cost = 0;
      let slopeX = 0;
      let slopeY = 0;
      let slopeZ = 0;
      let curvature = 0;
      for (const v of members) {
        const dx = x - points[3 * v];
        const dy = y - points[3 * v + 1];
        const dz = z - points[3 * v + 2];
        const square = dx * dx + dy * dy + dz * dz;
        const term = weights[v] * (power === 2 ? square : Math.sqrt(square));
        const pull = power === 2 ? 2 * weights[v] : square > 0 ? term / square : 0;
        cost += term;
        slopeX += pull * dx;
        slopeY += pull * dy;
        slopeZ += pull * dz;
        if (power === 2) curvature += weights[v];
      }
      for (let i = 0; i < members.length; i++) {
        const v = members[i];
        const dx = points[3 * v] - x;
        const dy = points[3 * v + 1] - y;
        const dz = points[3 * v + 2] - z;
        const rise = slopeX * dx + slopeY * dy + slopeZ * dz + curvature * (dx * dx + dy * dy + dz * dz);
        bounds[i] = Math.max(bounds[i], cost * (1 - ROUNDING) + rise);
      }
      return cost;
    });
}

/** Two vertices are at least as far apart as their distances from a third differ. With few `tries`, it may miss the best. */
export function centreByEdges(
  graph: Graph,
  power: 1 | 2,
  search = new BreadthFirst(graph),
  tries = Infinity,
): CentreFinder {
  return (members, stated) =>
    leastCost(
      members,
      stated,
      (vertex, bounds) => {
        if (!search.reach(vertex, members)) {
          bounds.fill(Infinity);
          return Infinity;
        }
        const { depths } = search;
        const atDepth = new Float64Array(search.deepest + 1);
        for (const v of members) atDepth[depths[v]] += graph.weights[v];
        const costs = costsAlongALine(atDepth, power);
        members.forEach((v, i) => (bounds[i] = Math.max(bounds[i], costs[depths[v]])));
        return costs[0];
      },
      tries,
    );
}

/** The cost about each place on a line that has `weights[i]` at place i. */
function costsAlongALine(weights: Float64Array, power: 1 | 2): Float64Array {
  let [total, ahead, cost] = [0, 0, 0];
  weights.forEach((weight, i) => {
    total += weight;
    ahead += weight * i;
    cost += weight * i ** power;
  });
  let behind = 0;
  return weights.map((weight, i) => {
    const here = cost;
    behind += weight;
    cost += power === 1 ? 2 * behind - total : (2 * i + 1) * total - 2 * ahead;
    return here;
  });
}

/** Counts edges from one vertex, only as far out as the vertices that are asked for. */
export class BreadthFirst {
  /** -1 for a vertex that was not reached. */
  readonly depths: Int32Array;
  /** The first `length` are those that were reached, the nearest first. */
  readonly queue: Int32Array;
  length = 0;
  private readonly isWanted: Uint8Array;

  constructor(
    private readonly graph: Graph,
    readonly work = { steps: 0 },
  ) {
    this.depths = new Int32Array(graph.n).fill(-1);
    this.queue = new Int32Array(graph.n);
    this.isWanted = new Uint8Array(graph.n);
  }

  get deepest(): number {
    return this.depths[this.queue[this.length - 1]];
  }

  /** Whether all of `wanted` can be reached. It goes on for `beyond` edges past the last of them. */
  reach(source: number, wanted: readonly number[], beyond = 0): boolean {
    const { depths, queue, isWanted } = this;
    const { offsets, neighbours } = this.graph;
    for (let i = 0; i < this.length; i++) depths[queue[i]] = -1;
    for (const v of wanted) isWanted[v] = 1;
    let [missing, length, last] = [wanted.length - isWanted[source], 1, 0];
    [queue[0], depths[source]] = [source, 0];
    for (let head = 0; head < length && (missing > 0 || depths[queue[head]] < last + beyond); head++) {
      const v = queue[head];
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
        const u = neighbours[e];
        if (depths[u] >= 0) continue;
        depths[u] = depths[v] + 1;
        queue[length++] = u;
        if (isWanted[u] && --missing === 0) last = depths[u];
      }
    }
    for (const v of wanted) isWanted[v] = 0;
    this.length = length;
    this.work.steps += 20 + 8 * length + 4 * wanted.length;
    return missing === 0;
  }
}
