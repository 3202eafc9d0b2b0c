/** A growing list of points, as x0, y0, x1, y1 and so on. */
export class PointList {
  /** Replaced when the list grows. */
  items: Float64Array;
  /** In points. */
  length = 0;

  constructor(capacity = 64) {
    this.items = new Float64Array(2 * capacity);
  }

  push(x: number, y: number): void {
    if (2 * this.length === this.items.length) {
      const items = new Float64Array(2 * this.items.length + 64);
      items.set(this.items);
      this.items = items;
    }
    this.items[2 * this.length] = x;
    this.items[2 * this.length + 1] = y;
    this.length++;
  }

  view(): Float64Array {
    return this.items.subarray(0, 2 * this.length);
  }
}

export interface MapBounds {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** Passes over points that are NaN. */
export function boxOf(points: Float64Array): MapBounds {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    if (points[i] < left) left = points[i];
    if (points[i] > right) right = points[i];
    if (points[i + 1] < bottom) bottom = points[i + 1];
    if (points[i + 1] > top) top = points[i + 1];
  }
  return { left, bottom, right, top };
}

/** Some maps of the Pacific count longitudes up to 360. */
export function fitsDegrees({ left, bottom, right, top }: MapBounds): boolean {
  return left >= -360 && right <= 361 && Math.max(-bottom, top) <= 90.001;
}

/** As many as give the median length this many digits. */
export function decimalsOfLengths(lengths: ArrayLike<number>, digits: number): number {
  const sorted = Float64Array.from(lengths)
    .filter((length) => length > 0)
    .sort();
  const usual = sorted.at(sorted.length >> 1) ?? 1;
  return Math.min(12, Math.max(0, digits - 1 - Math.floor(Math.log10(usual))));
}
