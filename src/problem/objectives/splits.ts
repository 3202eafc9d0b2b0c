// Keeping groups, such as counties, whole.
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { fromLists, trackingOfSets, type VertexSets } from '../tracking/vertexSets';
import type { ObjectiveKind } from './kind';

export interface Groups {
  /** The column's. */
  readonly name: string;
  /** From 0 to `count` - 1, by vertex. */
  readonly groupOf: Int32Array;
  readonly count: number;
}

export interface SplitsObjective<Name = 'splits' | 'split-groups'> {
  readonly name: Name;
  readonly groups: Groups;
}

/** By group, the parts that it touches beyond its first. */
export function splitsByGroup({ groupOf, count }: Groups, assignment: Assignment): Int32Array {
  const touched = new Set<number>();
  const firstPart = new Int32Array(count).fill(UNASSIGNED);
  const splits = new Int32Array(count);
  assignment.forEach((part, v) => {
    const group = groupOf[v];
    if (part === UNASSIGNED || part === firstPart[group]) return;
    if (firstPart[group] === UNASSIGNED) firstPart[group] = part;
    else if (touched.size < touched.add(part * count + group).size) splits[group]++;
  });
  return splits;
}

export function countSplits(groups: Groups, assignment: Assignment): number {
  return splitsByGroup(groups, assignment).reduce((total, splits) => total + splits, 0);
}

export const splits: ObjectiveKind<SplitsObjective> = {
  isMaximised: () => false,
  measure: ({ groups }, _, assignment) => countSplits(groups, assignment),
  unit: 'count',
  isWhole: () => true,
  worthMoving: () => 0,
};

export const splitGroups: ObjectiveKind<SplitsObjective> = {
  ...splits,
  measure: ({ groups }, _, assignment) => splitsByGroup(groups, assignment).filter((count) => count > 0).length,
};

export function groupsAsSets({ groups: { groupOf, count } }: SplitsObjective): VertexSets {
  const members = Array.from({ length: count }, (): number[] => []);
  groupOf.forEach((group, v) => members[group].push(v));
  return fromLists(groupOf.length, members);
}

/** The first group of each vertex, or -1. */
function labels({ offsets, ids }: VertexSets): Int32Array {
  return offsets.subarray(1).map((end, v) => (offsets[v] < end ? ids[offsets[v]] : -1));
}

export const splitsTracking = { ...trackingOfSets({ cost: (touched) => touched - 1, piecePrice: 2 }), labels };

export const splitGroupsTracking = {
  ...trackingOfSets({
    cost: (touched) => (touched > 1 ? 1 : 0),
    touchPrice: 0.3,
    piecePrice: 2,
    isLostIfPartial: true,
  }),
  labels,
};
