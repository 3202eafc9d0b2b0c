import { END, WorkingPartition } from './workingPartition';
import { Workspace } from './workspace';

/** The borders of one part at a time, in lists that are used again. */
export class Borders {
  /** The parts that it touches. */
  readonly parts: i32[] = [];
  /** For each of those, both ends of the edges between the two. */
  readonly ends: i32[][] = [];

  /** Lists the borders of part a, except those with lower-numbered parts that are 1 in `leftOut`. */
  list(workspace: Workspace, partition: WorkingPartition, a: i32, leftOut: Uint8Array | null): void {
    const part = partition.part;
    const nextBoundary = partition.nextBoundary;
    const offsets = partition.graph.offsets;
    const neighbours = partition.graph.neighbours;
    const placeOf = workspace.localIndex;
    const parts = this.parts;
    const ends = this.ends;
    parts.length = 0;
    for (let v = partition.firstBoundary[a]; v !== END; v = nextBoundary[v]) {
      workspace.steps += 4 + offsets[v + 1] - offsets[v];
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
        const b = part[neighbours[e]];
        if (b === a || (leftOut && b < a && leftOut[b])) continue;
        if (placeOf[b] < 0) {
          if (ends.length === parts.length) ends.push([]);
          ends[parts.length].length = 0;
          placeOf[b] = parts.push(b) - 1;
        }
        const list = ends[placeOf[b]];
        list.push(v);
        list.push(neighbours[e]);
      }
    }
    for (let i = 0; i < parts.length; i++) placeOf[parts[i]] = -1;
  }
}
