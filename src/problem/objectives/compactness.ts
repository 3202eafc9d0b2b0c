// The harmonic mean of the parts' Polsby-Popper scores.
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import type { Outlines } from '../outlines';
import { sum, sumByPart } from '../setting';
import { type Projection, projectSums, type Tracked, type Tracker, type Tracking } from '../tracking/tracker';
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

export const compactnessTracking: Tracking<Outlines> = {
  project: projectOutlines,
  track: (outlines, tracked) => new CompactnessTracker(outlines, tracked),
  isCount: false,
};

/** A border with a vertex that is left out becomes coast. */
function projectOutlines({ borders, coasts }: Outlines, projection: Projection): Outlines {
  const { imageOf, members, count } = projection;
  const outer = projectSums(coasts, projection);
  const offsets = new Int32Array(count + 1);
  const slotOf = new Int32Array(count).fill(-1);
  const [neighbours, lengths]: number[][] = [[], []];
  for (let i = 0; i < members.length; i++) {
    const image = imageOf[members[i]];
    for (let e = borders.offsets[members[i]]; e < borders.offsets[members[i] + 1]; e++) {
      const other = imageOf[borders.neighbours[e]];
      const length = borders.edgeWeights?.[e] ?? 1;
      if (other < 0) outer[image] += length;
      else if (slotOf[other] >= offsets[image]) lengths[slotOf[other]] += length;
      else if (other !== image) lengths[(slotOf[other] = neighbours.push(other) - 1)] = length;
    }
    offsets[image + 1] = neighbours.length;
  }
  const weights = projectSums(borders.weights, projection);
  const edges = { neighbours: Int32Array.from(neighbours), edgeWeights: Float64Array.from(lengths) };
  return { borders: { n: count, offsets, weights, ...edges }, coasts: outer };
}

/** What a part without a shape costs: far more than any with one, yet finite, so that it can be taken off again. */
const WORST = 1e6;

/** Its cost is the sum of the inverse scores. */
class CompactnessTracker implements Tracker {
  cost = 0;
  readonly unit: number;
  private readonly areas: Float64Array;
  private readonly perimeters: Float64Array;
  private readonly scores: Float64Array;
  /** The perimeters of the two parts after the move that was priced last. */
  private left = 0;
  private joined = 0;

  constructor(
    private readonly outlines: Outlines,
    private readonly tracked: Tracked,
  ) {
    const { n, offsets, weights, edgeWeights } = outlines.borders;
    const { k, part, work } = tracked;
    ({ areas: this.areas, perimeters: this.perimeters } = measureOutlines(outlines, k, part));
    this.scores = this.areas.map((area, p) => Math.min(WORST, inverseScore(area, this.perimeters[p])));
    this.cost = sum(this.scores);
    // One more border of the mean length, on two parts of the mean perimeter and area.
    const border = edgeWeights ? sum(edgeWeights) / offsets[n] : 1;
    this.unit = (border * sum(this.perimeters)) / (Math.PI * sum(weights)) || 1;
    work.steps += 2 * (n + offsets[n]);
  }

  rise(v: number, from: number, to: number): number {
    const { offsets, neighbours, weights, edgeWeights } = this.outlines.borders;
    const { part, work } = this.tracked;
    let whole = this.outlines.coasts[v];
    let withFrom = 0;
    let withTo = 0;
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      const length = edgeWeights ? edgeWeights[e] : 1;
      const p = part[neighbours[e]];
      whole += length;
      if (p === from) withFrom += length;
      else if (p === to) withTo += length;
    }
    work.steps += 4 + offsets[v + 1] - offsets[v];
    this.left = this.perimeters[from] - whole + 2 * withFrom;
    this.joined = this.perimeters[to] + whole - 2 * withTo;
    const after =
      Math.min(WORST, inverseScore(this.areas[from] - weights[v], this.left)) +
      Math.min(WORST, inverseScore(this.areas[to] + weights[v], this.joined));
    return after - this.scores[from] - this.scores[to];
  }

  move(v: number, from: number, to: number): void {
    const { areas, perimeters, scores } = this;
    this.cost += this.rise(v, from, to);
    areas[from] -= this.outlines.borders.weights[v];
    areas[to] += this.outlines.borders.weights[v];
    perimeters[from] = this.left;
    perimeters[to] = this.joined;
    scores[from] = Math.min(WORST, inverseScore(areas[from], this.left));
    scores[to] = Math.min(WORST, inverseScore(areas[to], this.joined));
  }
}
