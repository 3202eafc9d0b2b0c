import { degree, edgeCount, type Graph } from '../../src/graph/graph';
import { Random } from '../../src/graph/random';
import { boundingBox, edgeLength, type Positions } from '../geometry';
import { multiply, straighten } from './align';
import { spread } from './forces';
import { choosePivots, pivotMds } from './pivotMds';
import { reduceStress, relaxTowardsNeighbours } from './stress';

export interface Layout {
  /** A typical edge has length 1. */
  readonly positions: Positions;
  /** For a mesh that fills a volume, how near each vertex is to the viewer, in the same unit. Else null. */
  readonly depths: Float32Array | null;
  /** Whether the slow steps were left out to save time. */
  readonly isSketch?: boolean;
}

/** Above this many vertices, there are few pivots and no forces. */
export const REFINE_LIMIT = 30_000;

/** Above this many, there are fewer pivots still. */
const VAST = 150_000;

/** The sketch of a mesh with more vertices is its bare axes, which show its shape in a third of the time. */
const ROUGH_FROM = 8000;

/** A mesh with more vertices than the first figure, lying deeper than the second, is drawn as a solid. */
const SOLID_MINIMUM = 3000;
const SOLID_LAYERS = 3;

/** The axes cost the square of this, and gain nothing from more. */
const MOST_AXIS_PIVOTS = 50;

const SEED = 1;

/** `budget`, from 0 to 1, is this graph's share of the time for d3-force; with 0 the result is a quick sketch. */
export function layOutConnected(graph: Graph, budget: number): Layout {
  const { n } = graph;
  if (n <= 2) return { positions: Float64Array.of(0, 0, 1, 0).slice(0, 2 * n), depths: null };

  const random = new Random(SEED);
  const isRough = budget === 0 && n > ROUGH_FROM && n <= REFINE_LIMIT && hasEvenDegrees(graph);
  const pivots = choosePivots(
    graph,
    n > VAST ? 14 : n > REFINE_LIMIT || isRough ? 20 : n > 3000 ? 40 : n > 320 ? 120 : n,
    random,
  );
  const axes = pivotMds(pivots.distances.slice(0, MOST_AXIS_PIVOTS), random);
  const across = pivots.distances[1].reduce((most, distance) => Math.max(most, distance));
  // A graph with a large diameter is treated as a mesh, and any other as a network.
  const mesh = hasEvenDegrees(graph) && across >= Math.cbrt(n);
  if (mesh && n > SOLID_MINIMUM) {
    for (const axis of axes) relaxTowardsNeighbours(graph, axis, 2);
    const solid = project(graph, tilt(axes), across);
    if (layers(solid.positions) > SOLID_LAYERS) return solid;
  }

  const { positions } = project(graph, axes, across);
  if (isRough && mesh) return { positions, depths: null, isSketch: true };
  if (n <= REFINE_LIMIT || !mesh) separateTwins(positions, random);
  reduceStress(graph, pivots, positions, random);
  const hasForces = n <= REFINE_LIMIT && !mesh;
  if (hasForces && budget > 0) spread(graph, positions, budget);
  straighten(graph, positions);
  multiply(positions, [1 / edgeLength(graph, positions), 0]);
  return { positions, depths: null, isSketch: hasForces && budget === 0 };
}

function hasEvenDegrees(graph: Graph): boolean {
  const { n } = graph;
  const mean = (2 * edgeCount(graph)) / n;
  let variance = 0;
  let leaves = 0;
  for (let v = 0; v < n; v++) {
    variance += (degree(graph, v) - mean) ** 2 / n;
    if (degree(graph, v) === 1) leaves++;
  }
  return Math.sqrt(variance) < 0.45 * mean && leaves <= 0.03 * n;
}

/** `across` is about the most edges between two vertices. */
function project(graph: Graph, [xs, ys, zs]: readonly Float64Array[], across: number): Layout {
  const positions = new Float64Array(2 * graph.n);
  for (let v = 0; v < graph.n; v++) {
    positions[2 * v] = xs[v];
    positions[2 * v + 1] = ys[v];
  }
  // Most edges of a star have next to no length along the axes, and say nothing about the scale.
  const { left, right } = boundingBox(positions);
  const scale = Math.min(1 / edgeLength(graph, positions), (2 * across) / (right - left));
  multiply(positions, [scale, 0]);
  const depths = new Float32Array(graph.n);
  for (let v = 0; v < graph.n; v++) depths[v] = zs[v] * scale;
  return { positions, depths };
}

/** Vertices for each square of one edge length that the picture covers: about 1 for a sheet. */
function layers(positions: Positions): number {
  const side = 3;
  const covered = new Set<number>();
  for (let i = 0; i < positions.length; i += 2) {
    covered.add(Math.floor(positions[i] / side) * 30_011 + Math.floor(positions[i + 1] / side));
  }
  return positions.length / 2 / (covered.size * side * side);
}

/** Seen from a corner, a solid shows three sides instead of one. */
function tilt(axes: readonly Float64Array[]): Float64Array[] {
  const [xs, ys, zs] = axes.map((axis) => axis.slice());
  const [cos, sin] = [Math.cos(0.35), Math.sin(0.35)];
  for (let v = 0; v < xs.length; v++) {
    const behind = cos * zs[v] - sin * xs[v];
    const y = ys[v];
    xs[v] = cos * xs[v] + sin * zs[v];
    ys[v] = cos * y + sin * behind;
    zs[v] = cos * behind - sin * y;
  }
  return [xs, ys, zs];
}

/** Vertices with the same distance to every pivot start on the same spot. */
function separateTwins(positions: Positions, random: Random): void {
  for (let i = 0; i < positions.length; i += 2) {
    const radius = 0.5 * Math.sqrt(random.fraction());
    const angle = 2 * Math.PI * random.fraction();
    positions[i] += radius * Math.cos(angle);
    positions[i + 1] += radius * Math.sin(angle);
  }
}
