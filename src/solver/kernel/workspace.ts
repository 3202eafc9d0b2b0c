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

  /** For one traversal or pass at a time, which clears it first. */
  readonly marks: Marks;
  /** All -1 between uses. */
  readonly localIndex: Int32Array;

  // These are large, and made on first use: a search that runs as WebAssembly may never need them.
  private bundleFinder: BundleFinder | null = null;
  private readonly gainQueues: GainQueue[] = [];

  constructor(
    readonly n: Int,
    seed: Int,
  ) {
    this.random = new Random(seed);
    this.marks = new Marks(n);
    this.localIndex = new Int32Array(n).fill(-1);
  }

  get bundles(): BundleFinder {
    const made = this.bundleFinder;
    if (made) return made;
    return (this.bundleFinder = new BundleFinder(this.n));
  }

  /** Two of them. */
  get queues(): readonly GainQueue[] {
    while (this.gainQueues.length < 2) this.gainQueues.push(new GainQueue(this.n));
    return this.gainQueues;
  }
}
