import { Random } from '../../graph/random';
import { IN_PROCESS, type TaskRunner } from '../tasks/task';
import { BundleFinder } from './bundle';
import { GainQueue } from './gainQueue';
import { Marks } from './marks';

export type { Pausable } from './pausable';

/** What all phases of one search share: randomness, the count of work done, buffers for n vertices, a task runner. */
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

  constructor(
    n: number,
    seed: number,
    readonly runner: TaskRunner = IN_PROCESS,
  ) {
    this.random = new Random(seed);
    this.bundles = new BundleFinder(n);
    this.queues = [new GainQueue(n), new GainQueue(n)];
    this.marks = new Marks(n);
    this.localIndex = new Int32Array(n).fill(-1);
  }
}
