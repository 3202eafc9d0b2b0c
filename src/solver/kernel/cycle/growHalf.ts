import { GROWING } from '../../presets/kernel';
import { totalExcess } from '../balancing/balance';
import { transfer } from '../balancing/transfer';
import { refine } from '../refinement/refine';
import { WorkingPartition } from '../workingPartition';
import { Workspace } from '../workspace';

/** Bisects a connected graph by growing part 1 from a vertex on the periphery, and takes the best of `tries`. */
export function growHalf(workspace: Workspace, graph: PortableGraph, targets: Float64Array, tries: i32): Int32Array {
  const partition = new WorkingPartition(graph, 2, new Int32Array(graph.n), null, workspace);
  const leeway = partition.sizes[0] / graph.n;
  const limits = new Float64Array(2);
  for (let p = 0; p < 2; p++) limits[p] = targets[p] + leeway;
  const best = new Int32Array(graph.n);
  let bestScore = Infinity;
  for (let i = 0; i < tries; i++) {
    partition.move(seedVertex(workspace, graph), 1);
    const wanted = targets[1] - partition.sizes[1];
    transfer(workspace, partition, 0, 1, wanted - leeway / 2, wanted + leeway, false);
    refine(workspace, partition, { limits, floor: 0 }, GROWING.refineRounds);
    const score = partition.cut * (1 + (GROWING.excessPenalty * totalExcess(partition, limits)) / (limits[0] + 1));
    if (score < bestScore) {
      best.set(partition.part);
      bestScore = score;
    }
    partition.rollBack(0);
  }
  return best;
}

/** One of the far leaves of a breadth-first tree with a random root. The graph stays connected without it. */
function seedVertex(workspace: Workspace, graph: PortableGraph): i32 {
  const queue = [workspace.random.below(graph.n)];
  workspace.marks.clear();
  workspace.marks.add(queue[0]);
  const leaves: i32[] = [];
  for (let head = 0; head < queue.length; head++) {
    const v = queue[head];
    const before = queue.length;
    for (let e = graph.offsets[v], end = graph.offsets[v + 1]; e < end; e++) {
      if (workspace.marks.has(graph.neighbours[e])) continue;
      workspace.marks.add(graph.neighbours[e]);
      queue.push(graph.neighbours[e]);
    }
    if (queue.length === before) leaves.push(v);
  }
  workspace.steps += graph.n + graph.offsets[graph.n];
  return leaves[leaves.length - 1 - workspace.random.below(leaves.length >> 1)];
}
