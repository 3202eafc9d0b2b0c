import path from 'node:path';
import type { Pausable } from '../solver/kernel/pausable';
import type { Pending, Task, TaskRunner } from '../solver/tasks/task';
import type { Order, Reply } from './messages';
import { sharedCell, TaskThread } from './taskThread';

/** Threads start once tasks have kept a search waiting this long. One takes about as long to get up to speed. */
const START_AFTER_MILLISECONDS = 100;
/** The longest sleep without a pause, in which the search can be cancelled. */
const SLEEP_MILLISECONDS = 5;

export interface PoolOptions {
  /** The built `thread.ts`, which by default lies beside the running bundle. */
  readonly script?: string;
  readonly startAfterMilliseconds?: number;
}

interface Job {
  readonly order: Order;
  readonly run: () => Pausable<unknown>;
  /** Its work so far, if the calling thread has taken it. */
  local?: Pausable<unknown>;
  ending?: Exclude<Reply, { kind: 'idle' }>;
}

/**
 * Shares tasks among `size` threads, of which the caller's is one: it works on tasks while it waits for a result.
 * Whatever a thread fails to do, the others do, so threads change only the time.
 */
export class ThreadPool implements TaskRunner {
  /** Jobs that nobody has taken, oldest first. */
  private queue: Job[] = [];
  /** Jobs that the calling thread has begun. */
  private begun: Job[] = [];
  private readonly threads = new Map<TaskThread, Job | 'starting' | 'idle'>();
  private threadsStarted = 0;
  private millisecondsWaited = 0;
  private readonly replies = sharedCell();
  private repliesSeen = 0;

  constructor(
    private size: number,
    private readonly options: PoolOptions = {},
  ) {}

  start<Input, Output>(task: Task<Input, Output>, input: Input): Pending<Output> {
    const job: Job = { order: { name: task.name, input }, run: () => task.run(input) };
    this.queue.push(job);
    this.handOut();
    return { result: () => this.finish(job) as Pausable<Output>, cancel: () => this.drop(job) };
  }

  close(): void {
    for (const thread of this.threads.keys()) thread.end();
    this.threads.clear();
  }

  private *finish(job: Job): Pausable<unknown> {
    // Taking it at once saves a copy of its input, and leaves the other threads the jobs that are needed later.
    if (this.queue.includes(job)) this.begin(job);
    for (this.collect(); !job.ending; this.collect()) {
      const before = performance.now();
      this.handOut();
      this.workOrSleep(job);
      this.millisecondsWaited += performance.now() - before;
      yield;
    }
    if (job.ending.kind === 'threw') throw job.ending.error;
    return job.ending.output;
  }

  private workOrSleep(awaited: Job): void {
    // The newest job is the last to be needed, and the least likely to be a long one that was meant for another thread.
    const job = awaited.local || this.queue.includes(awaited) ? awaited : (this.begun.at(0) ?? this.queue.at(-1));
    if (!job) {
      Atomics.wait(this.replies, 0, this.repliesSeen, SLEEP_MILLISECONDS);
      return;
    }
    try {
      const step = (job.local ?? this.begin(job)).next();
      if (step.done) job.ending = { kind: 'done', output: step.value };
    } catch (error) {
      job.ending = { kind: 'threw', error };
    }
    if (job.ending) this.drop(job);
  }

  private begin(job: Job): Pausable<unknown> {
    this.queue = this.queue.filter((other) => other !== job);
    this.begun.push(job);
    return (job.local = job.run());
  }

  private drop(job: Job): void {
    this.queue = this.queue.filter((other) => other !== job);
    this.begun = this.begun.filter((other) => other !== job);
    for (const [thread, state] of this.threads) if (state === job) thread.cancelTask();
  }

  private collect(): void {
    const count = Atomics.load(this.replies, 0);
    if (count === this.repliesSeen) return;
    this.repliesSeen = count;
    for (const [thread, state] of this.threads) {
      const reply = thread.receive();
      if (!reply) continue;
      if (typeof state === 'object' && reply.kind !== 'idle') state.ending = reply;
      this.threads.set(thread, 'idle');
    }
  }

  /** Gives the oldest jobs to idle threads, and starts threads for those that are left. */
  private handOut(): void {
    if (this.queue.length === 0) return;
    let starting = 0;
    for (const [thread, state] of this.threads) {
      if (state === 'starting') starting++;
      const job = state === 'idle' && this.queue.shift();
      if (!job) continue;
      this.threads.set(thread, job);
      thread.send(job.order);
    }
    const isWorthIt = this.millisecondsWaited >= (this.options.startAfterMilliseconds ?? START_AFTER_MILLISECONDS);
    if (isWorthIt && starting < this.queue.length && this.threadsStarted < this.size - 1) this.startThread();
  }

  private startThread(): void {
    this.threadsStarted++;
    try {
      const script = this.options.script ?? path.join(__dirname, 'thread.js');
      const thread: TaskThread = new TaskThread(script, this.replies, () => this.replace(thread));
      this.threads.set(thread, 'starting');
    } catch {
      // The system has no more threads to give, or Node's permissions forbid them.
      this.size = this.threadsStarted;
    }
  }

  /** Leaves the job of a thread that has died to the others. */
  private replace(thread: TaskThread): void {
    const state = this.threads.get(thread);
    if (typeof state === 'object') this.queue.unshift(state);
    this.threads.delete(thread);
    thread.end();
  }
}
