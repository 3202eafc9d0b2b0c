// The sum of weight x distance to the part's centre, and the same with the distance squared.
import type { Graph } from '../../graph/graph';
import { type Assignment, type Pin, UNASSIGNED } from '../../graph/partition';
import { type Centre, centreByEdges, type CentreFinder, centreInSpace } from '../centres';
import type { Setting } from '../setting';
import { EdgeDistances } from '../tracking/edgeDistances';
import {
  type Projection,
  projectParts,
  projectSums,
  type Tracked,
  type Tracker,
  type Tracking,
} from '../tracking/tracker';
import type { ObjectiveKind } from './kind';

export interface DistanceObjective<Name = 'distance' | 'inertia'> {
  readonly name: Name;
  /** x, y and z of each vertex. Without them, a distance is the fewest edges between two vertices. */
  readonly points: Float64Array | null;
  /** The stated ones. Any other part's centre is whichever of its own vertices costs least. */
  readonly centres: readonly Pin[];
}

export function powerOf({ name }: Pick<DistanceObjective, 'name'>): 1 | 2 {
  return name === 'inertia' ? 2 : 1;
}

/** Each part's centre and cost. The centre of an empty part is UNASSIGNED. */
export function findCentres(objective: DistanceObjective, graph: Graph, k: number, assignment: Assignment): Centre[] {
  const { points, centres } = objective;
  const members = Array.from({ length: k }, (): number[] => []);
  assignment.forEach((part, v) => part !== UNASSIGNED && members[part].push(v));
  const stated = new Map(centres.map(({ vertex, part }) => [part, vertex]));
  const find = points
    ? centreInSpace(graph.weights, points, powerOf(objective))
    : centreByEdges(graph, powerOf(objective));
  return members.map((own, part) => (own.length > 0 ? find(own, stated.get(part)) : { vertex: UNASSIGNED, cost: 0 }));
}

export const distance: ObjectiveKind<DistanceObjective> = {
  isMaximised: () => false,
  measure(objective: DistanceObjective, { graph, k }: Setting, assignment: Assignment) {
    const costs = Float64Array.from(findCentres(objective, graph, k, assignment), ({ cost }) => cost);
    // In order of size, so that the parts' numbers do not change the last digit.
    return costs.sort().reduce((total, cost) => total + cost, 0);
  },
  unit: 'weight',
  isWhole: () => false,
  worthMoving: (value) => value / 4,
};

export interface DistanceTerm {
  readonly power: 1 | 2;
  readonly weights: Float64Array;
  /** A cluster lies at its centre of weight. Without points, the edges of the smaller graph itself are counted. */
  readonly points: Float64Array | null;
  /** By vertex: the part whose stated centre it is, or UNASSIGNED. */
  readonly centreOf: Assignment;
}

export function distanceTermOf(objective: DistanceObjective, { graph }: Setting): DistanceTerm {
  const centreOf = new Int32Array(graph.n).fill(UNASSIGNED);
  for (const { vertex, part } of objective.centres) centreOf[vertex] = part;
  return { power: powerOf(objective), weights: graph.weights, points: objective.points, centreOf };
}

export const distanceTracking: Tracking<DistanceTerm> = {
  project(term, projection) {
    const weights = projectSums(term.weights, projection);
    const points = term.points && projectPoints(term, term.points, projection);
    return { ...term, weights, points, centreOf: projectParts(term.centreOf, projection) };
  },
  track: (term, tracked) => new DistanceTracker(term, tracked),
  isCount: false,
};

function projectPoints(
  { weights, centreOf }: DistanceTerm,
  points: Float64Array,
  projection: Projection,
): Float64Array {
  const { imageOf, members, count } = projection;
  const [means, totals] = [new Float64Array(3 * count), new Float64Array(count)];
  for (let i = 0; i < members.length; i++) {
    const v = members[i];
    // A stated centre holds its cluster in its place, and a cluster without weight still has one.
    const weight = centreOf[v] === UNASSIGNED ? weights[v] || 2 ** -20 : 2 ** 80;
    const share = weight / (totals[imageOf[v]] += weight);
    for (let axis = 0; axis < 3; axis++)
      means[3 * imageOf[v] + axis] += share * (points[3 * v + axis] - means[3 * imageOf[v] + axis]);
  }
  return means;
}

/** A move is priced about the centres as they are. `refresh` moves the centres after the parts. */
class DistanceTracker implements Tracker {
  cost = 0;
  readonly unit: number;
  private readonly centres: Int32Array;
  private readonly costs: Float64Array;
  private readonly hasChanged: Uint8Array;
  private readonly metric: EdgeDistances | CentreFinder;

  constructor(
    private readonly term: DistanceTerm,
    private readonly tracked: Tracked,
  ) {
    const { power, weights, points } = term;
    const { graph, k, work } = tracked;
    this.centres = new Int32Array(k).fill(UNASSIGNED);
    this.costs = new Float64Array(k);
    this.hasChanged = new Uint8Array(k).fill(1);
    this.metric = points
      ? centreInSpace(weights, points, power, work)
      : new EdgeDistances({ ...graph, weights }, power, work);
    this.refresh();
    // A step across a border changes the distance by about the spacing of the vertices.
    this.unit = (this.cost / graph.n) * power * 2 * Math.sqrt(k / graph.n) || 1;
  }

  rise(v: number, from: number, to: number): number {
    this.tracked.work.steps += 4;
    return this.costIn(v, to) - this.costIn(v, from);
  }

  move(v: number, from: number, to: number): void {
    const [saved, added] = [this.costIn(v, from), this.costIn(v, to)];
    this.costs[from] -= saved;
    this.costs[to] += added;
    this.cost += added - saved;
    this.hasChanged[from] = this.hasChanged[to] = 1;
    if (v === this.centres[from]) this.recentre(v, from);
  }

  refresh(): void {
    const { part, work } = this.tracked;
    const members = Array.from(this.hasChanged, (): number[] => []);
    for (let v = 0; v < part.length; v++) if (this.hasChanged[part[v]]) members[part[v]].push(v);
    members.forEach((own, p) => this.place(p, own));
    this.hasChanged.fill(0);
    work.steps += 2 * part.length;
  }

  /** The centre is leaving its part. */
  private recentre(v: number, from: number): void {
    const { part, work } = this.tracked;
    const own: number[] = [];
    for (let u = 0; u < part.length; u++) if (part[u] === from && u !== v) own.push(u);
    this.place(from, own);
    work.steps += part.length;
  }

  private place(p: number, own: readonly number[]): void {
    if (own.length === 0) return;
    const stated = own.find((v) => this.term.centreOf[v] === p);
    const { metric, centres } = this;
    const { vertex, cost } =
      metric instanceof EdgeDistances ? metric.place(p, own, stated, centres[p]) : metric(own, stated);
    this.cost += cost - this.costs[p];
    [this.centres[p], this.costs[p]] = [vertex, cost];
  }

  private costIn(v: number, p: number): number {
    const { power, weights, points } = this.term;
    if (!points) return weights[v] * (this.metric as EdgeDistances).from(p, v) ** power;
    const centre = 3 * this.centres[p];
    const dx = points[3 * v] - points[centre];
    const dy = points[3 * v + 1] - points[centre + 1];
    const dz = points[3 * v + 2] - points[centre + 2];
    const square = dx * dx + dy * dy + dz * dz;
    return weights[v] * (power === 2 ? square : Math.sqrt(square));
  }
}
