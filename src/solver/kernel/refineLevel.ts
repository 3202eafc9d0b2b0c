import type { Graph } from '../../graph/graph';
import type { Int } from '../../graph/int';
import { balance } from './balancing/balance';
import { refine } from './refinement/refine';
import { WorkingPartition } from './workingPartition';
import type { Workspace } from './workspace';

/** One level of a V-cycle. */
export interface LevelPlan {
  readonly limits: Float64Array;
  readonly floor: number;
  readonly balanceSteps: number;
  readonly balancePatience: Int;
  readonly refineRounds: Int;
}

/** Balances roughly, and then lowers the cut. Takes over `part`. */
export function refineLevel(
  workspace: Workspace,
  graph: Graph,
  part: Int32Array,
  pinned: Uint8Array | null,
  { limits, floor, balanceSteps, balancePatience, refineRounds }: LevelPlan,
): WorkingPartition {
  const partition = new WorkingPartition(graph, limits.length, part, pinned, workspace);
  const deadline = workspace.steps + balanceSteps;
  balance(workspace, partition, limits, { precise: false, patience: balancePatience, deadline });
  refine(workspace, partition, { limits, floor }, refineRounds);
  partition.commit();
  return partition;
}
