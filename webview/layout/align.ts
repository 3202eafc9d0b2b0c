import type { Graph } from '../../src/graph/graph';
import { distanceBetween, type Point, type Positions } from '../geometry';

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
