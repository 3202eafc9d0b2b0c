// A map's points are most of what the preview waits for. For drawing, they travel as short steps on a fine grid.
import type { Topology } from '../formats/maps/shapes';

type Numbers = Int32Array | Float64Array;
type Lists = Omit<Topology, 'isLines'>;

/** From each number to the next of its kind, in units: zigzag varints, as in vector tiles. */
interface Steps {
  readonly bytes: Uint8Array;
  readonly count: number;
}

export interface PackedShapes extends Pick<Topology, 'isLines'>, Readonly<Record<keyof Lists, Steps>> {
  /** The side of the points' grid. */
  readonly unit: number;
}

/** The grid has this many units along even a short segment, so no zoom shows it. */
const UNITS_TO_A_SEGMENT = 64;
const SAMPLES = 2000;
const LONGEST_VARINT = 8;
/** Masks on an index, which give the kind of its number: an x and a y take turns, as do the two sides of an arc. */
const [SINGLES, PAIRS] = [0, 1];

export function packShapes(shapes: Topology): PackedShapes {
  const unit = unitFor(shapes);
  return {
    isLines: shapes.isLines,
    unit,
    points: toSteps(shapes.points, PAIRS, unit),
    arcStarts: toSteps(shapes.arcStarts, SINGLES),
    arcSides: toSteps(shapes.arcSides, PAIRS),
    ringStarts: toSteps(shapes.ringStarts, SINGLES),
    ringArcs: toSteps(shapes.ringArcs, SINGLES),
    vertexStarts: toSteps(shapes.vertexStarts, SINGLES),
  };
}

export function unpackShapes(packed: PackedShapes): Topology {
  const indices = (steps: Steps, mask: number) => fromSteps(steps, new Int32Array(steps.count), mask);
  return {
    isLines: packed.isLines,
    points: fromSteps(packed.points, new Float64Array(packed.points.count), PAIRS, packed.unit),
    arcStarts: indices(packed.arcStarts, SINGLES),
    arcSides: indices(packed.arcSides, PAIRS),
    ringStarts: indices(packed.ringStarts, SINGLES),
    ringArcs: indices(packed.ringArcs, SINGLES),
    vertexStarts: indices(packed.vertexStarts, SINGLES),
  };
}

function toSteps(numbers: Numbers, mask: number, unit = 1): Steps {
  const count = numbers.length;
  const bytes = new Uint8Array(LONGEST_VARINT * count);
  const last = new Float64Array(2);
  let length = 0;
  for (let i = 0; i < count; i++) {
    const step = Math.floor(numbers[i] / unit + 0.5) - last[i & mask] || 0;
    last[i & mask] += step;
    let rest = step < 0 ? -2 * step - 1 : 2 * step;
    // `&` keeps the low bits of any safe integer, but a shift would lose the high ones.
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[length++] = 128 | (rest & 127);
    bytes[length++] = rest;
  }
  return { bytes: bytes.slice(0, length), count };
}

function fromSteps<List extends Numbers>({ bytes, count }: Steps, numbers: List, mask: number, unit = 1): List {
  const last = new Float64Array(2);
  for (let i = 0, at = 0; i < count; i++) {
    const isNegative = (bytes[at] & 1) === 1;
    let coded = 0;
    let scale = 1;
    for (; bytes[at] >= 128; scale *= 128) coded += scale * (bytes[at++] & 127);
    coded += scale * bytes[at++];
    last[i & mask] += isNegative ? -(coded + 1) / 2 : coded / 2;
    numbers[i] = last[i & mask] * unit;
  }
  return numbers;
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
