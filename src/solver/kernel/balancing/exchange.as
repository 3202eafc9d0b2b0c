// Stands for exchange.ts in WebAssembly, where balancing is never precise.
import { WorkingPartition } from '../workingPartition';
import { Workspace } from '../workspace';

export function exchange(workspace: Workspace, partition: WorkingPartition, from: i32, to: i32, least: f64, most: f64): bool {
  return unreachable();
}
