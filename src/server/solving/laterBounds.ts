import { raiseBounds } from '../../bounds/bounds';
import { checkProof } from '../../certificate/checkProof';
import { noProofs, proofsOf } from '../../certificate/proof';
import type { Effort } from '../../problem/options';
import type { Problem } from '../../problem/problem';
import { nextTurn } from '../../solver/nextTurn';
import type { Solution, SolveObserver } from '../../solver/solution';
import { withProofs } from './proofs';

const TURN_EVERY_MS = 20;

/** Reports a finished plan at once, and then again with each better bound. A cancel keeps what has been proved. */
export async function withLaterBounds(
  problem: Problem,
  found: Solution,
  effort: Effort,
  { signal, onSolution }: SolveObserver,
): Promise<Solution> {
  let solution = found;
  let lastTurn = performance.now();
  onSolution?.(solution);
  for (const event of raiseBounds(problem, { plan: found, proofs: proofsOf(found.objectives) }, effort)) {
    if (typeof event === 'object' && 'proof' in event) {
      const { index, proof } = event;
      const fault = checkProof(problem, index, proof);
      if (fault !== null) throw new Error(`A bound failed its check: ${fault}.`);
      solution = withProofs(problem, solution, noProofs(problem).with(index, proof));
      onSolution?.(solution);
    }
    if (performance.now() - lastTurn < TURN_EVERY_MS) continue;
    await nextTurn();
    if (signal?.aborted) break;
    lastTurn = performance.now();
  }
  return solution;
}
