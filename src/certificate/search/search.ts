import type { Assignment } from '../../graph/partition';

/** Connected parts within the limit, numbered from 0 and at most k; or the proof that there are none; or neither yet. */
export type Verdict = Assignment | 'none' | 'open';

/** A complete search for a partition within a limit, which can be paused. */
export interface Search {
  /** Goes on for about `steps` more steps. One step is about one vertex or edge visited. */
  advance(steps: number): Verdict;
}
