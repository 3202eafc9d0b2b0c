import { PartTrees } from '../../graph/partTrees';
import { splitLargestParts } from '../../graph/splitParts';
import { leaderOf } from '../../graph/unionFind';
import type { PaperRun } from './paperRun';

/**
 * Goes straight to three parts at which Approx-3 stops. The branches of a spanning tree at its centroid weigh at most
 * half each, and join along the graph's edges while that holds. If two groups touch and cannot join, the rest is below
 * half too. If none touch, they are the pieces of a star.
 */
export function regroup(run: PaperRun): void {
  const { graph, assignment, total } = run;
  const branches = new PartTrees(graph, assignment.fill(0)).branches(0);
  const { centroid } = branches;
  const sizes = [...branches.sizes];
  const leader = Int32Array.from(sizes.keys());
  const branchOf = new Int32Array(graph.n);
  for (const branch of leader) for (const v of branches.verticesOf(branch)) branchOf[v] = branch;
  const groupOf = (v: number): number => (v === centroid ? -1 : leaderOf(leader, branchOf[v]));

  const joinUntilHalf = (): number[] | null => {
    for (let v = 0; v < graph.n; v++) {
      for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++) {
        const [own, other] = [groupOf(v), groupOf(graph.neighbours[e])];
        if (own === other || own < 0 || other < 0) continue;
        if (2 * (sizes[own] + sizes[other]) > total) return [own, other];
        leader[other] = own;
        sizes[own] += sizes[other];
      }
    }
    return null;
  };
  const largestTwo = (): number[] =>
    [...sizes.keys()]
      .filter((group) => leader[group] === group)
      .sort((p, q) => sizes[q] - sizes[p])
      .slice(0, 2);
  const apart = joinUntilHalf() ?? largestTwo();
  for (let v = 0; v < graph.n; v++) assignment[v] = apart.indexOf(groupOf(v)) + 1;
  splitLargestParts(graph, assignment, apart.length + 1, 3);
  run.recount();
  const reason = 'Pulls gain little here, so the parts are drawn afresh around the centre of a spanning tree.';
  run.record({ operation: 'split', rule: 'regroup', centres: [centroid], reason });
}
