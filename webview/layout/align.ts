import type { Graph } from '../../src/graph/graph';
import { distanceBetween, isPlaced, pointAt, type Point, type Positions } from '../geometry';

/** Turns the picture about the origin and scales it: each position is multiplied by the complex number (a, b). */
export function multiply(positions: Positions, [a, b]: Point): void {
  for (let i = 0; i < positions.length; i += 2) {
    const x = positions[i];
    positions[i] = a * x - b * positions[i + 1];
    positions[i + 1] = b * x + a * positions[i + 1];
  }
}

export function translate(positions: Positions, [dx, dy]: Point): void {
  for (let i = 0; i < positions.length; i += 2) {
    positions[i] += dx;
    positions[i + 1] += dy;
  }
}

/** The turn and scale, for `multiply`, that takes the first point of each pair closest to the second. */
export function bestTurn(pairs: readonly (readonly [from: Point, to: Point])[]): Point {
  let [a, b, norm] = [0, 0, 0];
  for (const [[x, y], [toX, toY]] of pairs) {
    a += x * toX + y * toY;
    b += x * toY - y * toX;
    norm += x * x + y * y;
  }
  return a === 0 && b === 0 ? [1, 0] : [a / norm, b / norm];
}

/**
 * Shifts, turns and perhaps mirrors a picture to lie over the `targets` that have a place. Gives false, and leaves it
 * alone, if several of them lie on one spot.
 */
export function alignWith(positions: Positions, targets: Positions, { scale = false } = {}): boolean {
  const known = Array.from({ length: positions.length / 2 }, (_, v) => v).filter((v) => isPlaced(targets, v));
  const centred = (all: Positions): { centre: Point; points: Point[] } => {
    const [x, y] = [0, 1].map((axis) => known.reduce((sum, v) => sum + all[2 * v + axis] / known.length, 0));
    return { centre: [x, y], points: known.map((v) => pointAt(all, v)).map(([px, py]) => [px - x, py - y]) };
  };
  const [from, to] = [centred(positions), centred(targets)];
  if (known.length > 1 && to.points.every(([x, y]) => Math.hypot(x, y) < 1e-12)) return false;

  const [plain, mirrored] = [1, -1].map((flip) =>
    bestTurn(from.points.map(([x, y], i) => [[x, flip * y], to.points[i]])),
  );
  const mirrors = Math.hypot(...mirrored) > 1.001 * Math.hypot(...plain);
  const [a, b] = mirrors ? mirrored : plain;
  const length = scale ? 1 : Math.hypot(a, b);
  translate(positions, [-from.centre[0], -from.centre[1]]);
  if (mirrors) for (let i = 1; i < positions.length; i += 2) positions[i] *= -1;
  multiply(positions, [a / length, b / length]);
  translate(positions, to.centre);
  return true;
}

/** Turns a lattice so that its edges run along the axes; leaves a graph without such directions as it is. */
export function straighten({ n, offsets, neighbours }: Graph, positions: Positions): void {
  let [cosines, sines] = [0, 0];
  for (let v = 0; v < n; v++) {
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      const u = neighbours[e];
      if (u < v || distanceBetween(positions, u, v) === 0) continue;
      const angle = 4 * Math.atan2(positions[2 * u + 1] - positions[2 * v + 1], positions[2 * u] - positions[2 * v]);
      cosines += Math.cos(angle);
      sines += Math.sin(angle);
    }
  }
  if (Math.hypot(cosines, sines) < 0.2 * offsets[n]) return;
  const angle = -Math.atan2(sines, cosines) / 4;
  multiply(positions, [Math.cos(angle), Math.sin(angle)]);
}
