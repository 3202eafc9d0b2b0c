import { posesSameProblem, type Revision } from '../sessions/revision';
import type { Screen } from './screen';

const MOST_ENTRIES = 16;
/** Vertices and edge ends over all entries, so that a large graph is not kept many times. */
const MOST_SIZE = 2_000_000;

/** What the last few revisions showed, so that undoing an edit brings back the plan from before it. */
export class RecentScreens {
  private entries: { readonly revision: Revision; readonly screen: Screen }[] = [];

  add(revision: Revision, screen: Screen): void {
    const { n, neighbours } = revision.file.graph;
    const room = Math.min(MOST_ENTRIES, Math.floor(MOST_SIZE / (n + neighbours.length)));
    const others = this.entries.filter((entry) => entry.screen !== screen);
    this.entries = [{ revision, screen }, ...others].slice(0, room);
  }

  /** The latest for the same problem that has a plan. */
  find(revision: Revision): Screen | undefined {
    return this.entries.find((entry) => entry.screen.plan && posesSameProblem(entry.revision, revision))?.screen;
  }

  clear(): void {
    this.entries = [];
  }
}
