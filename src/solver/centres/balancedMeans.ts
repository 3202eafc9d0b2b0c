// Balanced k-means: the cheapest assignment to the centres takes turns with moving each centre to its part's middle.
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import type { PartRanges } from '../instance/instance';
import type { Context, Pausable } from '../kernel/context';
import { CENTRES } from '../presets/annealing';
import { type Sites, Transport } from './transport';

export interface Layout {
  /** x, y and z of each. */
  readonly centres: Float64Array;
  /** See `Transport`. */
  readonly bonuses: Float64Array;
}

export interface RatedLayout extends Layout {
  readonly cost: number;
  /** The parts may be in pieces, and each point is wholly in the part that has most of it. */
  readonly part: Assignment;
}

export interface Placed extends Sites {
  /** By point: the part whose stated centre it is, or UNASSIGNED. */
  readonly centreOf: Assignment;
}

/** Goes on from `start` until it settles. The centres then move to the nearest of `candidates`, and it goes on there. */
export function* balancedMeans(
  context: Context,
  sites: Placed,
  range: PartRanges,
  start: Layout,
  candidates: Float64Array,
): Pausable<RatedLayout> {
  const [centres, bonuses] = [start.centres.slice(), start.bonuses.slice()];
  for (let [last, isSnapped] = [Infinity, false]; ;) {
    sites.centreOf.forEach((p, v) => p !== UNASSIGNED && centres.set(sites.points.subarray(3 * v, 3 * v + 3), 3 * p));
    const transport = new Transport(sites, range, centres, bonuses, context);
    for (let paths = 1; transport.augment(); paths++) if (paths % CENTRES.pathsPerPause === 0) yield;
    const { cost, shares } = transport;
    if (isSnapped) return { centres, bonuses, cost, part: rounded(sites, shares) };
    shares.forEach((own, p) => moveToMiddle(sites, own, centres.subarray(3 * p, 3 * p + 3)));
    isSnapped = !(cost < (1 - CENTRES.leastGain) * last);
    last = cost;
    if (isSnapped) snap(context, centres, candidates);
    yield;
  }
}

/** For plain distances this is a step of Weiszfeld's method. */
function moveToMiddle({ points, power }: Sites, shares: ReadonlyMap<number, number>, centre: Float64Array): void {
  let [x, y, z, total] = [0, 0, 0, 0];
  for (const [v, weight] of shares) {
    const apart = power === 2 ? 1 : Math.sqrt(squareBetween(points, v, centre));
    const pull = apart > 0 ? weight / apart : 0;
    x += pull * points[3 * v];
    y += pull * points[3 * v + 1];
    z += pull * points[3 * v + 2];
    total += pull;
  }
  if (total > 0) centre.set([x / total, y / total, z / total]);
}

function snap(context: Context, centres: Float64Array, candidates: Float64Array): void {
  for (let at = 0; at < centres.length; at += 3) {
    const centre = centres.subarray(at, at + 3);
    let [nearest, least] = [0, Infinity];
    for (let v = 0; v < candidates.length / 3; v++) {
      const square = squareBetween(candidates, v, centre);
      if (square < least) [nearest, least] = [v, square];
    }
    centre.set(candidates.subarray(3 * nearest, 3 * nearest + 3));
    context.steps += candidates.length / 3;
  }
}

export function squareBetween(points: Float64Array, v: number, point: Float64Array): number {
  return (points[3 * v] - point[0]) ** 2 + (points[3 * v + 1] - point[1]) ** 2 + (points[3 * v + 2] - point[2]) ** 2;
}

function rounded({ weights }: Sites, shares: readonly ReadonlyMap<number, number>[]): Assignment {
  const [part, most] = [new Int32Array(weights.length), new Float64Array(weights.length).fill(-1)];
  shares.forEach((own, p) => own.forEach((weight, v) => weight > most[v] && ([part[v], most[v]] = [p, weight])));
  return part;
}
