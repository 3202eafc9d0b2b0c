// Between a file's coordinates, where y points up, and the picture's positions.
import { boundingBox, type Point, type Positions } from '../geometry';

/**
 * How much narrower a unit of x is than a unit of y: the cosine of the latitude on a map, else 1. No format says
 * whether it holds degrees. They are told by their range, their fractions, and by lying away from the origin.
 */
export function widthOfUnit(coordinates: Float64Array): number {
  const { left: west, right: east, top: south, bottom: north } = boundingBox(coordinates);
  const inRange = west >= -180 && east <= 360 && south >= -90 && north <= 90;
  const fromOrigin = Math.hypot(Math.max(west, -east, 0), Math.max(south, -north, 0));
  const given = coordinates.filter((value) => !Number.isNaN(value));
  const round = given.filter((value) => Number.isInteger(2 * value));
  const isMap = inRange && fromOrigin > 0.4 * Math.max(east - west, north - south) && 2 * round.length < given.length;
  return isMap ? Math.max(0.1, Math.cos(((south + north) / 2) * (Math.PI / 180))) : 1;
}

export function toPositions(coordinates: Float64Array, unitWidth: number): Positions {
  return coordinates.map((value, i) => (i % 2 === 0 ? value * unitWidth : -value));
}

/** Rounded to about a thousandth of `spacing`, which keeps the file readable. */
export function toCoordinates([x, y]: Point, unitWidth: number, spacing: number): Point {
  const decimals = Math.max(0, Math.min(100, Math.round(3 - Math.log10(spacing))));
  const round = (value: number): number => Number(value.toFixed(decimals)) + 0;
  return [round(x / unitWidth), round(-y)];
}
