// Joins the shapes of each group of vertices, so that a part is one area with no seams, however many shapes it has.
import { memo } from '../memo';
import { arcOf, junctionsOf, startOf, type Atlas } from './atlas';

/** Directed arcs that close on themselves. */
export type Loop = readonly number[];

/** The outline of each group. Holes turn against their outer rings, so the nonzero rule fills it. */
export function dissolve(atlas: Atlas, groupOf: ArrayLike<number>): Map<number, Loop[]> {
  const { ringStarts, ringArcs, vertexStarts, arcStarts } = atlas;
  const junctions = junctionsFor(atlas);
  const members = new Map<number, number[]>();
  for (let v = 0; v + 1 < vertexStarts.length; v++) {
    const group = members.get(groupOf[v]);
    if (group) group.push(v);
    else members.set(groupOf[v], [v]);
  }

  // A border inside a group is followed once each way, and cancels out.
  const passes = new Int8Array(arcStarts.length - 1);
  const outlines = new Map<number, Loop[]>();
  for (const [group, vertices] of members) {
    const touched: number[] = [];
    for (const v of vertices) {
      for (let i = ringStarts[vertexStarts[v]]; i < ringStarts[vertexStarts[v + 1]]; i++) {
        touched.push(arcOf(ringArcs[i]));
        passes[arcOf(ringArcs[i])] += ringArcs[i] < 0 ? -1 : 1;
      }
    }
    const border: number[] = [];
    for (const arc of touched) {
      for (; passes[arc] !== 0; passes[arc] -= Math.sign(passes[arc])) border.push(passes[arc] > 0 ? arc : ~arc);
    }
    outlines.set(group, chain(border, junctions));
  }
  return outlines;
}

/** As many of the arcs leave each junction as reach it, so every walk ends where it began. */
function chain(arcs: readonly number[], junctions: Int32Array): Loop[] {
  const leaving = new Map<number, number[]>();
  for (const arc of arcs) {
    const junction = junctions[startOf(arc)];
    leaving.set(junction, [...(leaving.get(junction) ?? []), arc]);
  }
  const loops: Loop[] = [];
  for (const unused of leaving.values()) {
    const loop: number[] = [];
    for (let arc = unused.pop(); arc !== undefined; arc = leaving.get(junctions[startOf(~arc)])?.pop()) loop.push(arc);
    if (loop.length > 0) loops.push(loop);
  }
  return loops;
}

const junctionsFor = memo(junctionsOf);
