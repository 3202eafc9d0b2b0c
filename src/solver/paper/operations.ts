// Merge and Pull, which Approx-3 and Approx-4 share. Each costs linear time.
import { findBlocks, weighSubtrees } from '../../graph/blocks';
import { inducedSubgraph } from '../../graph/build';
import { PartTrees } from '../../graph/partTrees';
import { piecesWithout } from '../../graph/pieces';
import type { PaperRun } from './paperRun';
import { peel } from './peel';

/**
 * A Merge can gain as little as one vertex, where a Pull gains all there is to gain. So once a run has taken this many
 * operations, or passed over this many vertices, Pulls out of the largest part go first. Both orders
 * make progress and reach the same stop rules.
 */
const OPERATIONS_BEFORE_HURRY = 32;
const VERTICES_BEFORE_HURRY = 200_000;

export function pullsFirst(run: PaperRun): boolean {
  return run.operations >= patienceOf(run);
}

/** With weights, the number of Pulls has no bound in n alone, so after so many the run regroups. */
export function shouldRegroup(run: PaperRun): boolean {
  return run.isWeighted && run.operations >= 2 * patienceOf(run) + 2;
}

function patienceOf({ graph }: PaperRun): number {
  return Math.min(OPERATIONS_BEFORE_HURRY, VERTICES_BEFORE_HURRY / graph.n);
}

/** If `small` and `other` touch and total less than `largest`, joins them and splits `largest`, which has an edge. */
export function merge(run: PaperRun, small: number, other: number, largest: number): boolean {
  const { sizes } = run;
  if (sizes[small] + sizes[other] >= sizes[largest] || !run.touch(small, other)) return false;
  const reason = `${run.name(small)} and ${run.name(other)} touch and together are smaller than ${run.name(largest)}, so they join and part ${largest} splits in two.`;
  run.move(run.members(small), other);
  const branches = new PartTrees(run.graph, run.assignment).branches(run.assignment.indexOf(largest));
  run.move(branches.verticesOf(indexOfLargest(branches.sizes)), small);
  run.record({ operation: 'merge', reason });
  return true;
}

/**
 * Pull(B -> A): if some x in B touches A and leaves a piece C of B that is larger than A, then B becomes C and A absorbs the
 * rest. The same Pull goes on until the two are about even, so that a long path does not move vertex by vertex.
 * What moves may weigh nothing: that still brings A nearer to the weight of B, so it counts as a Pull.
 */
export function pull(run: PaperRun, B: number, A: number): boolean {
  const { sizes, assignment } = run;
  if (sizes[B] <= sizes[A] || !run.touch(A, B)) return false;
  const members = run.members(B);
  const inside = inducedSubgraph(run.graph, members);

  // One low-link search gives the largest piece at every x (E16).
  const tree = findBlocks(inside);
  const { subtree, carried } = weighSubtrees(inside, tree);
  const largestPiece = carried.map((weight) => sizes[B] - weight);
  tree.parent.forEach((above, at) => {
    if (tree.startsBlock[at]) largestPiece[above] = Math.max(largestPiece[above], subtree[at]);
  });
  let x = -1;
  let larger = Infinity;
  largestPiece.forEach((piece, at) => {
    const after = Math.max(piece, sizes[A] + sizes[B] - piece);
    if (piece > sizes[A] && after < larger && run.isNextTo(members[tree.order[at]], A))
      [x, larger] = [tree.order[at], after];
  });
  if (x < 0) return false;

  const gain = run.isWeighted ? `and neither is larger than part ${B} was` : `and are smaller than ${sizes[B]}`;
  const reason = `${run.name(A)} can take vertices from ${run.name(B)} so that both stay connected ${gain}.`;
  const { pieceOf, pieceSizes } = piecesWithout(inside, [x]);
  const C = indexOfLargest(pieceSizes);
  run.move(
    members.filter((_, i) => pieceOf[i] !== C),
    A,
  );
  const room = Math.floor((sizes[B] - sizes[A]) / 2);
  if (sizes[B] > sizes[A] && (room > 0 || run.isWeighted))
    run.move(peel(run.graph, assignment, assignment.indexOf(B), A, room), A);
  run.record({ operation: 'pull', reason });
  return true;
}

export function indexOfLargest(sizes: readonly number[]): number {
  return sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0);
}
