// A picture is a list of primitives in screen pixels, so that the canvas and the SVG export show the same thing.
import { symbolCircle, symbolCross, symbolDiamond2, symbolSquare, symbolStar, symbolTriangle } from 'd3';
import type { Box, Point } from '../geometry';

export interface Paint {
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
  readonly opacity?: number;
}

export type Primitive =
  /** x1, y1, x2, y2 for each line. */
  | ({ readonly kind: 'lines'; readonly ends: readonly number[] } & Paint)
  /** x, y and the radius of a circle of the same area, for each mark. */
  | ({ readonly kind: 'marks'; readonly symbol: SymbolName; readonly marks: readonly number[] } & Paint)
  /** A ring inside another is a hole. */
  | ({ readonly kind: 'area'; readonly rings: readonly (readonly Point[])[] } & Paint)
  /** x0, y0, x1, y1 and so on for each path. With a fill they are closed, and one that turns the other way is a hole. */
  | ({ readonly kind: 'paths'; readonly paths: readonly (readonly number[])[] } & Paint)
  | ({ readonly kind: 'box'; readonly box: Box; readonly radius: number } & Paint)
  | TextPrimitive;

export interface TextPrimitive {
  readonly kind: 'text';
  readonly text: string;
  /** The middle of the line, at its anchor. */
  readonly at: Point;
  readonly anchor: 'start' | 'middle';
  readonly size: number;
  readonly fill: string;
  readonly bold?: boolean;
  /** The colour of an outline that keeps the text legible over edges. */
  readonly halo?: string;
}

/** The width of a text in pixels. */
export type MeasureText = (text: string, size: number) => number;

export const HALO_WIDTH = 3;

/** From the middle of a line down to its baseline, as a share of the font size. */
export const BASELINE = 0.35;

const SYMBOLS = {
  circle: symbolCircle,
  square: symbolSquare,
  triangle: symbolTriangle,
  diamond: symbolDiamond2,
  cross: symbolCross,
  star: symbolStar,
};

export type SymbolName = keyof typeof SYMBOLS;

/** Tells parts apart where they have no regions. Five symbols and twelve colours give sixty pairs. */
export function symbolOfPart(part: number): SymbolName {
  return (['circle', 'square', 'triangle', 'diamond', 'cross'] as const)[Math.max(0, part) % 5];
}

export type Pen = Pick<CanvasPath, 'moveTo' | 'lineTo' | 'closePath' | 'arc' | 'rect'>;

export function traceMark(pen: Pen, symbol: SymbolName, x: number, y: number, radius: number): void {
  const shifted: Pen = {
    moveTo: (dx, dy) => pen.moveTo(x + dx, y + dy),
    lineTo: (dx, dy) => pen.lineTo(x + dx, y + dy),
    arc: (dx, dy, r, from, to) => pen.arc(x + dx, y + dy, r, from, to),
    rect: (dx, dy, width, height) => pen.rect(x + dx, y + dy, width, height),
    closePath: () => pen.closePath(),
  };
  SYMBOLS[symbol].draw(shifted as CanvasRenderingContext2D, Math.PI * radius * radius);
}

export function traceLines(pen: Pen, ends: readonly number[]): void {
  for (let i = 0; i < ends.length; i += 4) {
    pen.moveTo(ends[i], ends[i + 1]);
    pen.lineTo(ends[i + 2], ends[i + 3]);
  }
}

export function traceArea(pen: Pen, rings: readonly (readonly Point[])[]): void {
  for (const ring of rings) {
    pen.moveTo(...ring[0]);
    for (let i = 1; i < ring.length; i++) pen.lineTo(ring[i][0], ring[i][1]);
    pen.closePath();
  }
}

export function tracePaths(pen: Pen, paths: readonly (readonly number[])[]): void {
  for (const path of paths) {
    pen.moveTo(path[0], path[1]);
    for (let i = 2; i < path.length; i += 2) pen.lineTo(path[i], path[i + 1]);
  }
}
