import { bridgeAcross, bridgeAtCentre } from './bridges';
import { merge, pull, pullsFirst } from './operations';
import type { PaperRun, Stop } from './paperRun';

/** Approx-4: ratio 24/13. With sizes a <= b <= c <= d, each operation lowers d, or keeps d and lowers c. */
export function approx4(run: PaperRun): Stop {
  const { n } = run.graph;
  for (;;) {
    const [V1, V2, V3, V4] = run.bySize(4);
    const [b, d] = [run.sizes[V2], run.sizes[V4]];
    if (5 * d <= 2 * n) {
      const reason = `The largest, ${run.name(V4)}, has at most 2/5 of the ${n} vertices, so the size is at most 8/5 times the optimum.`;
      return { rule: 'T0', separator: [], reason };
    }

    const tryMerge = (): boolean => merge(run, V1, V2, V4) || merge(run, V1, V3, V4) || merge(run, V2, V3, V4);
    const tryPull = (): boolean => pull(run, V4, V1) || pull(run, V4, V2) || pull(run, V4, V3);
    if (pullsFirst(run) ? tryPull() || tryMerge() : tryMerge() || tryPull()) continue;
    // Ahead of a Merge, these might lower neither d nor c (E17).
    if (pull(run, V3, V1) || pull(run, V3, V2)) continue;

    // Only now that nothing applies does this rule prove the ratio (E6), and it may need the centre to do so (E20).
    if (6 * b >= d) {
      const reason = `No Merge or Pull applies, and ${run.name(V2)} is at least a sixth of ${run.name(V4)}, so the size is at most 24/13 times the optimum.`;
      return { rule: 'T1', separator: run.touch(V1, V3) ? [] : [run.contact(V4, V1)], reason };
    }

    // Adjacency alone picks the case (E7).
    const meetsSmallPart = (big: number): boolean => run.touch(V1, big) || run.touch(V2, big);
    let stop: Stop | null;
    if (!meetsSmallPart(V3)) stop = bridgeAtCentre(run, 1, V1, V2, V4, V3);
    else if (!meetsSmallPart(V4)) stop = bridgeAtCentre(run, 2, V1, V2, V3, V4);
    // A small part may touch both large ones, which leaves just one way to name the two (E15).
    else if (run.touch(V1, V3) && run.touch(V2, V4)) stop = bridgeAcross(run, V1, V2, V3, V4);
    else stop = bridgeAcross(run, V2, V1, V3, V4);
    if (stop) return stop;
  }
}
