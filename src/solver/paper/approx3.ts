import { merge, pull, pullsFirst, shouldRegroup } from './operations';
import type { PaperRun, Stop } from './paperRun';
import { regroup } from './regroup';

/** Approx-3, on parts 0 to 2: ratio 3/2, with weights too (Moura, Ota and Wakabayashi, arXiv 2108.10398). */
export function approx3(run: PaperRun): Stop {
  const { assignment, graph } = run;
  for (let hasRegrouped = false; ;) {
    const [V1, V2, V3] = run.bySize(3);
    if (2 * run.sizes[V3] <= run.total) {
      const whole = run.isWeighted ? 'it' : `the ${graph.n} vertices`;
      const reason = `The largest, ${run.name(V3)}, has at most half of ${whole}, so the size is at most 3/2 times the optimum.`;
      return { rule: 'half', separator: [], reason };
    }
    const first = assignment.indexOf(V3);
    if (first === assignment.lastIndexOf(V3)) {
      const reason = `The largest, ${run.name(V3)}, is one vertex and cannot be split, so the size is optimal.`;
      return { rule: 'single', separator: [first], reason };
    }
    if (!hasRegrouped && shouldRegroup(run)) {
      regroup(run);
      hasRegrouped = true;
      continue;
    }

    const tryMerge = (): boolean => merge(run, V1, V2, V3);
    const tryPull = (): boolean => pull(run, V3, V1) || pull(run, V3, V2);
    if (pullsFirst(run) ? tryPull() || tryMerge() : tryMerge() || tryPull()) continue;

    const reason = `${run.name(V1)} and ${run.name(V2)} meet ${run.name(V3)} at one centre, and no piece around it is larger than they are, so the size is optimal.`;
    return { rule: 'star', separator: [run.contact(V3, V1)], reason };
  }
}
