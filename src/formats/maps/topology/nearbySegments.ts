import Flatbush from 'flatbush';
import { IntList } from '../../text/intList';
import { MapError } from '../mapError';
import type { Mesh } from './mesh';

/** Indexing runs of segments, and not each alone, makes the index several times smaller and quicker. */
const RUN_LENGTH = 8;
/** A real map needs a few comparisons for each run. Scribbles would need one for every two. */
const COMPARISONS = { spare: 5e6, perRun: 200 };

export interface PairQuery {
  /** How far apart the segments' boxes may be, in x and in y. */
  readonly reach: number;
  /** If given, only the loose segments of these features count, and only pairs from two features. */
  readonly looseOf?: (feature: number) => boolean;
  /** Pairs of two segments below this number have been seen already. */
  readonly firstNew?: number;
}

export function tooTangled(): MapError {
  const message =
    'The polygons cross each other too often to be the units of a map. They should lie side by side, with --snap well below their size.';
  return new MapError(message, 'limit-exceeded');
}

export interface RunIndex {
  /** The first segment of each run, and the one after its last. */
  readonly runs: Int32Array;
  /** Left, bottom, right and top of each run. */
  readonly boxes: Float64Array;
  readonly index: Flatbush;
}

/** Null if there are no such segments. */
export function indexRuns(mesh: Mesh, looseOf: PairQuery['looseOf']): RunIndex | null {
  const { points } = mesh;
  const [from, to] = [mesh.from.items, mesh.to.items];
  const runs = findRuns(mesh, looseOf);
  const count = runs.length / 2;
  if (count === 0) return null;
  const boxes = new Float64Array(4 * count);
  const index = new Flatbush(count);
  for (let run = 0; run < count; run++) {
    const first = 2 * from[runs[2 * run]];
    let left = points[first];
    let bottom = points[first + 1];
    let right = left;
    let top = bottom;
    for (let s = runs[2 * run]; s < runs[2 * run + 1]; s++) {
      left = Math.min(left, points[2 * to[s]]);
      right = Math.max(right, points[2 * to[s]]);
      bottom = Math.min(bottom, points[2 * to[s] + 1]);
      top = Math.max(top, points[2 * to[s] + 1]);
    }
    index.add(left, bottom, right, top);
    boxes[4 * run] = left;
    boxes[4 * run + 1] = bottom;
    boxes[4 * run + 2] = right;
    boxes[4 * run + 3] = top;
  }
  index.finish();

  return { runs, boxes, index };
}

/** Visits each pair once. `visit` may add nodes, but no segments. */
export function forNearbySegments(mesh: Mesh, search: PairQuery, visit: (s: number, t: number) => void): void {
  const { reach, looseOf, firstNew = 0 } = search;
  const indexed = indexRuns(mesh, looseOf);
  if (!indexed) return;
  const { runs, boxes, index } = indexed;
  const { points } = mesh;
  const [from, to, owners] = [mesh.from.items, mesh.to.items, mesh.firstOwner.items];
  const count = runs.length / 2;
  const compareRuns = (run: number, other: number): void => {
    for (let s = runs[2 * run]; s < runs[2 * run + 1]; s++) {
      const left = Math.min(points[2 * from[s]], points[2 * to[s]]) - reach;
      const right = Math.max(points[2 * from[s]], points[2 * to[s]]) + reach;
      if (left > boxes[4 * other + 2] || right < boxes[4 * other]) continue;
      const bottom = Math.min(points[2 * from[s] + 1], points[2 * to[s] + 1]) - reach;
      const top = Math.max(points[2 * from[s] + 1], points[2 * to[s] + 1]) + reach;
      if (bottom > boxes[4 * other + 3] || top < boxes[4 * other + 1]) continue;
      for (let t = runs[2 * other], end = Math.min(s, runs[2 * other + 1]); t < end; t++) {
        const a = 2 * from[t];
        const b = 2 * to[t];
        if ((points[a] < left && points[b] < left) || (points[a] > right && points[b] > right)) continue;
        if ((points[a + 1] < bottom && points[b + 1] < bottom) || (points[a + 1] > top && points[b + 1] > top))
          continue;
        visit(s, t);
      }
    }
  };
  let allowed = COMPARISONS.spare + COMPARISONS.perRun * count;
  for (let run = 0; run < count; run++) {
    if (runs[2 * run + 1] <= firstNew) continue;
    const at = 4 * run;
    const near = index.search(boxes[at] - reach, boxes[at + 1] - reach, boxes[at + 2] + reach, boxes[at + 3] + reach);
    for (const other of near) {
      if (other > run || (looseOf && owners[runs[2 * run]] === owners[runs[2 * other]])) continue;
      if (--allowed < 0) throw tooTangled();
      compareRuns(run, other);
    }
  }
}

function findRuns(mesh: Mesh, looseOf: PairQuery['looseOf']): Int32Array {
  const runs = new IntList();
  const owners = mesh.firstOwner.items;
  const counts = (s: number): boolean => (looseOf ? mesh.isLoose(s) && looseOf(owners[s]) : mesh.isLive(s));
  const follows = (s: number): boolean => mesh.from.items[s] === mesh.to.items[s - 1] && owners[s] === owners[s - 1];
  for (let s = 0; s < mesh.segmentCount;) {
    const first = s++;
    if (!counts(first)) continue;
    while (s < Math.min(mesh.segmentCount, first + RUN_LENGTH) && counts(s) && follows(s)) s++;
    runs.push(first);
    runs.push(s);
  }
  return runs.view();
}
