// Staying near an old plan.
import type { Assignment } from '../../graph/partition';
import { sum } from '../setting';
import { projectParts, projectSums, type Tracker, type Tracking } from '../tracking/tracker';
import type { ObjectiveKind } from './kind';

export interface ChangeObjective {
  readonly name: 'change';
  /** A vertex without a part is free. One whose part is k or more has moved wherever it is. */
  readonly initial: Assignment;
}

export const change: ObjectiveKind<ChangeObjective> = {
  isMaximised: () => false,
  measure: ({ initial }, { graph: { weights } }, assignment) => weightMoved({ initial, weights }, assignment),
  unit: 'weight',
  isWhole: () => true,
  worthMoving: () => 0,
};

export interface ChangeTerm {
  readonly initial: Assignment;
  readonly weights: Float64Array;
}

/** Stands for an initial part that is outside a region. */
const ELSEWHERE = 2 ** 25;

export const changeTracking: Tracking<ChangeTerm> = {
  project: ({ initial, weights }, projection) => ({
    initial: projectParts(initial, projection, ELSEWHERE),
    weights: projectSums(weights, projection),
  }),
  track: (term, { part }) => new ChangeTracker(term, part),
  isCount: false,
  shapePrice: 0.1,
  labels: ({ initial }) => initial,
};

class ChangeTracker implements Tracker {
  cost: number;
  readonly unit: number;

  constructor(
    private readonly term: ChangeTerm,
    part: Assignment,
  ) {
    this.cost = weightMoved(term, part);
    this.unit = sum(term.weights) / part.length || 1;
  }

  rise(v: number, from: number, to: number): number {
    const { initial, weights } = this.term;
    return initial[v] === from ? weights[v] : initial[v] === to ? -weights[v] : 0;
  }

  move(v: number, from: number, to: number): void {
    this.cost += this.rise(v, from, to);
  }
}

export function weightMoved({ initial, weights }: ChangeTerm, assignment: Assignment): number {
  let moved = 0;
  for (let v = 0; v < weights.length; v++) if (initial[v] !== assignment[v] && initial[v] >= 0) moved += weights[v];
  return moved;
}
