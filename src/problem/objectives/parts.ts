// `-k auto`: the number of parts.
import type { ObjectiveKind } from './kind';

export interface PartsObjective {
  readonly name: 'parts';
  /** The fewest under a greatest size, or the most above a least one. */
  readonly best: 'fewest' | 'most';
}

export const parts: ObjectiveKind<PartsObjective> = {
  isMaximised: ({ best }) => best === 'most',
  measure: (_, { k }) => k,
  unit: 'count',
  isWhole: () => true,
  worthMoving: () => 0,
};
