import { Random } from '../../graph/random';
import { BundleFinder } from './bundle';
import { GainQueue } from './gainQueue';
import { Marks } from './marks';

/** Work that can be paused: it yields wherever the caller may stop it or report on it. */
export type Pausable<Result = void> = Generator<void, Result>;

/** What all phases of one search share: randomness, the count of work done, and buffers for up to n vertices. */
export class Context {
  readonly random: Random;
  /** Roughly, adjacency entries visited. Budgets are set in these, so results do not depend on the machine. */
  steps = 0;

  readonly bundles: BundleFinder;
  readonly queues: readonly [GainQueue, GainQueue];
  /** For one traversal or pass at a time, which clears it first. */
  readonly marks: Marks;
  /** All -1 between uses. */
  readonly localIndex: Int32Array;

  constructor(n: number, seed: number) {
    this.random = new Random(seed);
    this.bundles = new BundleFinder(n);
    this.queues = [new GainQueue(n), new GainQueue(n)];
    this.marks = new Marks(n);
    this.localIndex = new Int32Array(n).fill(-1);
  }
}
