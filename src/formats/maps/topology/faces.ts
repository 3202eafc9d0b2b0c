// The faces that a mesh's segments divide the plane into, and the features that cover each.
import Flatbush from 'flatbush';
import { boxOf } from '../points';
import { type Buckets, type Mesh, tailOf } from './mesh';
import { encloses } from './rings';

export const OUTSIDE = 0;

export interface Faces {
  /** The face on the left of each dart. */
  readonly leftOf: Int32Array;
  /** In the mesh's own units. A cycle round a hole is no face, and has 0. */
  readonly areas: number[];
  readonly covers: (readonly number[])[];
}

/** The walks that keep a face on their left, numbered from 1. */
interface Cycles {
  readonly cycleOf: Int32Array;
  readonly next: Int32Array;
  readonly firstDarts: number[];
  /** Negative for the cycle round the outside of a connected piece of the mesh. */
  readonly areas: number[];
}

export function findFaces(mesh: Mesh, darts: Buckets): Faces {
  const cycles = traceCycles(mesh, darts);
  const { cycleOf, next, firstDarts, areas } = cycles;
  const faceOf = Int32Array.from(areas.keys());
  const covers: (readonly number[])[] = areas.map(() => []);

  /** Marks the cycles of one connected piece, and lists them in the order of reaching them. */
  const spread = (start: number, marks: Int32Array, onReach?: (dart: number) => void): number[] => {
    const reached = [start];
    marks[start] = start;
    for (const cycle of reached) {
      let dart = firstDarts[cycle];
      do {
        const beyond = cycleOf[dart ^ 1];
        if (marks[beyond] === 0) {
          marks[beyond] = start;
          reached.push(beyond);
          onReach?.(dart);
        }
        dart = next[dart];
      } while (dart !== firstDarts[cycle]);
    }
    return reached;
  };
  const pieceOf = new Int32Array(areas.length);
  const rims: number[] = [];
  for (let cycle = 1; cycle < areas.length; cycle++)
    if (pieceOf[cycle] === 0) rims.push(spread(cycle, pieceOf).reduce((a, b) => (areas[b] < areas[a] ? b : a)));

  // The largest go first, so the face that a piece lies in is known by then.
  rims.sort((a, b) => areas[a] - areas[b]);
  const surrounding = rims.length > 1 ? findSurrounding(mesh, cycles, rims, pieceOf) : [OUTSIDE];
  const isCovered = new Int32Array(areas.length);
  rims.forEach((rim, i) => {
    faceOf[rim] = surrounding[i];
    covers[rim] = covers[surrounding[i]];
    spread(rim, isCovered, (dart) => {
      covers[cycleOf[dart ^ 1]] = toggled(covers[cycleOf[dart]], mesh.ownersOf(dart >> 1));
    });
    areas[surrounding[i]] += areas[rim];
    areas[rim] = 0;
    covers[rim] = [];
  });
  for (let dart = 0; dart < cycleOf.length; dart++) cycleOf[dart] = faceOf[cycleOf[dart]];
  return { leftOf: cycleOf, areas, covers };
}

/** Crossing a feature's side enters or leaves it. */
function toggled(cover: readonly number[], owners: readonly number[]): number[] {
  const features = new Set(cover);
  for (const owner of owners) if (!features.delete(owner)) features.add(owner);
  return [...features];
}

function traceCycles(mesh: Mesh, { starts, items }: Buckets): Cycles {
  const { points } = mesh;
  const angleOf = (dart: number): number => {
    const [a, b] = [2 * tailOf(mesh, dart), 2 * tailOf(mesh, dart ^ 1)];
    return Math.atan2(points[b + 1] - points[a + 1], points[b] - points[a]);
  };
  const next = new Int32Array(2 * mesh.segmentCount);
  for (let node = 0; node < mesh.nodeCount; node++) {
    const start = starts[node];
    const end = starts[node + 1];
    if (end - start > 2) items.subarray(start, end).sort((a, b) => angleOf(a) - angleOf(b));
    for (let i = start; i < end; i++) next[items[i] ^ 1] = items[i === start ? end - 1 : i - 1];
  }

  const cycles = { cycleOf: new Int32Array(next.length), next, firstDarts: [-1], areas: [0] };
  for (let first = 0; first < next.length; first++) {
    if (cycles.cycleOf[first] !== 0 || !mesh.isLive(first >> 1)) continue;
    const x = points[2 * tailOf(mesh, first)];
    const y = points[2 * tailOf(mesh, first) + 1];
    let area = 0;
    for (let dart = first; cycles.cycleOf[dart] === 0; dart = next[dart]) {
      cycles.cycleOf[dart] = cycles.areas.length;
      const a = 2 * tailOf(mesh, dart);
      const b = 2 * tailOf(mesh, dart ^ 1);
      area += (points[a] - x) * (points[b + 1] - y) - (points[b] - x) * (points[a + 1] - y);
    }
    cycles.firstDarts.push(first);
    cycles.areas.push(area / 2);
  }
  return cycles;
}

/** For each rim, the smallest cycle of another piece that it lies in. */
function findSurrounding(mesh: Mesh, cycles: Cycles, rims: readonly number[], pieceOf: Int32Array): number[] {
  const { points } = mesh;
  const { next, firstDarts, areas } = cycles;
  const index = new Flatbush(rims.length);
  const probes = rims.map((rim) => points.subarray(2 * tailOf(mesh, firstDarts[rim])));
  for (const [x, y] of probes) index.add(x, y);
  index.finish();

  const surrounding = rims.map(() => OUTSIDE);
  let buffer = new Float64Array(64);
  for (let cycle = 1; cycle < areas.length; cycle++) {
    if (areas[cycle] <= 0) continue;
    let length = 0;
    for (let dart = firstDarts[cycle]; length === 0 || dart !== firstDarts[cycle]; dart = next[dart]) {
      if (length === buffer.length) buffer = Float64Array.from({ length: 2 * length }, (_, i) => buffer[i]);
      buffer[length++] = points[2 * tailOf(mesh, dart)];
      buffer[length++] = points[2 * tailOf(mesh, dart) + 1];
    }
    const ring = buffer.subarray(0, length);
    const { left, bottom, right, top } = boxOf(ring);
    for (const i of index.search(left, bottom, right, top)) {
      const isTighter = surrounding[i] === OUTSIDE || areas[cycle] < areas[surrounding[i]];
      if (isTighter && pieceOf[rims[i]] !== pieceOf[cycle] && encloses(ring, probes[i][0], probes[i][1]))
        surrounding[i] = cycle;
    }
  }
  return surrounding;
}
