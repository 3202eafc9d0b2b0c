import { piecesWithout } from '../../graph/pieces';
import { splitLargestParts } from '../../graph/splitParts';
import { approx3 } from './approx3';
import type { PaperRun, Stop } from './paperRun';

/** Each step of a trace lists k sizes and passes over the graph, so for a large k several splits share a step. */
const MOST_SPLIT_STEPS = 64;

/** The algorithm for any k >= 3, from a tripartition: ratio k/2. */
export function halfK(run: PaperRun): Stop {
  const { k } = run;
  const { rule, separator } = approx3(run);
  run.algorithm = 'half-k';
  const { count, pieces } = rule === 'star' ? detachPieces(run, separator[0]) : { count: 3, pieces: 0 };

  const largest = run.isWeighted ? 'the largest that has an edge' : 'the largest';
  const batch = Math.ceil((k - count) / MOST_SPLIT_STEPS);
  const recordSplit = (from: number, to: number): void => {
    if ((k - 1 - to) % batch !== 0) return;
    const split =
      batch === 1
        ? `${largest}, ${run.name(from)}, splits in two`
        : `${largest} splits in two until there are ${to + 1}`;
    run.recount();
    run.record({ operation: 'split', reason: `There are fewer than ${k} parts, so ${split}.` });
  };
  splitLargestParts(run.graph, run.assignment, count, k, run.trace && recordSplit);
  run.recount();

  if (rule === 'single') {
    return { rule, separator, reason: `There are ${k} parts and the largest is one vertex, so the size is optimal.` };
  }
  if (rule === 'half') {
    return {
      rule: 'half',
      separator,
      reason: `There are ${k} parts and none has more than half of ${run.whole}, so the size is at most ${run.guarantee} times the optimum.`,
    };
  }
  const isLargest = run.sizes[run.assignment[separator[0]]] === run.size;
  const isOptimal = isLargest && (count === k || run.isWeighted);
  const verdict = isOptimal
    ? `the centre keeps ${count > pieces ? 'none of them' : 'only the smallest pieces'}, so no ${k} parts are better`
    : `no piece has more than half of ${run.whole}, so the size is at most ${run.guarantee} times the optimum`;
  return { rule: 'star', separator, reason: `The graph is a star of pieces around one centre, and ${verdict}.` };
}

/** Of the pieces of G - u, the largest become parts, and u with the rest is one more. */
function detachPieces(run: PaperRun, u: number): { count: number; pieces: number } {
  const { assignment, k } = run;
  const { pieceOf, pieceSizes } = piecesWithout(run.graph, [u]);
  // A heavy centre must be able to end up alone.
  const count = Math.min(k, pieceSizes.length + (run.isWeighted ? 1 : 0));
  const partOf = new Int32Array(pieceSizes.length);
  pieceOf.forEach((piece, v) => {
    if (piece >= 0) partOf[piece] = assignment[v];
  });

  // V1 and V2 are pieces, and no piece of V3 is larger, so they stay the parts that they are.
  const hanging = [...pieceSizes.keys()].filter((piece) => partOf[piece] === assignment[u]);
  hanging.sort((p, q) => pieceSizes[q] - pieceSizes[p]);
  for (let part = 3; part < count; part++) partOf[hanging[part - 3]] = part;
  pieceOf.forEach((piece, v) => {
    if (piece >= 0) assignment[v] = partOf[piece];
  });
  run.recount();
  const reason = `No Merge or Pull applies and the graph falls into ${pieceSizes.length} pieces around one centre, so the ${count - 1} largest are parts of their own.`;
  if (count > 3) run.record({ operation: 'split', rule: 'star', centres: [u], reason });
  return { count, pieces: pieceSizes.length };
}
