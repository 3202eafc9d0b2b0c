import { Random } from '../../graph/random';
import { BundleFinder } from './bundle';
import { GainQueue } from './gainQueue';
import { Marks } from './marks';
import { Work } from './workingPartition';

/** What the kernel works with: randomness, the count of work done, and buffers for up to n vertices. */
export class Workspace extends Work {
  readonly random: Random;
  /** For one traversal or pass at a time, which clears it first. */
  readonly marks: Marks;
  /** All -1 between uses. */
  readonly localIndex: Int32Array;

  // These are large, and made on first use: a search that runs as WebAssembly may never need them.
  private bundleFinder: BundleFinder | null = null;
  private readonly gainQueues: GainQueue[] = [];

  constructor(
    readonly n: i32,
    seed: i32,
  ) {
    super();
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
  get queues(): ReadonlyArray<GainQueue> {
    while (this.gainQueues.length < 2) this.gainQueues.push(new GainQueue(this.n));
    return this.gainQueues;
  }
}
