// Staying near an old plan.
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import type { ObjectiveKind } from './kind';

export interface ChangeObjective {
  readonly name: 'change';
  /** A vertex without a part is free. One whose part is k or more has moved wherever it is. */
  readonly initial: Assignment;
}

export const change: ObjectiveKind<ChangeObjective> = {
  isMaximised: () => false,
  measure({ initial }, { graph: { n, weights } }, assignment) {
    let moved = 0;
    for (let v = 0; v < n; v++) if (initial[v] !== assignment[v] && initial[v] !== UNASSIGNED) moved += weights[v];
    return moved;
  },
  unit: 'weight',
  isWhole: () => true,
  worthMoving: () => 0,
};
