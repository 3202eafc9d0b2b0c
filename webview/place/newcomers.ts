import { neighboursOf, type Graph } from '../../src/graph/graph';
import { boundingBox, isPlaced, nearestVertex, pointAt, type Point, type Positions } from '../geometry';

/** An odd number, so that a path that grows vertex by vertex bends instead of lying on one line. */
const DIRECTIONS = 11;

/** Distances that the search for free room may measure in all. Beyond it, directions are taken in turn. */
const WORK = 2e7;

/** Gives each vertex without a place one by its neighbours, and moves no other. `spacing` is a typical edge's length. */
export function placeNewcomers(graph: Graph, positions: Positions, spacing: number): void {
  const missing = Array.from({ length: graph.n }, (_, v) => v).filter((v) => !isPlaced(positions, v));
  const careful = missing.length * graph.n * DIRECTIONS <= WORK;
  const placedAround = (v: number): Int32Array => neighboursOf(graph, v).filter((u) => isPlaced(positions, u));

  const spread = (queue: number[]): void => {
    for (const v of queue) {
      if (isPlaced(positions, v)) continue;
      const around = placedAround(v);
      const middle = around.length > 0 ? centroid(positions, around) : beside();
      const radius = around.length === 1 ? spacing : around.length === 0 ? 0 : 0.6 * spacing;
      const spots = Array.from({ length: careful ? DIRECTIONS : 1 }, (_, i): Point => {
        const angle = (2 * Math.PI * (3 * v + i)) / DIRECTIONS;
        return [middle[0] + radius * Math.cos(angle), middle[1] + radius * Math.sin(angle)];
      });
      positions.set(careful ? roomiest(positions, spots) : spots[0], 2 * v);
      for (const u of neighboursOf(graph, v)) if (!isPlaced(positions, u)) queue.push(u);
    }
  };

  // Vertices that touch nothing placed go in rows under the picture.
  const { left, right, bottom } = boundingBox(positions);
  const perRow = Math.max(Math.floor((right - left) / spacing) + 1, Math.ceil(Math.sqrt(missing.length)));
  let loose = 0;
  const beside = (): Point => {
    const slot = loose++;
    return [left + (slot % perRow) * spacing, bottom + (1 + Math.floor(slot / perRow)) * spacing];
  };

  spread(missing.filter((v) => placedAround(v).length > 0));
  for (const v of missing) spread([v]);
}

function centroid(positions: Positions, vertices: Int32Array): Point {
  const mean = (axis: number): number =>
    vertices.reduce((sum, v) => sum + positions[2 * v + axis], 0) / vertices.length;
  return [mean(0), mean(1)];
}

function roomiest(positions: Positions, spots: readonly Point[]): Point {
  const rooms = spots.map((spot) => {
    const nearest = nearestVertex(positions, spot);
    if (nearest < 0) return 0;
    const [x, y] = pointAt(positions, nearest);
    return Math.hypot(x - spot[0], y - spot[1]);
  });
  return spots[rooms.indexOf(Math.max(...rooms))];
}
