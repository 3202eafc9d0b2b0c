import type { Assignment } from '../graph/partition';

export interface FoundPlan {
  readonly k: number;
  readonly assignment: Assignment;
}

/** `none` is a proof that there is no such partition. `unknown` means that the search gave up. */
export type Answer = FoundPlan | 'none' | 'unknown';

/** A search that yields the steps that it has taken since its last pause. */
export type Answering = Generator<number, Answer>;
