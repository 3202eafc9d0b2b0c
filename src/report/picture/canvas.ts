// From a map's plane to a picture's pixels, and text that is safe in it.
import { boxOf } from '../../formats/maps/points';

/** In pixels. */
export const [WIDTH, MARGIN] = [960, 24];
const TALLEST = 760;
export const INK = '#1f2430';
export const NO_PART_COLOUR = '#d9dce1';

export type Point = [x: number, y: number];

export interface Canvas {
  readonly locate: (points: ArrayLike<number>, point: number) => Point;
  /** Pixels to a unit of the map. */
  readonly scale: number;
  /** Where the map ends. */
  readonly bottom: number;
  /** How far it is from either side. */
  readonly inset: number;
}

export function fit(points: Float64Array): Canvas {
  const { left, bottom, right, top } = boxOf(points);
  const [width, height] = [Math.max(0, right - left), Math.max(0, top - bottom)];
  const scale = width + height > 0 ? Math.min((WIDTH - 2 * MARGIN) / width, TALLEST / height) : 1;
  const inset = (WIDTH - scale * width) / 2;
  return {
    locate: (from, i) => [inset + scale * (from[2 * i] - left), MARGIN + scale * (top - from[2 * i + 1])],
    scale,
    inset,
    bottom: Math.ceil(MARGIN + scale * height),
  };
}

/** To a tenth of a pixel. */
export function place({ locate }: Canvas, points: ArrayLike<number>, point: number): Point {
  const [x, y] = locate(points, point);
  return [tenths(x), tenths(y)];
}

export function tenths(pixels: number): number {
  return Math.round(10 * pixels) / 10;
}

/** Leaves out points that are within half a pixel of the last one drawn. */
export function pathThrough(canvas: Canvas, points: ArrayLike<number>, from: number, to: number): string {
  let [x, y] = place(canvas, points, from);
  let path = `M${x} ${y}`;
  for (let point = from + 1; point < to; point++) {
    const next = place(canvas, points, point);
    if (point < to - 1 && Math.abs(next[0] - x) + Math.abs(next[1] - y) < 0.5) continue;
    [x, y] = next;
    path += ` ${x} ${y}`;
  }
  return path;
}

/** Some XML parsers refuse an attribute of many megabytes. */
export function inPaths(count: number, pieceAt: (index: number) => string): string[] {
  const paths: string[] = [];
  let path = '';
  for (let i = 0; i < count; i++) {
    path += pieceAt(i);
    if (path === '' || (path.length < 2 ** 16 && i < count - 1)) continue;
    paths.push(`<path d="${path}"/>\n`);
    path = '';
  }
  return paths;
}

/** For XML and HTML, between tags or in quotation marks. XML has no way at all to write most control characters. */
export function escaped(text: string): string {
  return text.replace(/[&<>"]|[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) =>
    '&<>"'.includes(character) ? `&#${character.charCodeAt(0)};` : ' ',
  );
}

export function shortened(text: string, longest: number): string {
  const letters = Array.from(text);
  return letters.length > longest ? `${letters.slice(0, longest).join('')}…` : text;
}
