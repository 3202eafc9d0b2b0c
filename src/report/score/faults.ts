// Every way in which a plan falls short of its rules, in words that use its labels.
import { checkPartition, type PartitionFault } from '../../certificate/verify';
import type { GraphData } from '../../formats/graphData';
import { type Labelled, type Plan, withLabels } from '../../formats/partitions/plan';
import { poseOn } from '../../formats/partitions/posedProblem';
import { counted, listVertices } from '../../formats/text/wording';
import { UNASSIGNED } from '../../graph/partition';
import { type Breach, findBreaches } from '../../problem/constraints/constraints';
import type { Problem } from '../../problem/problem';
import { describeBreach } from '../breaches';
import { formatWeight } from '../numbers';
import { partLabel, partTitle } from '../parts';
import type { PlanFault } from './types';

type Parts = Pick<Plan, 'k' | 'assignment' | 'labels'>;

/** A locked part is pinned vertex by vertex, so a plan can break very many pins. */
const MOST_PINS_LISTED = 1000;

/** The codes that say a plan is not k non-empty connected parts that keep the pins, whatever its other rules. */
export const PARTITION_FAULTS: ReadonlySet<string> = new Set([
  'missing-vertex',
  'empty-part',
  'part-in-pieces',
  'broken-pin',
]);

/** Takes linear time, and measures no shape or distance. */
export function planFaults(given: GraphData, plan: Parts, problem: Problem = poseOn(given, plan)): PlanFault[] {
  const data = withLabels(given, plan);
  const { k, assignment } = plan;
  let pins = 0;
  const broken = checkPartition(problem.graph, k, assignment, problem.constraints.pins).filter(
    ({ kind }) => kind !== 'part-out-of-range' && (kind !== 'broken-pin' || pins++ < MOST_PINS_LISTED),
  );
  const breaches = findBreaches(problem, k, assignment);
  const faults = [
    ...unassignedFault(data, plan),
    ...broken.map((fault) => ({ code: fault.kind, message: describeFault(data, fault), ...placeOfFault(fault) })),
    ...breaches.map((breach) => ({
      code: breach.kind,
      message: describeBreach(data, problem, breach, plan),
      ...placeOfBreach(breach),
    })),
  ];
  const asked = data.rules.shares?.length ?? k;
  if (asked === k) return faults;
  const message = `The partition has ${counted(k, 'part')}, but there are ${counted(asked, 'share')}.`;
  return [...faults, { code: 'conflicting-rules', message, part: null, vertices: [] }];
}

export function unassignedIn({ assignment }: Pick<Plan, 'assignment'>): number[] {
  const vertices: number[] = [];
  for (let v = assignment.indexOf(UNASSIGNED); v >= 0; v = assignment.indexOf(UNASSIGNED, v + 1)) vertices.push(v);
  return vertices;
}

/** "2 vertices are unassigned, with weight 0: vertices 1 and 6." */
export function describeUnassigned(data: GraphData, vertices: readonly number[]): string {
  const weight = vertices.reduce((sum, v) => sum + data.graph.weights[v], 0);
  const names = listVertices(data, vertices).replace(/^\S+ /, '');
  const weighing = weight === 0 ? 'no weight' : `a weight of ${formatWeight(weight, data.weightDecimals)}`;
  return `${counted(vertices.length, 'vertex is', 'vertices are')} unassigned, with ${weighing}: ${names}.`;
}

/** Water needs no part, but people do. */
function unassignedFault(data: GraphData, plan: Parts): PlanFault[] {
  const vertices = unassignedIn(plan).filter((v) => data.graph.weights[v] > 0);
  if (vertices.length === 0) return [];
  return [{ code: 'missing-vertex', message: describeUnassigned(data, vertices), part: null, vertices }];
}

type Place = Pick<PlanFault, 'part' | 'vertices'>;

function placeOfFault(fault: PartitionFault): Place {
  if (fault.kind === 'broken-pin') return { part: fault.pin.part, vertices: [fault.pin.vertex] };
  return { part: 'part' in fault ? fault.part : null, vertices: 'strays' in fault ? fault.strays : [] };
}

function placeOfBreach(breach: Breach): Place {
  const vertices = 'vertices' in breach ? breach.vertices.toReversed() : 'vertex' in breach ? [breach.vertex] : [];
  return { part: 'part' in breach ? breach.part : 'parts' in breach ? (breach.parts.at(0) ?? null) : null, vertices };
}

export function describeFault(data: Labelled<GraphData>, fault: PartitionFault): string {
  switch (fault.kind) {
    case 'wrong-length':
      return `The assignment has ${counted(fault.found, 'entry', 'entries')}, but the graph has ${counted(fault.expected, 'vertex', 'vertices')}.`;
    case 'part-out-of-range':
      return `There is no part ${fault.part} for ${listVertices(data, [fault.vertex])}.`;
    case 'empty-part':
      return `${partTitle(data, fault.part)} is empty. Each part needs at least one vertex${fault.part === 0 && !data.labels ? ', and parts count from 0' : ''}.`;
    case 'part-in-pieces': {
      const strays = `${listVertices(data, fault.strays)} ${fault.strays.length === 1 ? 'is' : 'are'}`;
      return `${partTitle(data, fault.part)} is in ${fault.pieces} pieces: ${strays} cut off from the rest of it.`;
    }
    case 'broken-pin': {
      const found = fault.part === UNASSIGNED ? 'has no part' : `is in ${partLabel(data, fault.part)}`;
      return `The graph pins ${listVertices(data, [fault.pin.vertex])} to ${partLabel(data, fault.pin.part)}, but it ${found}.`;
    }
  }
}
