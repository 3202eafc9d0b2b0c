import { pose } from '../../../problem/pose';
import type { Effort } from '../../../problem/options';
import type { Environment } from '../environment';
import type { SolveStart } from './partitionChooser';
import type { Revision } from './revision';
import { SolveJob } from './solveJob';

interface JobListeners {
  /** The main job has a new result, or has ended. */
  readonly onMainChange: () => void;
  readonly onOtherChange: () => void;
}

/** The solves of one graph: the main one, whose result is shown, and one for each other k that a partition file has. */
export class SolveJobs {
  main: SolveJob | null = null;
  private readonly others = new Map<number, SolveJob>();
  /** Those last shown, which the next result keeps where it can. */
  private colours: Uint8Array | undefined;
  private readonly isUrgent = () => this.environment.isUrgent(this.uri);

  constructor(
    private readonly uri: string,
    private readonly environment: Environment,
    private readonly listeners: JobListeners,
  ) {}

  /** Replaces the main job. */
  start({ file, k }: Revision, effort: Effort, { initial, saved, earlier }: SolveStart): void {
    const { environment, uri, isUrgent } = this;
    this.main?.cancel();
    this.colours = this.main?.shown?.colours ?? this.colours;
    const options = { effort, initial, steady: initial !== undefined };
    const job: SolveJob = new SolveJob(
      environment.pool,
      { problem: pose(file, k), options, saved, colours: this.colours },
      {
        isUrgent,
        onChange: () => {
          if (this.main === job) this.listeners.onMainChange();
        },
        onProgress: (fraction) => {
          if (this.main === job) environment.host().notify('progress', uri, fraction);
        },
        onFault: (message) => environment.host().notify('solverFailed', message),
      },
      earlier,
    );
    this.main = job;
  }

  /** The job for that k, started if there is none yet. */
  forParts(revision: Revision, k: number, effort: Effort): SolveJob | null {
    if (k === revision.k) return this.main;
    const job =
      this.others.get(k) ??
      new SolveJob(
        this.environment.pool,
        { problem: pose(revision.file, k), options: { effort } },
        { isUrgent: this.isUrgent, onChange: this.listeners.onOtherChange },
      );
    this.others.set(k, job);
    return job;
  }

  /** Each job keeps its best partition so far. */
  cancel(): void {
    this.main?.cancel();
    for (const job of this.others.values()) job.cancel();
  }

  discardOthers(): void {
    for (const job of this.others.values()) job.cancel();
    this.others.clear();
  }
}
