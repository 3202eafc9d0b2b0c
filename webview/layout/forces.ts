import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3';
import type { Graph } from '../../src/graph/graph';
import type { Positions } from '../geometry';

/** d3-force's defaults suit edges of this length. */
const UNIT = 30;

/** In edges. A small graph has its shape from the distances, and a longer reach would stretch it into spokes. */
function repulsionRange(n: number): number {
  return Math.max(4, n / 55);
}

/** Vertex updates that a large graph gets in all. */
const UPDATES = 250_000;

function nodesAt(positions: Positions, scale: number): { x: number; y: number }[] {
  return Array.from({ length: positions.length / 2 }, (_, v) => ({
    x: positions[2 * v] * scale,
    y: positions[2 * v + 1] * scale,
  }));
}

/** Spreads out vertices that the distances alone leave on top of each other, such as the leaves of a hub. */
export function spread({ n, offsets, neighbours }: Graph, positions: Positions, budget: number): void {
  const nodes = nodesAt(positions, UNIT);
  const links: { source: number; target: number }[] = [];
  for (let v = 0; v < n; v++) {
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      if (neighbours[e] > v) links.push({ source: v, target: neighbours[e] });
    }
  }
  const ticks = Math.round(Math.min(120, (budget * UPDATES) / n));
  const simulation = forceSimulation(nodes)
    .stop()
    .alpha(0.6)
    .alphaDecay(1 - 0.02 ** (1 / ticks))
    .velocityDecay(0.3)
    .force('edges', forceLink(links).distance(0.8 * UNIT))
    .force(
      'charge',
      forceManyBody()
        .strength(-UNIT)
        .theta(1.2)
        .distanceMax(repulsionRange(n) * UNIT),
    );
  if (n <= 1000) simulation.force('room', forceCollide(0.4 * UNIT));
  simulation.tick(ticks);
  nodes.forEach(({ x, y }, v) => positions.set([x / UNIT, y / UNIT], 2 * v));
}

/** Moves discs as little as it takes for none to overlap. */
export function separateDiscs(centres: Positions, radii: readonly number[]): void {
  const scale = UNIT / (radii.reduce((sum, radius) => sum + radius, 0) / radii.length);
  const nodes = nodesAt(centres, scale).map((node, i) => ({ ...node, home: node, radius: radii[i] * scale }));
  type Disc = (typeof nodes)[number];
  forceSimulation(nodes)
    .stop()
    .alphaDecay(0.06)
    .force('x', forceX<Disc>(({ home }) => home.x).strength(0.1))
    .force('y', forceY<Disc>(({ home }) => home.y).strength(0.1))
    .force('room', forceCollide<Disc>(({ radius }) => radius).iterations(2))
    .tick(radii.length > 300 ? 40 : 120);
  nodes.forEach(({ x, y }, i) => centres.set([x / scale, y / scale], 2 * i));
}
