import { totalWeight } from '../../graph/graph';
import { isPlain } from '../../problem/problem';
import { transfer } from '../kernel/balancing/transfer';
import type { Context } from '../kernel/context';
import { refine } from '../kernel/refinement/refine';
import type { WorkingPartition } from '../kernel/workingPartition';
import { LEAST_HEAVIEST, type Phase } from '../search';
import { EVEN } from '../presets/phases';

/** Evens out the lighter parts, of which the size says nothing, where that does not raise the cut. */
export const evenParts: Phase = {
  name: 'evenParts',
  handles: [...LEAST_HEAVIEST, 'pins'],
  *run({ context, graph, k, incumbent, partitioner, posed }) {
    const { best } = incumbent;
    if (!best || !isPlain(posed)) return;
    const room = k * best.size - totalWeight(graph);
    if (room <= Math.max(k, EVEN.enough * best.size)) return;
    yield;
    const partition = partitioner.workingCopy(best.part);
    if (evenOut(context, partition, partitioner.balanceDeadline())) incumbent.offer(partition, { winsTies: true });
  },
};

/** Lets light parts take from heavier neighbours, which never raises the size. Returns whether anything moved. */
function evenOut(context: Context, partition: WorkingPartition, deadline: number): boolean {
  const { k, sizes } = partition;
  const order = Array.from({ length: k }, (_, p) => p);
  const bySize = (p: number, q: number) => sizes[p] - sizes[q];
  let moves = 0;
  for (let movesBefore = -1; moves > movesBefore;) {
    movesBefore = moves;
    const { size } = partition;
    context.steps += 20 * k;
    for (const light of order.sort(bySize)) {
      if (context.steps > deadline || isEven(sizes[light], size)) break;
      const heavier = [...partition.adjacentParts(light)].sort(bySize).reverse();
      if (heavier.some((heavy) => takeFrom(context, partition, light, heavy))) moves++;
    }
  }
  return moves > 0;
}

function isEven(light: number, heavy: number): boolean {
  return heavy - light <= Math.max(1, EVEN.enough * heavy);
}

function takeFrom(context: Context, partition: WorkingPartition, light: number, heavy: number): boolean {
  const { k, sizes, cut } = partition;
  const [lightSize, heavySize] = [sizes[light], sizes[heavy]];
  if (isEven(lightSize, heavySize)) return false;
  const half = Math.floor((heavySize - lightSize) / 2);
  const passed = transfer(context, partition, heavy, light, half, Math.floor(EVEN.overshoot * half), false);
  if (passed > 0 && partition.cut > cut) {
    // Refines the new border, giving back at most half. No other part may grow.
    const limits = sizes.slice();
    limits[light] = limits[heavy] = heavySize - Math.ceil(passed / 2);
    context.steps += 4 * k;
    refine(context, partition, { limits, floor: sizes[light] - Math.floor(passed / 2) }, 1, [light]);
  }
  const isBetter = passed > 0 && partition.cut <= cut;
  if (!isBetter) partition.rollBack(0);
  partition.commit();
  return isBetter;
}
