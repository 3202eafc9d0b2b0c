import { median } from 'd3';
import { neighboursOf } from '../../src/graph/graph';
import { clamp, distanceBetween, type Positions } from '../geometry';
import type { Frame, Scene } from './scene';

/** Which vertices a frame shows, and where. */
export interface View {
  /** Every vertex's place on the screen, in the frame or not. */
  readonly screen: Positions;
  /** Zero inside the frame, else a bit for each side that the vertex is beyond. */
  readonly outside: Uint8Array;
  /** 1 for a vertex below the surface of a solid. */
  readonly buried: Uint8Array;
  /** Whether so few vertices are in the frame that the buried ones are drawn too. */
  readonly seeThrough: boolean;
  /** The vertices to draw. */
  readonly shown: readonly number[];
  /** The length of a typical edge, in pixels. */
  readonly spacing: number;
  readonly radiusOf: (v: number) => number;
  /** The radius of a vertex of mean weight. */
  readonly radius: number;
}

/** Marks just beyond the frame still reach into it. */
const OVERHANG = 24;

const SEE_THROUGH_LIMIT = 1500;

export function viewOf(scene: Scene, frame: Frame): View {
  const { n } = scene.data.graph;
  const { positions, depths } = scene.placement;
  const { k, x: shiftX, y: shiftY } = frame.camera;
  const screen = new Float64Array(2 * n);
  const outside = new Uint8Array(n);
  const inFrame: number[] = [];
  const [right, bottom] = [frame.width + OVERHANG, frame.height + OVERHANG];
  for (let v = 0; v < n; v++) {
    const x = (screen[2 * v] = positions[2 * v] * k + shiftX);
    const y = (screen[2 * v + 1] = positions[2 * v + 1] * k + shiftY);
    outside[v] = (x < -OVERHANG ? 1 : x > right ? 2 : 0) | (y < -OVERHANG ? 4 : y > bottom ? 8 : 0);
    if (outside[v] === 0) inFrame.push(v);
  }
  const spacing = (scene.placement.fromFile && localSpacing(scene, screen, inFrame)) || scene.placement.spacing * k;
  const buried = depths ? buriedVertices(scene, frame, screen, depths, spacing) : new Uint8Array(n);
  const seeThrough = !depths || inFrame.length <= SEE_THROUGH_LIMIT;
  const shown = seeThrough ? inFrame : inFrame.filter((v) => !buried[v]);
  return { screen, outside, buried, seeThrough, shown, spacing, ...markSizes(scene, frame, spacing, shown.length) };
}

/** As `Picture.marks`. */
export function marksOf({ screen, shown }: View): Positions {
  const marks = new Float64Array(screen.length).fill(NaN);
  for (const v of shown) {
    marks[2 * v] = screen[2 * v];
    marks[2 * v + 1] = screen[2 * v + 1];
  }
  return marks;
}

/** The median length of an edge in the frame, from a sample: on a map it differs between town and country. */
function localSpacing({ data }: Scene, screen: Positions, inFrame: readonly number[]): number | undefined {
  const stride = Math.ceil(inFrame.length / 500);
  const sample = inFrame.filter((_, i) => i % stride === 0);
  return median(
    sample.flatMap((v) => Array.from(neighboursOf(data.graph, v).subarray(0, 8), (u) => distanceBetween(screen, u, v))),
  );
}

/** A depth buffer with cells a little wider than an edge. An isolated part is seen through the others. */
function buriedVertices(
  scene: Scene,
  frame: Frame,
  screen: Positions,
  depths: Float32Array,
  spacing: number,
): Uint8Array {
  const { assignment, isolated } = scene;
  const cell = Math.max(2, 1.6 * spacing);
  const [columns, rows] = [frame.width, frame.height].map((side) => Math.ceil(side / cell) + 3);
  // The grid moves with the picture, so that panning does not change which vertices show.
  const [left, top] = [frame.camera.x, frame.camera.y].map((shift) => shift - cell * Math.ceil(shift / cell + 1));
  const front = new Float32Array(columns * rows).fill(-Infinity);
  const cellOf = new Int32Array(depths.length).fill(-1);
  for (let v = 0; v < depths.length; v++) {
    const column = Math.floor((screen[2 * v] - left) / cell);
    const row = Math.floor((screen[2 * v + 1] - top) / cell);
    if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
    if (isolated !== null && assignment[v] !== isolated) continue;
    const at = (cellOf[v] = row * columns + column);
    if (depths[v] > front[at]) front[at] = depths[v];
  }
  const thickness = (1.2 * cell) / frame.camera.k;
  const buried = new Uint8Array(depths.length);
  for (let v = 0; v < depths.length; v++) buried[v] = cellOf[v] < 0 || depths[v] < front[cellOf[v]] - thickness ? 1 : 0;
  return buried;
}

/** Area follows weight, on a scale at which the heaviest vertex does not swamp its neighbours. */
function markSizes(scene: Scene, frame: Frame, spacing: number, shown: number): Pick<View, 'radius' | 'radiusOf'> {
  const { n, weights } = scene.data.graph;
  let total = 0;
  let heaviest = 0;
  for (let v = 0; v < n; v++) {
    total += weights[v];
    if (weights[v] > heaviest) heaviest = weights[v];
  }
  const room = Math.min(spacing, 1.1 * Math.sqrt((frame.width * frame.height) / (shown + 1)));
  const plain = Math.min(0.2 * room, 0.85 * Math.sqrt(room), 8);
  const largest = clamp(0.62 * room, 7, 24);
  const radius = total > 0 ? Math.min(plain, largest / Math.sqrt((heaviest * n) / total)) : plain;
  const least = clamp(0.4 * plain, 0.75, 2.2);
  const perWeight = total > 0 ? (radius * radius * n) / total : 0;
  return { radius: plain, radiusOf: (v) => Math.max(least, Math.sqrt(perWeight * weights[v])) };
}
