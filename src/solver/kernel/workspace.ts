import type { Int } from '../../graph/int';
import { Random } from '../../graph/random';
import { BundleFinder } from './bundle';
import { GainQueue } from './gainQueue';
import { Marks } from './marks';

/** What the kernel works with: randomness, the count of work done, and buffers for up to n vertices. */
export class Workspace {
  readonly random: Random;
  /** Roughly, adjacency entries visited. Budgets are set in these, so results do not depend on the machine. */
  steps: number = 0;

  readonly bundles: BundleFinder;
  /** Two of them. */
  readonly queues: readonly GainQueue[];
  /** For one traversal or pass at a time, which clears it first. */
  readonly marks: Marks;
  /** All -1 between uses. */
  readonly localIndex: Int32Array;

  constructor(n: Int, seed: Int) {
    this.random = new Random(seed);
    this.bundles = new BundleFinder(n);
    this.queues = [new GainQueue(n), new GainQueue(n)];
    this.marks = new Marks(n);
    this.localIndex = new Int32Array(n).fill(-1);
  }
}
