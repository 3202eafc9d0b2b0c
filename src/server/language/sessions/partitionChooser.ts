import { isDeepStrictEqual } from 'node:util';
import { checkPartition } from '../../../certificate/verify';
import { carryOver, sharesMostEdges } from '../../../graph/matchVertices';
import type { Assignment } from '../../../graph/partition';
import type { Remembered } from '../../../protocol/sync';
import { RecentSolves } from './recentSolves';
import { posesSameTask, type Revision } from './revision';
import type { EarlierResult, SolveJob } from './solveJob';

/** The partitions that a new solve begins with. */
export interface SolveStart {
  /** The warm start. */
  readonly initial?: Assignment;
  /** From a partition file, and shown in place of the solver's own. */
  readonly saved?: Assignment;
  readonly earlier?: EarlierResult | null;
}

/** A revision with its main job. */
export interface SolvedRevision {
  readonly revision: Revision;
  readonly job: SolveJob;
}

export type PartitionChoice = { readonly isSameTask: boolean } & (
  { readonly finished: SolveJob } | { readonly start: SolveStart }
);

/**
 * Decides which partition a revision shows: the saved one, else a recent result for the same task, else a new one,
 * warm-started from what the user last saw. It reads no file and starts no job.
 */
export class PartitionChooser {
  /** The first solve's warm start, from before the window was reloaded. */
  remembered: Remembered | null = null;
  /** The partition that the user last saw, in the numbering of the newest revision. */
  private warmStart: Assignment | undefined;
  private readonly recent = new RecentSolves();
  /** A saved partition is shown when a k is first used, and until the solver's own result has replaced it. */
  private prefersSaved = true;
  private mustSolveAgain = false;

  /** Whether `choose` should be given the saved partition. */
  wantsSaved(previous: Revision | null, next: Revision): boolean {
    return this.prefersSaved || next.k !== previous?.k;
  }

  choose(previous: SolvedRevision | null, next: Revision, saved: Assignment | undefined): PartitionChoice {
    const isSameTask = previous !== null && posesSameTask(previous.revision, next);
    if (previous) this.recent.add(previous.revision, previous.job);
    const known = isSameTask ? previous.job : this.recent.find(next);
    const shown = saved || known?.isSaved ? null : known?.shown;
    if (!isSameTask)
      this.warmStart = shown?.solution.assignment ?? (previous ? this.carryForward(previous, next) : this.recall(next));
    const isFinished = known?.isComplete && !this.mustSolveAgain && isDeepStrictEqual(saved, known.saved);
    this.mustSolveAgain = false;
    this.prefersSaved = saved !== undefined;
    if (isFinished) return { isSameTask, finished: known };
    const earlier = shown && { shown, isKeptIfBetter: true };
    return { isSameTask, start: { initial: saved ? undefined : this.warmStart, saved, earlier } };
  }

  /** A cold start. What `job` found stays on screen until the new solve has as good a result. */
  afresh(job: SolveJob | null, isKeptIfBetter: boolean): SolveStart {
    this.prefersSaved = false;
    this.warmStart = undefined;
    const shown = job?.isSaved ? null : job?.shown;
    return { earlier: shown && { shown, isKeptIfBetter } };
  }

  acceptOffer(job: SolveJob | null): void {
    job?.acceptOffer();
    this.prefersSaved = job?.isSaved ?? false;
  }

  /** No finished solve is used again, since it ran under other settings. */
  forgetResults(): void {
    this.recent.clear();
    this.mustSolveAgain = true;
  }

  private carryForward({ revision: previous, job }: SolvedRevision, next: Revision): Assignment | undefined {
    const { file, k, previousVertex } = next;
    const start = job.shown?.solution.assignment ?? this.warmStart;
    // Under other rules, staying close to the old partition would hide what they change.
    const hasSameRules = isDeepStrictEqual({ ...file.rules, k }, { ...previous.file.rules, k: previous.k });
    if (!start || !previousVertex || !hasSameRules) return undefined;
    return sharesMostEdges(previous.file.graph, file.graph, previousVertex)
      ? carryOver(start, previousVertex)
      : undefined;
  }

  private recall({ file, k }: Revision): Assignment | undefined {
    const { remembered } = this;
    this.remembered = null;
    const fits = remembered?.k === k && checkPartition(file.graph, k, remembered.assignment).length === 0;
    return fits ? remembered.assignment : undefined;
  }
}
