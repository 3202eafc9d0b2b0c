import { merge, pull, pullsFirst } from './operations';
import type { PaperRun, Stop } from './paperRun';

/** Approx-3, on parts 0 to 2: ratio 3/2. */
export function approx3(run: PaperRun): Stop {
  const { n } = run.graph;
  for (;;) {
    const [V1, V2, V3] = run.bySize(3);
    if (2 * run.sizes[V3] <= n) {
      const reason = `The largest, ${run.name(V3)}, has at most half of the ${n} vertices, so the size is at most 3/2 times the optimum.`;
      return { rule: 'half', separator: [], reason };
    }

    const tryMerge = (): boolean => merge(run, V1, V2, V3);
    const tryPull = (): boolean => pull(run, V3, V1) || pull(run, V3, V2);
    if (pullsFirst(run) ? tryPull() || tryMerge() : tryMerge() || tryPull()) continue;

    const reason = `${run.name(V1)} and ${run.name(V2)} meet ${run.name(V3)} at one centre, and no piece around it is larger than they are, so the size is optimal.`;
    return { rule: 'star', separator: [run.contact(V3, V1)], reason };
  }
}
