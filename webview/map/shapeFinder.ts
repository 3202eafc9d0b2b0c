import { least, polygonContains } from 'd3';
import { boundingBox, distanceToSegment, fromScreen, grow, sideOf, type Camera, type Point } from '../geometry';
import { boxAt, meets, ringsOf, type Atlas } from './atlas';

/** Finds the shapes under the pointer. Points and distances are in pixels of the screen. */
export class ShapeFinder {
  constructor(
    private readonly atlas: Atlas,
    private readonly camera: Camera,
  ) {}

  /** Where polygons overlap, the smallest. Of lines, the nearest within `radius`. */
  at(point: Point, radius: number): number | null {
    const position = fromScreen(this.camera, point);
    if (this.atlas.isLines) {
      const distance = (v: number): number => distanceToPaths(ringsOf(this.atlas, v), position, position);
      return least(this.along(point, point, radius), distance) ?? null;
    }
    const holders = this.near([position], 0).filter((v) => holds(ringsOf(this.atlas, v), position));
    return least(holders, (v) => sideOf(boxAt(this.atlas.vertexBoxes, v))) ?? null;
  }

  /** The shapes that a round brush touches. */
  along(start: Point, end: Point, radius: number): number[] {
    const [from, to] = [fromScreen(this.camera, start), fromScreen(this.camera, end)];
    const reach = radius / this.camera.k;
    return this.near([from, to], reach).filter((v) => {
      const rings = ringsOf(this.atlas, v);
      return distanceToPaths(rings, from, to) <= reach || (!this.atlas.isLines && holds(rings, to));
    });
  }

  private near(positions: readonly Point[], reach: number): number[] {
    const { vertexBoxes } = this.atlas;
    const box = grow(boundingBox(Float64Array.from(positions.flat())), reach);
    const found: number[] = [];
    for (let v = 0; 4 * v < vertexBoxes.length; v++) if (meets(vertexBoxes, v, box)) found.push(v);
    return found;
  }
}

function holds(rings: readonly Point[][], [x, y]: Point): boolean {
  return rings.filter((ring) => polygonContains(ring as [number, number][], [x, y])).length % 2 === 1;
}

/** From the segment between `from` and `to`. A ring ends on its first point, so it needs no closing. */
function distanceToPaths(paths: readonly Point[][], from: Point, to: Point): number {
  let nearest = Infinity;
  for (const path of paths) {
    for (let i = 1; i < path.length; i++)
      nearest = Math.min(nearest, distanceBetweenSegments(path[i - 1], path[i], from, to));
  }
  return nearest;
}

function distanceBetweenSegments(a: Point, b: Point, c: Point, d: Point): number {
  const turn = (p: Point, q: Point, r: Point): number => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
  if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) return 0;
  return Math.min(distanceToSegment(a, c, d), distanceToSegment(c, a, b), distanceToSegment(d, a, b));
}
