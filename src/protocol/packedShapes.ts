// A map's points are most of what the preview waits for. For drawing, they travel as short steps on a fine grid.
import type { Topology } from '../formats/maps/shapes';

export interface PackedShapes extends Omit<Topology, 'points'> {
  /** From each coordinate to that of the next point, in grid units: zigzag varints, as in vector tiles. */
  readonly steps: Uint8Array;
  /** The side of the grid. */
  readonly unit: number;
}

/** The grid has this many units along even a short segment, so no zoom shows it. */
const UNITS_TO_A_SEGMENT = 64;
const SAMPLES = 2000;
const LONGEST_VARINT = 8;

export function packShapes(shapes: Topology): PackedShapes {
  const { points, arcStarts, arcSides, ringStarts, ringArcs, vertexStarts, isLines } = shapes;
  const unit = unitFor(shapes);
  const bytes = new Uint8Array(LONGEST_VARINT * points.length);
  const last = [0, 0];
  let length = 0;
  for (let i = 0; i < points.length; i++) {
    const step = Math.round(points[i] / unit) - last[i & 1] || 0;
    last[i & 1] += step;
    let rest = step < 0 ? -2 * step - 1 : 2 * step;
    // `&` keeps the low bits of any safe integer, but a shift would lose the high ones.
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[length++] = 128 | (rest & 127);
    bytes[length++] = rest;
  }
  return { steps: bytes.slice(0, length), unit, arcStarts, arcSides, ringStarts, ringArcs, vertexStarts, isLines };
}

export function unpackShapes({ steps, unit, ...arcs }: PackedShapes): Topology {
  const points = new Float64Array(2 * (arcs.arcStarts.at(-1) ?? 0));
  const last = [0, 0];
  for (let i = 0, at = 0; i < points.length; i++) {
    const isNegative = (steps[at] & 1) === 1;
    let [coded, scale] = [0, 1];
    for (; steps[at] >= 128; scale *= 128) coded += scale * (steps[at++] & 127);
    coded += scale * steps[at++];
    last[i & 1] += isNegative ? -(coded + 1) / 2 : coded / 2;
    points[i] = last[i & 1] * unit;
  }
  return { ...arcs, points };
}

/** By the shortest tenth of the segments, but coarse enough for every step to be a safe integer. */
function unitFor({ points }: Topology): number {
  const lengths: number[] = [];
  const stride = 2 * Math.ceil(points.length / 2 / SAMPLES);
  for (let i = 0; i + 3 < points.length; i += stride) {
    const length = Math.hypot(points[i + 2] - points[i], points[i + 3] - points[i + 1]);
    if (length > 0) lengths.push(length);
  }
  let farthest = 0;
  for (let i = 0; i < points.length; i++) if (Math.abs(points[i]) > farthest) farthest = Math.abs(points[i]);
  const short = lengths.sort((a, b) => a - b).at(lengths.length / 10) ?? 1;
  // A map of a few long segments is zoomed far beyond their length.
  const units = lengths.length < SAMPLES / 2 ? UNITS_TO_A_SEGMENT ** 3 : UNITS_TO_A_SEGMENT;
  return Math.max(short / units, farthest / 2 ** 48);
}
