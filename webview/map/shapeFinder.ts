import { polygonContains } from 'd3';
import { boundingBox, distanceToSegment, fromScreen, grow, sideOf, type Camera, type Point } from '../geometry';
import { boxAt, meets, ringsOf, type Atlas } from './atlas';

/** Finds the shapes under the pointer. Points and distances are in pixels of the screen. */
export class ShapeFinder {
  constructor(
    private readonly atlas: Atlas,
    private readonly camera: Camera,
  ) {}

  /** Where shapes overlap, the smallest. */
  at(point: Point): number | null {
    const position = fromScreen(this.camera, point);
    const side = (v: number): number => sideOf(boxAt(this.atlas.vertexBoxes, v));
    const holders = this.near([position], 0).filter((v) => holds(ringsOf(this.atlas, v), position));
    return holders.sort((u, v) => side(u) - side(v)).at(0) ?? null;
  }

  /** The shapes that a round brush touches. */
  along(start: Point, end: Point, radius: number): number[] {
    const [from, to] = [fromScreen(this.camera, start), fromScreen(this.camera, end)];
    const reach = radius / this.camera.k;
    return this.near([from, to], reach).filter((v) => {
      const rings = ringsOf(this.atlas, v);
      const isTouched = (a: Point, i: number, ring: readonly Point[]): boolean =>
        distanceBetweenSegments(a, ring[(i + 1) % ring.length], from, to) <= reach;
      return rings.some((ring) => ring.some(isTouched)) || holds(rings, to);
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

function distanceBetweenSegments(a: Point, b: Point, c: Point, d: Point): number {
  const turn = (p: Point, q: Point, r: Point): number => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
  if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) return 0;
  return Math.min(distanceToSegment(a, c, d), distanceToSegment(c, a, b), distanceToSegment(d, a, b));
}
