import type { Point, Positions } from '../geometry';

/** The vertex that an arrow key leads to: near, and not far off the line. Null if there is none that way. */
export function vertexTowards(positions: Positions, from: number, [dx, dy]: Point): number | null {
  let best: number | null = null;
  let least = Infinity;
  for (let v = 0; 2 * v < positions.length; v++) {
    const x = positions[2 * v] - positions[2 * from];
    const y = positions[2 * v + 1] - positions[2 * from + 1];
    const ahead = x * dx + y * dy;
    const cost = ahead + 2.5 * Math.abs(x * dy - y * dx);
    if (ahead > 1e-3 * cost && cost < least) [best, least] = [v, cost];
  }
  return best;
}
