// Ring roads and flyovers make a road network fold over itself in any layout, so that a connected part looks scattered.
// It is placed as a chip's cells are: short edges and an even spread take turns (SimPL; Kim, Lee and Markov, 2010), and
// each part is drawn together in between.
import { quickselect } from 'd3';
import { neighboursOf, type Graph } from '../../src/graph/graph';
import { boundingBox, clamp, nearestVertex, pointAt, type Box, type Positions } from '../geometry';
import { relaxTowardsNeighbours } from './stress';

/** Vertices that lie side by side but more edges apart than this are in different layers. */
const NEAR_EDGES = 6;
const SAMPLES = 300;

const ROUNDS = 24;
/** How often the vertices move towards their neighbours, in the first round and in the last. */
const FIRST_SWEEPS = 120;
const LAST_SWEEPS = 4;

/** The size that a part shrinks to before each spread, and after the last, which leaves a gap around it. */
const GATHERED = 0.45;
const PARTED = 0.96;

/** The share of vertices, in a sample, whose nearest vertex in the picture is far from them in the graph. */
export function foldedShare(graph: Graph, positions: Positions): number {
  const samples = Math.min(graph.n, SAMPLES);
  let folded = 0;
  for (let i = 0; i < samples; i++) {
    const v = Math.floor((i * graph.n) / samples);
    const nearest = nearestVertex(positions, pointAt(positions, v), v);
    const distances = new Map([[v, 0]]);
    for (const [u, distance] of distances) {
      if (distance === NEAR_EDGES || distances.has(nearest)) break;
      for (const next of neighboursOf(graph, u)) if (!distances.has(next)) distances.set(next, distance + 1);
    }
    if (!distances.has(nearest)) folded++;
  }
  return folded / samples;
}

/** The same vertices, spread evenly over a rounded sheet on which each part has one area. */
export function unfold(graph: Graph, positions: Positions, assignment: Int32Array): Positions {
  const { n } = graph;
  const { left, top, right, bottom } = boundingBox(positions);
  const width = Math.sqrt(n * clamp((right - left) / (bottom - top), 0.75, 1.5));
  const axes = [0, 1].map((axis) => Float64Array.from({ length: n }, (_, v) => positions[2 * v + axis]));
  const order = Int32Array.from(axes[0].keys());
  for (let round = 0; round < ROUNDS; round++) {
    const sweeps = Math.round(FIRST_SWEEPS * (LAST_SWEEPS / FIRST_SWEEPS) ** (round / (ROUNDS - 1)));
    for (const axis of axes) {
      relaxTowardsNeighbours(graph, axis, sweeps);
      gather(axis, assignment, GATHERED ** ((2 * round) / ROUNDS));
    }
    spreadEvenly(axes, order, { left: -1, top: -1, right: 1, bottom: 1 });
  }
  const [xs, ys] = axes;
  const rounded = [
    xs.map((x, v) => x * Math.sqrt(1 - ys[v] ** 2 / 3) * (width / 2)),
    ys.map((y, v) => y * Math.sqrt(1 - xs[v] ** 2 / 3) * (n / width / 2)),
  ];
  for (const axis of rounded) {
    // The cells leave the vertices in rows.
    relaxTowardsNeighbours(graph, axis, 2, assignment);
    gather(axis, assignment, PARTED);
  }
  return positions.map((_, i) => rounded[i % 2][i >> 1]);
}

/** Scales each part about its own middle. */
function gather(axis: Float64Array, assignment: Int32Array, scale: number): void {
  const sums = new Map<number, { sum: number; count: number }>();
  const own = Array.from(assignment, (part, v) => {
    const total = sums.get(part) ?? { sum: 0, count: 0 };
    total.sum += axis[v];
    total.count++;
    sums.set(part, total);
    return total;
  });
  own.forEach(({ sum, count }, v) => (axis[v] = sum / count + scale * (axis[v] - sum / count)));
}

/** Halves the vertices and the box along its longer side, until each vertex has a cell. */
function spreadEvenly(axes: readonly Float64Array[], vertices: Int32Array, box: Box): void {
  const { left, top, right, bottom } = box;
  if (vertices.length === 1) {
    axes[0][vertices[0]] = (left + right) / 2;
    axes[1][vertices[0]] = (top + bottom) / 2;
    return;
  }
  const isWide = right - left > bottom - top;
  const axis = axes[isWide ? 0 : 1];
  const half = vertices.length >> 1;
  quickselect(vertices, half, 0, vertices.length - 1, (u, v) => axis[Number(u)] - axis[Number(v)]);
  const [x, y] = [left + ((right - left) * half) / vertices.length, top + ((bottom - top) * half) / vertices.length];
  spreadEvenly(axes, vertices.subarray(0, half), { left, top, right: isWide ? x : right, bottom: isWide ? bottom : y });
  spreadEvenly(axes, vertices.subarray(half), { left: isWide ? x : left, top: isWide ? top : y, right, bottom });
}
