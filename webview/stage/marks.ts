import { polygonContains } from 'd3';
import type { Graph } from '../../src/graph/graph';
import type { Drawing } from '../draw/protocol';
import {
  boundingBox,
  distanceToSegment,
  fromScreen,
  grow,
  isInside,
  isPlaced,
  nearestVertex,
  pointAt,
  toScreen,
} from '../geometry';
import type { Box, Camera, Point } from '../geometry';
import type { ShapeFinder } from '../map/shapeFinder';

/** Finds what is drawn under the pointer. Points and distances are in pixels of the screen as it is now. */
export class MarkFinder {
  /** Pixels of the screen to one of the drawing. */
  private readonly scale: number;

  constructor(
    private readonly drawing: Pick<Drawing, 'marks' | 'radii'>,
    private readonly drawnWith: Camera,
    private readonly camera: Camera,
    /** On a map, a vertex is anywhere in its shape. */
    private readonly shapes: ShapeFinder | null = null,
  ) {
    this.scale = camera.k / drawnWith.k;
  }

  radiusOf(mark: number): number {
    return this.drawing.radii[mark] * this.scale;
  }

  /** The nearest mark, if the point is no further than `reach` from its rim. */
  at(point: Point, reach: number): number | null {
    const shape = this.shapes?.at(point, reach) ?? null;
    if (shape !== null) return shape;
    const [x, y] = this.inDrawing(point);
    const mark = nearestVertex(this.drawing.marks, [x, y]);
    if (mark < 0) return null;
    const [markX, markY] = pointAt(this.drawing.marks, mark);
    return Math.hypot(markX - x, markY - y) * this.scale <= this.radiusOf(mark) + reach ? mark : null;
  }

  /** The marks that a round brush passes over. */
  along(start: Point, end: Point, radius: number): number[] {
    if (this.shapes) return this.shapes.along(start, end, radius);
    const [from, to, reach] = [this.inDrawing(start), this.inDrawing(end), radius / this.scale];
    const box = grow(boundingBox(Float64Array.of(...from, ...to)), reach);
    return this.within(box).filter((mark) => distanceToSegment(pointAt(this.drawing.marks, mark), from, to) <= reach);
  }

  inside(loop: readonly Point[]): number[] {
    const polygon = loop.map((point): [number, number] => [...this.inDrawing(point)]);
    const near = this.within(boundingBox(Float64Array.from(polygon.flat())));
    return near.filter((mark) => polygonContains(polygon, [...pointAt(this.drawing.marks, mark)]));
  }

  /** The ends of the nearest edge within `reach`, among those between two marks. */
  edgeAt({ n, offsets, neighbours }: Graph, point: Point, reach: number): [u: number, v: number] | null {
    const { marks } = this.drawing;
    const at = this.inDrawing(point);
    let nearest: [number, number] | null = null;
    let least = reach / this.scale;
    for (let v = 0; v < n; v++) {
      if (!isPlaced(marks, v)) continue;
      for (let e = offsets[v]; e < offsets[v + 1]; e++) {
        const u = neighbours[e];
        const distance = u > v ? distanceToSegment(at, pointAt(marks, v), pointAt(marks, u)) : Infinity;
        if (distance < least) [nearest, least] = [[v, u], distance];
      }
    }
    return nearest;
  }

  private within(box: Box): number[] {
    const { marks } = this.drawing;
    const found: number[] = [];
    for (let mark = 0; 2 * mark < marks.length; mark++) if (isInside(box, pointAt(marks, mark))) found.push(mark);
    return found;
  }

  private inDrawing(point: Point): Point {
    return toScreen(this.drawnWith, fromScreen(this.camera, point));
  }
}
