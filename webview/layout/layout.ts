import { packSiblings } from 'd3';
import { inducedSubgraph } from '../../src/graph/build';
import { componentVertices, findComponents, type Components } from '../../src/graph/components';
import { degree, type Graph } from '../../src/graph/graph';
import { boundingBox, pointAt, type Point, type Positions } from '../geometry';
import { quotientGraph } from '../quotient';
import { bestTurn, multiply, translate } from './align';
import { layOutConnected, REFINE_LIMIT, type Layout } from './connected';
import { separateDiscs } from './forces';
import { distancesFrom } from './pivotMds';
import { unfold } from './unfold';

/** The room around each component or part, in edge lengths. */
const MARGIN = 0.7;

/** A smaller graph is clearer with a disc for each part. */
export const UNFOLD_FROM = 1000;

export interface LayoutRequest {
  readonly graph: Graph;
  /** Leave out the slow steps. */
  readonly sketch?: boolean;
  readonly groupBy?: Int32Array;
}

/** Lays out any graph around the origin. The same request gives the same layout. */
export function layOut({ graph, sketch = false, groupBy }: LayoutRequest): Layout {
  if (!groupBy) return layOutByComponent(graph, sketch);
  if (graph.n < UNFOLD_FROM || graph.n > REFINE_LIMIT || hasHubs(graph)) return layOutByPart(graph, groupBy);
  return { positions: unfold(graph, layOutByComponent(graph, true).positions, groupBy), depths: null };
}

/** As a social network has, and a mesh or a road map has not. */
export function hasHubs(graph: Graph): boolean {
  const mean = graph.offsets[graph.n] / graph.n;
  return graph.weights.some((_, v) => degree(graph, v) > 5 * mean);
}

/** Gives each component a disc of its own. */
function layOutByComponent(graph: Graph, sketch: boolean): Layout {
  const components = findComponents(graph);
  if (components.count === 1 && graph.n <= REFINE_LIMIT) return layOutConnected(graph, sketch ? 0 : 1);

  if (components.count === 1) return layOutRenumbered(graph, sketch);

  const pieces = layOutEach(graph, components, sketch);
  const discs = pieces.map(({ positions }) => {
    // A dense component is only a few edges across, and would be lost among the lone vertices.
    const radius = centre(positions);
    const scale = Math.max(1, (0.75 * crowdRadius(positions)) / (radius || 1));
    multiply(positions, [scale, 0]);
    return { r: scale * radius + MARGIN, x: 0, y: 0 };
  });
  packSiblings(discs.toSorted((a, b) => b.r - a.r));
  pieces.forEach(({ positions }, i) => translate(positions, [discs[i].x, discs[i].y]));
  return combine(graph.n, components, pieces);
}

/** In breadth-first order, neighbours lie close in memory, and each later pass over a vast graph is much faster. */
function layOutRenumbered(graph: Graph, sketch: boolean): Layout {
  const order = new Int32Array(graph.n);
  distancesFrom(graph, 0, order);
  const layout = layOutConnected(inducedSubgraph(graph, order), sketch ? 0 : 1);
  const positions = new Float64Array(2 * graph.n);
  const depths = layout.depths && new Float32Array(graph.n);
  for (let i = 0; i < graph.n; i++) {
    positions[2 * order[i]] = layout.positions[2 * i];
    positions[2 * order[i] + 1] = layout.positions[2 * i + 1];
    if (depths) depths[order[i]] = layout.depths[i];
  }
  return { ...layout, positions, depths };
}

/** Gives each part a disc of its own, for graphs so tangled that any layout of the whole mixes the parts up. */
function layOutByPart(graph: Graph, assignment: Int32Array): Layout {
  const components = findComponents(graph, assignment);
  const { count, componentOf } = components;
  const pieces = layOutEach(graph, components, false);
  const radii = pieces.map(({ positions }) => {
    // Equal numbers of vertices get equal areas, however loosely they hang together.
    const radius = crowdRadius(positions);
    multiply(positions, [radius / (centre(positions) || 1), 0]);
    return 1.04 * radius + MARGIN;
  });

  const centres = layOutByComponent(quotientGraph(graph, count, componentOf), false).positions;
  const area = radii.reduce((sum, radius) => sum + radius * radius, 0);
  multiply(centres, [(0.6 * Math.sqrt(area)) / (centre(centres) || 1), 0]);
  separateDiscs(centres, radii);

  pieces.forEach(({ positions }, piece) => {
    // Turn the ends of the cut edges towards the parts that they lead to.
    const [x, y] = pointAt(centres, piece);
    const pairs: [Point, Point][] = [];
    componentVertices(components, piece).forEach((v, i) => {
      for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++) {
        const other = componentOf[graph.neighbours[e]];
        if (other !== piece) pairs.push([pointAt(positions, i), [centres[2 * other] - x, centres[2 * other + 1] - y]]);
      }
    });
    const [a, b] = bestTurn(pairs);
    multiply(positions, [a / Math.hypot(a, b), b / Math.hypot(a, b)]);
    translate(positions, [x, y]);
  });
  return combine(graph.n, components, pieces);
}

function layOutEach(graph: Graph, components: Components, sketch: boolean): Layout[] {
  const scratch = new Int32Array(graph.n).fill(-1);
  return Array.from({ length: components.count }, (_, component) => {
    const piece = inducedSubgraph(graph, componentVertices(components, component), scratch);
    return layOutConnected(piece, sketch ? 0 : piece.n / graph.n);
  });
}

/** The radius of a disc with room for the vertices. */
function crowdRadius(positions: Positions): number {
  return 0.75 * Math.sqrt(positions.length / 2 - 1);
}

/** Moves a disc that holds all the positions to the origin, and gives its radius. */
function centre(positions: Positions): number {
  const { left, top, right, bottom } = boundingBox(positions);
  translate(positions, [-(left + right) / 2, -(top + bottom) / 2]);
  let radius = 0;
  for (let i = 0; i < positions.length; i += 2) radius = Math.max(radius, Math.hypot(positions[i], positions[i + 1]));
  return radius;
}

function combine(n: number, components: Components, pieces: readonly Layout[]): Layout {
  const positions = new Float64Array(2 * n);
  const depths = pieces.some((piece) => piece.depths) ? new Float32Array(n) : null;
  pieces.forEach((piece, component) => {
    componentVertices(components, component).forEach((v, i) => {
      positions.set(pointAt(piece.positions, i), 2 * v);
      if (depths) depths[v] = piece.depths?.[i] ?? 0;
    });
  });
  return { positions, depths, isSketch: pieces.some((piece) => piece.isSketch) };
}
