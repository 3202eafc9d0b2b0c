import type { Assignment } from '../../graph/partition';
import type { Setting } from '../setting';

/** What the product knows of one kind of objective, beside its bound and its words. */
export interface ObjectiveKind<Objective> {
  readonly isMaximised: (objective: Objective) => boolean;
  /** Its figure for a plan of `setting.k` parts, which may be in pieces and leave vertices out. */
  readonly measure: (objective: Objective, setting: Setting, assignment: Assignment) => number;
  /** What a figure counts, and so which of the file's decimals it has. */
  readonly unit: 'weight' | 'edge-weight' | 'count' | 'score';
  /** Whether every figure is a whole number, and so exact. */
  readonly isWhole: (objective: Objective, setting: Setting) => boolean;
  /** The gain over `value` that is worth moving every vertex from a warm start. */
  readonly worthMoving: (value: number, setting: Setting) => number;
}
