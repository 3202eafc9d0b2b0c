import Flatbush from 'flatbush';
import { IntList } from '../../text/intList';
import { MapError } from '../mapError';
import type { Mesh } from './mesh';

/** Indexing runs of segments, and not each alone, makes the index several times smaller and quicker. */
const RUN_LENGTH = 8;
/** A real map needs a few comparisons for each run. Scribbles would need one for every two. */
const COMPARISONS = { spare: 5e6, perRun: 200 };

export interface Search {
  /** How far apart the segments' boxes may be, in x and in y. */
  readonly reach: number;
  readonly onlyLoose: boolean;
  /** Pairs of two segments below this number have been seen already. */
  readonly firstNew?: number;
}

export function tooTangled(): MapError {
  const message = 'The polygons cross each other too often to be the units of a map. They should lie side by side.';
  return new MapError(message, 'limit-exceeded');
}

/** Visits each pair once. `visit` may add nodes, but no segments. */
export function forNearbySegments(mesh: Mesh, search: Search, visit: (s: number, t: number) => void): void {
  const { reach, firstNew = 0 } = search;
  const { points } = mesh;
  const [from, to] = [mesh.from.items, mesh.to.items];
  const runs = findRuns(mesh, search);
  const count = runs.length / 2;
  if (count === 0) return;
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
    if ((allowed -= near.length) < 0) throw tooTangled();
    for (const other of near) if (other <= run) compareRuns(run, other);
  }
}

/** The first segment of each run, and the one after its last. */
function findRuns(mesh: Mesh, { onlyLoose }: Search): Int32Array {
  const runs = new IntList();
  const counts = (s: number): boolean => (onlyLoose ? mesh.isLoose(s) : mesh.isLive(s));
  for (let s = 0; s < mesh.segmentCount;) {
    const first = s++;
    if (!counts(first)) continue;
    while (
      s < Math.min(mesh.segmentCount, first + RUN_LENGTH) &&
      counts(s) &&
      mesh.from.items[s] === mesh.to.items[s - 1]
    )
      s++;
    runs.push(first);
    runs.push(s);
  }
  return runs.view();
}
