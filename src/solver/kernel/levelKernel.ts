import type { Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { ClusterRules, Contraction } from './coarsening/coarsen';
import type { LevelPlan } from './refineLevel';
import type { WorkingPartition } from './workingPartition';

/** The work on one level of a V-cycle, for one workspace. Each method is the kernel's function of that name. */
export interface LevelKernel {
  coarsen(graph: Graph, rules: ClusterRules): Contraction;
  contractBalls(graph: Graph, maxCount: number, maxWeight: number): Contraction;
  growHalf(graph: Graph, targets: Float64Array, tries: number): Assignment;
  refineLevel(graph: Graph, part: Assignment, pinned: Uint8Array | null, plan: LevelPlan): WorkingPartition;
}
