// Joins the shapes of each group of vertices, so that a part is one area with no seams, however many shapes it has.
import { polygonContains } from 'd3';
import type { Point } from '../geometry';
import { memo } from '../memo';
import { arcOf, junctionsOf, ringsOf, startOf, type Atlas } from './atlas';

/** Directed arcs that close on themselves. */
export type Loop = readonly number[];

/**
 * The outline of each group. Holes turn against their outer rings, so the nonzero rule fills it, and shapes that
 * overlap leave no hole.
 */
export function dissolve(atlas: Atlas, groupOf: ArrayLike<number>): Map<number, Loop[]> {
  const { ringStarts, ringArcs, vertexStarts, arcStarts } = atlas;
  const { turns, junctions } = topologyOf(atlas);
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
      for (let ring = vertexStarts[v]; ring < vertexStarts[v + 1]; ring++) {
        for (let i = ringStarts[ring]; i < ringStarts[ring + 1]; i++) {
          touched.push(arcOf(ringArcs[i]));
          passes[arcOf(ringArcs[i])] += ringArcs[i] < 0 ? -turns[ring] : turns[ring];
        }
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

const topologyOf = memo((atlas: Atlas) => ({ turns: turnsOf(atlas), junctions: junctionsOf(atlas) }));

/** For each ring, 1 if it turns the way that its kind should, outer ring or hole, and else -1. Files do it both ways. */
function turnsOf(atlas: Atlas): Int8Array {
  const { points, arcStarts, ringStarts, ringArcs, vertexStarts } = atlas;
  const [x0, y0] = points;
  const swept = new Float64Array(arcStarts.length - 1).map((_, arc) => {
    let sum = 0;
    for (let i = 2 * arcStarts[arc], end = 2 * arcStarts[arc + 1] - 2; i < end; i += 2)
      sum += (points[i] - x0) * (points[i + 3] - y0) - (points[i + 2] - x0) * (points[i + 1] - y0);
    return sum;
  });
  const turns = new Int8Array(ringStarts.length - 1).map((_, ring) => {
    let area = 0;
    for (let i = ringStarts[ring]; i < ringStarts[ring + 1]; i++)
      area += ringArcs[i] < 0 ? -swept[~ringArcs[i]] : swept[ringArcs[i]];
    return area < 0 ? -1 : 1;
  });
  for (let v = 0; v + 1 < vertexStarts.length; v++) {
    if (vertexStarts[v + 1] - vertexStarts[v] < 2) continue;
    const rings = ringsOf(atlas, v);
    rings.forEach((ring, i) => {
      if (ring.length > 1 && isHole(ring, rings)) turns[vertexStarts[v] + i] *= -1;
    });
  }
  return turns;
}

/** A hole may touch its outer ring at a corner, so the middle of a side is tried. */
function isHole(ring: readonly Point[], rings: readonly Point[][]): boolean {
  const middle: [number, number] = [(ring[0][0] + ring[1][0]) / 2, (ring[0][1] + ring[1][1]) / 2];
  const around = rings.filter((other) => other !== ring && polygonContains(other as [number, number][], middle));
  return around.length % 2 === 1;
}
