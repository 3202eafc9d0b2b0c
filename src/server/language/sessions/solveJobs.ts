import type { Effort } from '../../../problem/options';
import { pose } from '../../../problem/pose';
import type { SolveTask } from '../../../protocol/solver';
import type { Settings } from '../../../protocol/sync';
import type { Environment } from '../environment';
import type { Revision } from './revision';
import { type EarlierResult, SolveJob } from './solveJob';

interface JobListeners {
  /** The main job has a new result, or has ended. */
  readonly onMainChange: () => void;
  readonly onOtherChange: () => void;
}

/**
 * The solves of one graph: the main one, whose result is shown or offered, one for each other k that a partition file
 * has, and the search for another plan.
 */
export class SolveJobs {
  main: SolveJob | null = null;
  private readonly others = new Map<number, SolveJob>();
  private side: SolveJob | null = null;
  private readonly isUrgent = () => this.environment.isUrgent(this.uri);

  constructor(
    private readonly uri: string,
    private readonly environment: Environment,
    private readonly listeners: JobListeners,
  ) {}

  /** From 0 to 1 while the plan on screen may still change. */
  get progress(): number | null {
    return this.side?.progress ?? this.main?.progress ?? null;
  }

  /** Replaces the main job. */
  start(task: SolveTask, earlier?: EarlierResult | null): SolveJob {
    this.cancelOwn();
    return (this.main = this.watched(task, earlier));
  }

  /** Makes a finished job the main one again. */
  resume(job: SolveJob): void {
    this.cancelOwn();
    this.main = job;
  }

  /** Starts a search beside the main job, which is stopped so that what it shows holds still. */
  startBeside(task: SolveTask): SolveJob {
    this.cancelOwn();
    return (this.side = this.watched(task));
  }

  /** A job for another k than the revision's, started if there is none yet. */
  forParts(revision: Revision, k: number, effort: Effort): SolveJob {
    const job =
      this.others.get(k) ??
      new SolveJob(
        this.environment.pool,
        onThreads({ problem: pose(revision.file, k), options: { effort } }, this.environment.settings),
        { isUrgent: this.isUrgent, onChange: this.listeners.onOtherChange },
      );
    this.others.set(k, job);
    return job;
  }

  /** Cancels the jobs that serve the plan on screen. Each keeps its best partition so far. */
  cancelOwn(): void {
    this.main?.cancel();
    this.side?.cancel();
    this.side = null;
  }

  cancel(): void {
    this.cancelOwn();
    for (const job of this.others.values()) job.cancel();
  }

  discardOthers(): void {
    for (const job of this.others.values()) job.cancel();
    this.others.clear();
  }

  private watched(task: SolveTask, earlier?: EarlierResult | null): SolveJob {
    const { environment, uri, isUrgent } = this;
    const job: SolveJob = new SolveJob(
      environment.pool,
      onThreads(task, environment.settings),
      {
        isUrgent,
        onChange: () => {
          if (this.main === job) this.listeners.onMainChange();
        },
        onProgress: (fraction) => {
          if (this.main === job || this.side === job) environment.host().notify('progress', uri, fraction);
        },
        onFault: (message) => environment.host().notify('warn', message),
      },
      earlier,
    );
    return job;
  }
}

export function onThreads(task: SolveTask, { threads }: Settings): SolveTask {
  return { ...task, options: { ...task.options, threads: threads || undefined } };
}
