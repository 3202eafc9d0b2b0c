// Where the vertices of a graph are, and how that follows the file's coordinates and its edits.
import type { GraphView } from '../../src/protocol/views';
import type { Placement } from '../draw/scene';
import { boundingBox, edgeLength, isPlaced, pointAt, sideOf, type Point, type Positions } from '../geometry';
import { alignWith } from '../layout/align';
import type { Layout } from '../layout/connected';
import { toCoordinates, toPositions, widthOfUnit } from './coordinates';
import { placeNewcomers } from './newcomers';

export interface Placed extends Placement {
  readonly graph: GraphView;
  /** See `widthOfUnit`. */
  readonly unitWidth: number;
  /** Whether the user has dragged a vertex since the positions were last the file's. */
  readonly dragged: boolean;
  /** Whether each part was given an area of its own. */
  readonly grouped: boolean;
}

/** With edges this many times longer than before an edit, the file holds a different graph. */
const STRAIN = 2.5;

export function withPositions(graph: GraphView, { positions, depths }: Layout, rest: Partial<Placed> = {}): Placed {
  // Around a hub, vertices lie much closer than their edges are long.
  const room = depths ? Infinity : (3 * sideOf(boundingBox(positions))) / Math.sqrt(graph.graph.n);
  const spacing = Math.min(edgeLength(graph.graph, positions), room || Infinity);
  return { unitWidth: 1, fromFile: false, dragged: false, grouped: false, ...rest, graph, positions, depths, spacing };
}

/** Null unless the file places at least half of the vertices, neither all on one spot nor too far apart to square. */
export function fromCoordinates(graph: GraphView): Placed | null {
  const { coordinates } = graph;
  if (!coordinates || 2 * countPlaced(coordinates) < graph.graph.n) return null;
  const side = sideOf(boundingBox(coordinates));
  if (graph.graph.n > 1 && !(side > 1e-100 && side < 1e100)) return null;
  // A map is projected already.
  const unitWidth = graph.shapesKey === null ? widthOfUnit(coordinates) : 1;
  const positions = toPositions(coordinates, unitWidth);
  placeNewcomers(graph.graph, positions, edgeLength(graph.graph, positions));
  return withPositions(graph, { positions, depths: null }, { unitWidth, fromFile: true });
}

/** A layout, moved so that the few vertices that the file places are where it says. */
export function fromLayout(graph: GraphView, layout: Layout): Placed {
  if (graph.coordinates && !fromCoordinates(graph)) {
    const given = toPositions(graph.coordinates, 1);
    if (given.every((value) => !(Math.abs(value) > 1e100)) && alignWith(layout.positions, given, { scale: true })) {
      for (let v = 0; v < graph.graph.n; v++) if (isPlaced(given, v)) layout.positions.set(pointAt(given, v), 2 * v);
    }
  }
  return withPositions(graph, layout);
}

/** The positions from before an edit, in the numbering after it. */
export function carryPositions({ positions }: Placed, previous: Int32Array): Positions {
  const carried = new Float64Array(2 * previous.length).fill(NaN);
  previous.forEach((was, v) => {
    if (was < 0) return;
    carried[2 * v] = positions[2 * was];
    carried[2 * v + 1] = positions[2 * was + 1];
  });
  return carried;
}

/** Every vertex stays where it is unless its coordinates changed. Null if too little of the picture would be left. */
export function afterEdit(
  before: Placed,
  graph: GraphView,
  previous: Int32Array,
  newcomerAt: Point | null = null,
): Placed | null {
  const { n } = graph.graph;
  const positions = carryPositions(before, previous);
  const [old, given] = [before.graph.coordinates, graph.coordinates];
  let kept = 0;
  for (let v = 0; v < n; v++) {
    const was = previous[v];
    const isSame = given && old && was >= 0 && given[2 * v] === old[2 * was] && given[2 * v + 1] === old[2 * was + 1];
    if (given && isPlaced(given, v) && !isSame) {
      const home = toPositions(given.subarray(2 * v, 2 * v + 2), before.unitWidth);
      // "Save Layout" gives every vertex new coordinates, and moves none.
      if (isAt(positions, v, pointAt(home, 0), before.spacing)) kept++;
      positions.set(home, 2 * v);
    } else if (was >= 0) {
      kept++;
    }
  }
  const newcomer = previous.indexOf(-1);
  if (newcomerAt && newcomer >= 0) positions.set(newcomerAt, 2 * newcomer);
  else if (2 * kept <= n) return null;
  placeNewcomers(graph.graph, positions, before.spacing);
  const oldDepths = before.depths;
  const depths = oldDepths && Float32Array.from(previous, (was) => oldDepths[Math.max(0, was)]);
  const placed = withPositions(graph, { positions, depths }, before);
  const strain = edgeLength(graph.graph, positions) / edgeLength(before.graph.graph, before.positions);
  if (strain > STRAIN && !before.dragged && !newcomerAt) return null;
  // Marks are sized by the spacing, and should not change size with each edit.
  return Math.abs(placed.spacing / before.spacing - 1) < 0.2 ? { ...placed, spacing: before.spacing } : placed;
}

/** What "Save Layout" writes. A vertex that is where the file puts it keeps the digits that it has. */
export function coordinatesOf({ graph, positions, unitWidth, spacing }: Placed): Float64Array {
  const given = graph.coordinates;
  const home = given && toPositions(given, unitWidth);
  const coordinates = new Float64Array(positions.length);
  for (let v = 0; v < graph.graph.n; v++) {
    const isHome = given && home && isAt(positions, v, pointAt(home, v), spacing);
    coordinates.set(isHome ? pointAt(given, v) : toCoordinates(pointAt(positions, v), unitWidth, spacing), 2 * v);
  }
  return coordinates;
}

/** Up to the rounding of saved coordinates. */
function isAt(positions: Positions, v: number, [x, y]: Point, spacing: number): boolean {
  return Math.hypot(positions[2 * v] - x, positions[2 * v + 1] - y) < 0.003 * spacing;
}

function countPlaced(positions: Positions): number {
  let count = 0;
  for (let v = 0; 2 * v < positions.length; v++) if (isPlaced(positions, v)) count++;
  return count;
}
