import type { Graph } from '../graph/graph';

/** A search that yields whenever its counter reaches `pauseAt`. */
export type Resumable<Result> = Generator<void, Result>;

/** Counts a search's work, in steps of about one vertex or edge visited. */
export class StepCounter {
  steps = 0;
  pauseAt = 0;

  get isDue(): boolean {
    return this.steps >= this.pauseAt;
  }
}

/** What it costs to build a graph of this size and search it once, allocation included. */
export function passSteps({ n, offsets }: Graph): number {
  return 2500 + 8 * (n + offsets[n]);
}

export const STEPS_IN_A_TURN = 500_000;

/** Runs a search to its end, and yields the steps of each turn. */
export function* inTurns<Result>(search: Resumable<Result>, counter: StepCounter): Generator<number, Result> {
  for (;;) {
    const before = counter.steps;
    counter.pauseAt = before + STEPS_IN_A_TURN;
    const { done, value } = search.next();
    yield counter.steps - before;
    if (done) return value;
  }
}

/** Runs a search without pauses. */
export function runToEnd<Result>(search: Generator<unknown, Result>): Result {
  for (;;) {
    const turn = search.next();
    if (turn.done) return turn.value;
  }
}
