import { vertexName } from '../../src/formats/graphData';
import type { Box, Point, Size } from '../geometry';
import type { Scene } from './scene';

export const LABEL_SIZE = 11;
const LONGEST_LABEL = 40;

export function vertexLabel({ data, placeNames }: Scene, v: number): string {
  return shorten(String(placeNames?.[v] ?? '') || vertexName(data, v), LONGEST_LABEL);
}

export function shorten(text: string, length: number): string {
  const characters = Array.from(text);
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

const CELL = 3;

/** A label that runs up to another vertex would seem to be that one's, so it prefers this much room at its far side. */
const CLEARANCE = 10;

/** Remembers which areas of a frame are in use, so that no label covers another or a vertex. */
export class Occupancy {
  private readonly columns: number;
  private readonly cells: Uint8Array;

  constructor(private readonly size: Size) {
    this.columns = Math.ceil(size.width / CELL) + 1;
    this.cells = new Uint8Array(this.columns * (Math.ceil(size.height / CELL) + 1));
  }

  /** A box that leaves the frame is not free. */
  isFree({ left, top, right, bottom }: Box): boolean {
    if (left < 0 || top < 0 || right > this.size.width || bottom > this.size.height) return false;
    for (let row = Math.floor(top / CELL); row <= bottom / CELL; row++) {
      for (let column = Math.floor(left / CELL); column <= right / CELL; column++) {
        if (this.cells[row * this.columns + column]) return false;
      }
    }
    return true;
  }

  take({ left, top, right, bottom }: Box): void {
    const first = Math.max(0, Math.floor(left / CELL));
    const last = Math.min(this.columns - 1, Math.floor(right / CELL));
    for (let row = Math.max(0, Math.floor(top / CELL)); row <= Math.min(bottom, this.size.height) / CELL; row++) {
      for (let column = first; column <= last; column++) this.cells[row * this.columns + column] = 1;
    }
  }
}

export function boxAround([x, y]: Point, { width, height }: Size): Box {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}

/** Below, above, right, left, then the corners. */
// prettier-ignore
const SIDES: readonly Point[] = [[0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [1, -1], [-1, 1], [-1, -1]];

/**
 * Finds a place for a label beside a mark, as far as it can from the `edges`, given as unit directions.
 * Gives the label's centre, or null if there is no room.
 */
export function placeLabel(
  occupancy: Occupancy,
  mark: { readonly at: Point; readonly radius: number; readonly edges: readonly Point[] },
  size: Size,
): Point | null {
  const sides = SIDES.map(([dx, dy], order) => {
    const length = Math.hypot(dx, dy);
    // A wide label above or below a mark spans a wider angle than one beside it.
    const clear = dx === 0 ? Math.max(0.35, 1 - size.width / 90) : 0.72;
    const crossings = mark.edges.reduce((sum, [x, y]) => sum + Math.max(0, (x * dx + y * dy) / length - clear), 0);
    return { dx, dy, cost: crossings + order / 200 };
  });
  sides.sort((a, b) => a.cost - b.cost);
  for (const clearance of [CLEARANCE, 0]) {
    for (const { dx, dy } of sides) {
      const gap = (dx !== 0 && dy !== 0 ? 0.72 : 1) * mark.radius + CELL;
      const [x, y] = [mark.at[0] + dx * (gap + size.width / 2), mark.at[1] + dy * (gap + size.height / 2)];
      const box = boxAround([x, y], size);
      const beyond = boxAround([x + dx * clearance, y + dy * clearance], size);
      if (occupancy.isFree(box) && occupancy.isFree(beyond)) return [x, y];
    }
  }
  return null;
}
