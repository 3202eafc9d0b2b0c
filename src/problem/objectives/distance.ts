// The sum of weight x distance to the part's centre, and the same with the distance squared.
import type { Graph } from '../../graph/graph';
import { type Assignment, type Pin, UNASSIGNED } from '../../graph/partition';
import { centreByEdges, centreInSpace, type Centre } from '../centres';
import type { Setting } from '../setting';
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
