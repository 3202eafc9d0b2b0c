import { edgeCut } from '../../graph/partition';
import type { ObjectiveKind } from './kind';

export interface CutObjective {
  readonly name: 'cut';
}

export const cut: ObjectiveKind<CutObjective> = {
  isMaximised: () => false,
  measure: (_, { graph }, assignment) => edgeCut(graph, assignment),
  unit: 'edge-weight',
  isWhole: () => true,
  // Many edits fray the borders, until a plan from elsewhere is plainly the better one.
  worthMoving: (value) => value / 2,
};
