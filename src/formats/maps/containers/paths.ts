import { IntList } from '../../text/intList';
import { PointList } from '../points';
import type { Outlines } from '../topology/mesh';

/** The rings, or the lines, of a layer's features. */
export class Paths {
  private readonly points: PointList;
  private readonly starts = new IntList();
  private readonly featureStarts = new IntList();

  constructor(
    private readonly check: (x: number, y: number) => void,
    expectedPoints?: number,
  ) {
    this.points = new PointList(expectedPoints);
    this.starts.push(0);
    this.featureStarts.push(0);
  }

  add(x: number, y: number): void {
    this.check(x, y);
    this.points.push(x, y);
  }

  /** For a path that is made of sections, each of which starts where the last one ended. */
  extend(x: number, y: number): void {
    const { items, length } = this.points;
    if (!this.isOpen() || items[2 * length - 2] !== x || items[2 * length - 1] !== y) this.add(x, y);
  }

  end(): void {
    if (this.isOpen()) this.starts.push(this.points.length);
  }

  endFeature(): void {
    this.featureStarts.push(this.starts.length - 1);
  }

  has(feature: number): boolean {
    return this.featureStarts.items[feature + 1] > this.featureStarts.items[feature];
  }

  /** Those of `features`, which must be in order and include all that have any. */
  outlinesOf(features: readonly number[]): Outlines {
    const { items } = this.featureStarts;
    return {
      points: this.points.view(),
      ringStarts: this.starts.view(),
      featureStarts: new Int32Array(features.length + 1).map((_, i) => (i === 0 ? 0 : items[features[i - 1] + 1])),
    };
  }

  private isOpen(): boolean {
    return this.points.length > this.starts.items[this.starts.length - 1];
  }
}
