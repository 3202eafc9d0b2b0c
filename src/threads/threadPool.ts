import path from 'node:path';
import type { Pausable } from '../solver/kernel/pausable';
import type { Pending, Task, TaskRunner } from '../solver/kernel/task';
import type { Order, ThreadReply } from './messages';
import { sharedCell, TaskThread } from './taskThread';

/** Threads start once jobs have stood in the queue this long in all. One takes about as long to get up to speed. */
const START_AFTER_MILLISECONDS = 100;
/** The longest sleep without a pause, in which the search can be cancelled. */
const SLEEP_MILLISECONDS = 5;
/** How often jobs are handed out while the search is busy with work of its own. */
const HAND_OUT_MILLISECONDS = 10;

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
  ending?: Exclude<ThreadReply, { kind: 'idle' }>;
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
  private millisecondsQueued = 0;
  private queueTimedAt = 0;
  private timer: NodeJS.Timeout | undefined;
  private readonly replies = sharedCell();
  private repliesSeen = 0;

  constructor(
    private size: number,
    private readonly options: PoolOptions = {},
  ) {}

  start<Input, Output>(task: Task<Input, Output>, input: Input): Pending<Output> {
    const job: Job = { order: { name: task.name, input }, run: () => task.run(input) };
    if (this.queue.length === 0) this.queueTimedAt = performance.now();
    this.queue.push(job);
    this.timer ??= setInterval(() => this.handOut(), HAND_OUT_MILLISECONDS).unref();
    this.handOut();
    return { result: () => this.finish(job) as Pausable<Output>, cancel: () => this.drop(job) };
  }

  close(): void {
    clearInterval(this.timer);
    for (const thread of this.threads.keys()) thread.end();
    this.threads.clear();
  }

  private *finish(job: Job): Pausable<unknown> {
    while (!job.ending) {
      this.workOrSleep(job);
      this.handOut();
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

  /** Takes the replies, gives the oldest jobs to idle threads, and starts threads for those that are left. */
  private handOut(): void {
    this.collect();
    if (this.queue.length === 0) return;
    const now = performance.now();
    this.millisecondsQueued += now - this.queueTimedAt;
    this.queueTimedAt = now;
    let starting = 0;
    for (const [thread, state] of this.threads) {
      if (state === 'starting') starting++;
      const job = state === 'idle' && this.queue.shift();
      if (!job) continue;
      this.threads.set(thread, job);
      thread.send(job.order);
    }
    const isWorthIt = this.millisecondsQueued >= (this.options.startAfterMilliseconds ?? START_AFTER_MILLISECONDS);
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
