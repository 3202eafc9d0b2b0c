import type { Graph } from '../src/graph/graph';

/** x0, y0, x1, y1 and so on, with y pointing down. NaN stands for a vertex that has no place yet. */
export type Positions = Float64Array;

export type Point = readonly [x: number, y: number];

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A position p is on the screen at p * k + (x, y), as in d3-zoom. */
export interface Camera {
  readonly k: number;
  readonly x: number;
  readonly y: number;
}

export function pointAt(positions: ArrayLike<number>, v: number): Point {
  return [positions[2 * v], positions[2 * v + 1]];
}

export function isPlaced(positions: Positions, v: number): boolean {
  return !Number.isNaN(positions[2 * v]);
}

export function toScreen({ k, x, y }: Camera, point: Point): Point {
  return [point[0] * k + x, point[1] * k + y];
}

export function fromScreen({ k, x, y }: Camera, point: Point): Point {
  return [(point[0] - x) / k, (point[1] - y) / k];
}

export function distanceBetween(positions: ArrayLike<number>, u: number, v: number): number {
  const dx = positions[2 * u] - positions[2 * v];
  const dy = positions[2 * u + 1] - positions[2 * v + 1];
  return Math.sqrt(dx * dx + dy * dy);
}

export function distanceToSegment([x, y]: Point, [ax, ay]: Point, [bx, by]: Point): number {
  const dx = bx - ax;
  const dy = by - ay;
  const along = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.sqrt((x - ax - along * dx) ** 2 + (y - ay - along * dy) ** 2);
}

/** Vertices without a place are left out. */
export function boundingBox(positions: Positions): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i += 2) {
    const x = positions[i];
    const y = positions[i + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
  }
  return left <= right ? { left, top, right, bottom } : { left: 0, top: 0, right: 0, bottom: 0 };
}

/** The camera that centres `box` in `frame`, as large as fits but no larger than `maxScale`. */
export function fitCamera(box: Box, frame: Box, maxScale: number): Camera {
  const k = Math.min(
    maxScale,
    Math.max(1, frame.right - frame.left) / (box.right - box.left),
    Math.max(1, frame.bottom - frame.top) / (box.bottom - box.top),
  );
  return {
    k,
    x: (frame.left + frame.right - k * (box.left + box.right)) / 2,
    y: (frame.top + frame.bottom - k * (box.top + box.bottom)) / 2,
  };
}

/** The length of the edges between placed vertices at a quantile, from a sample; 1 if none has a length. */
export function edgeLength({ n, offsets, neighbours }: Graph, positions: Positions, quantile = 0.5): number {
  const lengths: number[] = [];
  const stride = Math.ceil(offsets[n] / 4000);
  for (let v = 0, e = 0; e < offsets[n]; e += stride) {
    while (offsets[v + 1] <= e) v++;
    const length = distanceBetween(positions, v, neighbours[e]);
    if (length > 0) lengths.push(length);
  }
  return (
    Float64Array.from(lengths)
      .sort()
      .at(Math.floor(lengths.length * quantile)) ?? 1
  );
}

/** The placed vertex nearest to a point, other than `except`; -1 if there is none. */
export function nearestVertex(positions: Positions, [x, y]: Point, except = -1): number {
  let nearest = -1;
  let least = Infinity;
  for (let v = 0, n = positions.length / 2; v < n; v++) {
    const squared = (positions[2 * v] - x) ** 2 + (positions[2 * v + 1] - y) ** 2;
    if (squared < least && v !== except) {
      least = squared;
      nearest = v;
    }
  }
  return nearest;
}

/**
 * The share of vertices, in a sample, whose nearest vertex in the picture is neither in their part nor a neighbour.
 * It is near 0 where parts occupy areas of their own.
 */
export function mixing({ n, offsets, neighbours }: Graph, positions: Positions, assignment: Int32Array): number {
  const samples = Math.min(n, 500, Math.ceil(5e6 / n));
  let strangers = 0;
  for (let i = 0; i < samples; i++) {
    const v = Math.floor((i * n) / samples);
    const u = nearestVertex(positions, pointAt(positions, v), v);
    if (u < 0 || assignment[u] === assignment[v]) continue;
    if (!neighbours.subarray(offsets[v], offsets[v + 1]).includes(u)) strangers++;
  }
  return strangers / samples;
}

/** With more `mixing` than this, regions would mislead. */
export const MIXED = 0.25;

export function sideOf({ left, top, right, bottom }: Box): number {
  return Math.max(right - left, bottom - top);
}

export function grow({ left, top, right, bottom }: Box, by: number): Box {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

export function isInside({ left, top, right, bottom }: Box, [x, y]: Point): boolean {
  return x >= left && x <= right && y >= top && y <= bottom;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
