import { posesSameProblem, type Revision } from '../sessions/revision';
import { type PlanState, shownPlan } from './planState';

const MOST_ENTRIES = 16;
/** Vertices and edge ends over all entries, so that a large graph is not kept many times. */
const MOST_SIZE = 2_000_000;

/** What the last few revisions showed, so that undoing an edit brings back the plan from before it. */
export class RecentStates {
  private entries: { readonly revision: Revision; readonly state: PlanState }[] = [];

  add(revision: Revision, state: PlanState): void {
    const { n, neighbours } = revision.file.graph;
    const room = Math.min(MOST_ENTRIES, Math.floor(MOST_SIZE / (n + neighbours.length)));
    const others = this.entries.filter((entry) => entry.state !== state);
    this.entries = [{ revision, state }, ...others].slice(0, room);
  }

  /** The latest for the same problem that has a plan. */
  find(revision: Revision): PlanState | undefined {
    return this.entries.find((entry) => shownPlan(entry.state) && posesSameProblem(entry.revision, revision))?.state;
  }

  clear(): void {
    this.entries = [];
  }
}
