import { posesSameTask, type Revision } from './revision';
import type { SolveJob } from './solveJob';

const MOST_ENTRIES = 16;
/** Vertices and edge ends over all entries, so that a large graph is not kept many times. */
const MOST_SIZE = 2_000_000;

/** The solves of the last few revisions, so that undoing an edit brings back the partition from before it. */
export class RecentSolves {
  private entries: { readonly revision: Revision; readonly job: SolveJob }[] = [];

  add(revision: Revision, job: SolveJob): void {
    const { n, neighbours } = revision.file.graph;
    const room = Math.min(MOST_ENTRIES, Math.floor(MOST_SIZE / (n + neighbours.length)));
    const others = this.entries.filter((entry) => entry.job !== job);
    this.entries = [{ revision, job }, ...others].slice(0, room);
  }

  /** The latest solve of the same task that has a partition of its own. */
  find(revision: Revision): SolveJob | undefined {
    return this.entries.find(
      (entry) => entry.job.shown && !entry.job.isSaved && posesSameTask(entry.revision, revision),
    )?.job;
  }

  clear(): void {
    this.entries = [];
  }
}
