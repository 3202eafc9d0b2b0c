import { availableParallelism } from 'node:os';
import type { Problem } from '../problem/problem';
import type { Outcome, SearchOptions, SolveObserver } from '../solver/solution';
import { solveLive } from '../solver/solve';
import { ThreadPool } from './threadPool';

/**
 * `solveLive` on `options.threads` threads, or else on all the machine's cores but `spareCores`. The threads end with
 * the search, however that ends.
 */
export async function solveOnThreads(
  problem: Problem,
  options: SearchOptions,
  observer: SolveObserver,
  spareCores = 0,
): Promise<Outcome> {
  const threads = options.threads ?? availableParallelism() - spareCores;
  if (threads <= 1) return solveLive(problem, options, observer);
  const pool = new ThreadPool(threads);
  const withPool = { ...options, runner: pool };
  try {
    return await solveLive(problem, withPool, observer);
  } finally {
    pool.close();
  }
}
