// The harmonic mean of the parts' Polsby-Popper scores.
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import type { Outlines } from '../outlines';
import { sum, sumByPart } from '../setting';
import type { ObjectiveKind } from './kind';

export interface CompactnessObjective {
  readonly name: 'compactness';
  readonly outlines: Outlines;
}

/** The area and the perimeter of each part. */
export function measureOutlines(
  { borders, coasts }: Outlines,
  k: number,
  assignment: Assignment,
): { areas: Float64Array; perimeters: Float64Array } {
  const { n, offsets, neighbours, weights, edgeWeights } = borders;
  const perimeters = sumByPart(coasts, k, assignment);
  for (let v = 0; v < n; v++) {
    const part = assignment[v];
    for (let e = offsets[v]; e < offsets[v + 1] && part !== UNASSIGNED; e++)
      if (assignment[neighbours[e]] !== part) perimeters[part] += edgeWeights ? edgeWeights[e] : 1;
  }
  return { areas: sumByPart(weights, k, assignment), perimeters };
}

/** 1 over the Polsby-Popper score: 1 for a circle, and infinite for a part without a shape. */
export function inverseScore(area: number, perimeter: number): number {
  return area > 0 && perimeter > 0 ? (perimeter * perimeter) / (4 * Math.PI * area) : Infinity;
}

export const compactness: ObjectiveKind<CompactnessObjective> = {
  isMaximised: () => true,
  measure({ outlines }, { k }, assignment) {
    const { areas, perimeters } = measureOutlines(outlines, k, assignment);
    // In order of size, so that the parts' numbers do not change the last digit.
    return k / sum(areas.map((area, part) => inverseScore(area, perimeters[part])).sort());
  },
  unit: 'score',
  isWhole: () => false,
  worthMoving: (value) => value / 2,
};
