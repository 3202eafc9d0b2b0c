// A graph's shapes in the picture's plane, with what it takes to find, join and draw them quickly.
import type { Topology } from '../../src/formats/maps/shapes';
import { leaderOf } from '../../src/graph/unionFind';
import type { Box, Point } from '../geometry';

/** A point (x, y) of the shapes is at the position (x, -y). */
export interface Atlas extends Topology {
  /** Left, top, right and bottom of each arc, as positions. */
  readonly arcBoxes: Float64Array;
  /** The same for each vertex; inside out for one without a shape. */
  readonly vertexBoxes: Float64Array;
  readonly box: Box;
}

export function atlasOf(shapes: Topology): Atlas {
  const { points, arcStarts, ringStarts, ringArcs, vertexStarts } = shapes;
  const arcBoxes = emptyBoxes(arcStarts.length - 1);
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) {
    for (let i = arcStarts[arc], end = arcStarts[arc + 1]; i < end; i++)
      stretch(arcBoxes, arc, points[2 * i], -points[2 * i + 1]);
  }
  const vertexBoxes = emptyBoxes(vertexStarts.length - 1);
  const whole = emptyBoxes(1);
  for (let v = 0; v + 1 < vertexStarts.length; v++) {
    for (let i = ringStarts[vertexStarts[v]], end = ringStarts[vertexStarts[v + 1]]; i < end; i++) {
      const at = 4 * arcOf(ringArcs[i]);
      for (let corner = at; corner < at + 4; corner += 2) {
        stretch(vertexBoxes, v, arcBoxes[corner], arcBoxes[corner + 1]);
        stretch(whole, 0, arcBoxes[corner], arcBoxes[corner + 1]);
      }
    }
  }
  return { ...shapes, arcBoxes, vertexBoxes, box: boxAt(whole, 0) };
}

/** A ring names an arc that it follows backwards by the complement of its number. */
export function arcOf(directed: number): number {
  return directed < 0 ? ~directed : directed;
}

export function boxAt(boxes: Float64Array, i: number): Box {
  return { left: boxes[4 * i], top: boxes[4 * i + 1], right: boxes[4 * i + 2], bottom: boxes[4 * i + 3] };
}

export function meets(boxes: Float64Array, i: number, { left, top, right, bottom }: Box): boolean {
  return boxes[4 * i] <= right && boxes[4 * i + 2] >= left && boxes[4 * i + 1] <= bottom && boxes[4 * i + 3] >= top;
}

/** The rings of a vertex, as positions. */
export function ringsOf(atlas: Atlas, v: number): Point[][] {
  const { points, arcStarts, ringStarts, ringArcs, vertexStarts } = atlas;
  const rings: Point[][] = [];
  for (let ring = vertexStarts[v]; ring < vertexStarts[v + 1]; ring++) {
    const corners: Point[] = [];
    for (const directed of ringArcs.subarray(ringStarts[ring], ringStarts[ring + 1])) {
      const [first, last] = [arcStarts[arcOf(directed)], arcStarts[arcOf(directed) + 1] - 1];
      for (let step = 0; step <= last - first; step++) {
        const i = directed < 0 ? last - step : first + step;
        corners.push([points[2 * i], -points[2 * i + 1]]);
      }
    }
    rings.push(corners);
  }
  return rings;
}

/** Numbers the points where arcs meet: arc a starts at the junction in 2a, and ends at that in 2a + 1. */
export function junctionsOf({ arcStarts, ringStarts, ringArcs }: Topology): Int32Array {
  const leader = new Int32Array(2 * (arcStarts.length - 1)).map((_, i) => i);
  for (let ring = 0; ring + 1 < ringStarts.length; ring++) {
    for (let i = ringStarts[ring], end = ringStarts[ring + 1]; i < end; i++) {
      const next = ringArcs[i + 1 < end ? i + 1 : ringStarts[ring]];
      leader[leaderOf(leader, startOf(~ringArcs[i]))] = leaderOf(leader, startOf(next));
    }
  }
  return leader.map((_, end) => leaderOf(leader, end));
}

/** Where in `junctionsOf` a directed arc starts. */
export function startOf(directed: number): number {
  return directed < 0 ? 2 * ~directed + 1 : 2 * directed;
}

function emptyBoxes(count: number): Float64Array {
  return new Float64Array(4 * count).map((_, i) => (i % 4 < 2 ? Infinity : -Infinity));
}

function stretch(boxes: Float64Array, i: number, x: number, y: number): void {
  if (x < boxes[4 * i]) boxes[4 * i] = x;
  if (y < boxes[4 * i + 1]) boxes[4 * i + 1] = y;
  if (x > boxes[4 * i + 2]) boxes[4 * i + 2] = x;
  if (y > boxes[4 * i + 3]) boxes[4 * i + 3] = y;
}
