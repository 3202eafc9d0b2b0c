// Joins arcs into the rings of regions: of single features, or of whole parts.
import { IntList } from '../../text/intList';
import type { Polygon, Coordinate, Topology } from '../shapes';
import { intoBuckets } from './mesh';
import { PointIndex } from './pointIndex';

export type Arcs = Pick<Topology, 'points' | 'arcStarts' | 'arcSides'>;

/** The same numbers for the same points: arc a starts at entry 2a, and ends at 2a + 1. */
export function arcEnds({ points, arcStarts, arcSides }: Arcs): Int32Array {
  const index = new PointIndex(arcSides.length / 2);
  return arcSides.map((_, end) => {
    const point = end & 1 ? arcStarts[(end >> 1) + 1] - 1 : arcStarts[end >> 1];
    return index.numberOf(points[2 * point], points[2 * point + 1]);
  });
}

/**
 * The topology whose vertices are the regions that `arcSides` names; an arc within one region is in no ring. No ring
 * touches itself, and each bounds one connected area, as valid polygons require.
 */
export function traceRings(arcs: Arcs, regions: number): Topology {
  const { points, arcStarts, arcSides } = arcs;
  const ends = arcEnds(arcs);
  // Side 2a walks arc a forwards, and side 2a + 1 backwards.
  const sides = intoBuckets(arcSides.length, regions, (side) =>
    arcSides[side] === arcSides[side ^ 1] ? -1 : arcSides[side],
  );
  const heading = (side: number): number => {
    const point = side & 1 ? arcStarts[(side >> 1) + 1] - 1 : arcStarts[side >> 1];
    const next = point + (side & 1 ? -1 : 1);
    return Math.atan2(points[2 * next + 1] - points[2 * point + 1], points[2 * next] - points[2 * point]);
  };
  const turn = (arrival: number, side: number): number =>
    (heading(arrival ^ 1) - heading(side) + 2 * Math.PI) % (2 * Math.PI);

  const [ringStarts, ringArcs] = [new IntList(), new IntList()];
  const vertexStarts = new Int32Array(regions + 1);
  const isWalked = new Uint8Array(arcSides.length);
  const placeInWalk = new Int32Array(arcSides.length).fill(-1);
  for (let region = 0; region < regions; region++) {
    const own = sides.items.subarray(sides.starts[region], sides.starts[region + 1]);
    const leaving = new Map<number, number[]>();
    for (const side of own) if (!leaving.get(ends[side])?.push(side)) leaving.set(ends[side], [side]);
    for (const first of own) {
      const walk: number[] = [];
      for (let side = first; !isWalked[side];) {
        isWalked[side] = 1;
        placeInWalk[ends[side]] = walk.length;
        walk.push(side);
        const [arrival, node] = [side, ends[side ^ 1]];
        if (placeInWalk[node] >= 0) {
          ringStarts.push(ringArcs.length);
          for (const step of walk.splice(placeInWalk[node])) {
            ringArcs.push(step & 1 ? ~(step >> 1) : step >> 1);
            placeInWalk[ends[step]] = -1;
          }
        }
        side = leaving.get(node)?.reduce((a, b) => (turn(arrival, b) < turn(arrival, a) ? b : a)) ?? first;
      }
      for (const step of walk) placeInWalk[ends[step]] = -1;
    }
    vertexStarts[region + 1] = ringStarts.length;
  }
  ringStarts.push(ringArcs.length);
  return { ...arcs, ringStarts: ringStarts.view().slice(), ringArcs: ringArcs.view().slice(), vertexStarts };
}

/** The arcs as they part the regions that the vertices are in. */
export function arcsBetweenRegions({ points, arcStarts, arcSides }: Arcs, regionOf: ArrayLike<number>): Arcs {
  return { points, arcStarts, arcSides: arcSides.map((v) => (v < 0 ? -1 : regionOf[v])) };
}

/** x0, y0, x1, y1 and so on, without the first point again at the end. */
export function pointsOfRing({ points, arcStarts, ringStarts, ringArcs }: Topology, ring: number): number[] {
  const flat: number[] = [];
  for (let i = ringStarts[ring]; i < ringStarts[ring + 1]; i++) {
    const arc = ringArcs[i] < 0 ? ~ringArcs[i] : ringArcs[i];
    const last = arcStarts[arc + 1] - 1;
    for (let step = 0; step < last - arcStarts[arc]; step++) {
      const point = ringArcs[i] < 0 ? last - step : arcStarts[arc] + step;
      flat.push(points[2 * point], points[2 * point + 1]);
    }
  }
  return flat;
}

export function ringIndicesOf({ vertexStarts }: Topology, v: number): number[] {
  const rings: number[] = [];
  for (let ring = vertexStarts[v]; ring < vertexStarts[v + 1]; ring++) rings.push(ring);
  return rings;
}

/** Positive for a ring that runs anticlockwise. */
export function signedArea(ring: ArrayLike<number>): number {
  let area = 0;
  for (let i = 2; i + 3 < ring.length; i += 2)
    area += (ring[i] - ring[0]) * (ring[i + 3] - ring[1]) - (ring[i + 2] - ring[0]) * (ring[i + 1] - ring[1]);
  return area / 2;
}

export function encloses(ring: ArrayLike<number>, x: number, y: number): boolean {
  let isInside = false;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    if (ring[i + 1] > y === ring[j + 1] > y) continue;
    if (x < ring[i] + ((y - ring[i + 1]) / (ring[j + 1] - ring[i + 1])) * (ring[j] - ring[i])) isInside = !isInside;
  }
  return isInside;
}

/** A vertex's rings by polygon: each outer ring, then its holes. */
export function groupRings(topology: Topology, v: number): number[][] {
  const numbers = ringIndicesOf(topology, v);
  if (numbers.length === 1) return [numbers];
  const rings = numbers.map((ring) => {
    const flat = pointsOfRing(topology, ring);
    return { flat, area: signedArea(flat), members: [ring] };
  });
  const shells = rings.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  for (const { flat, area, members } of rings) {
    if (area >= 0) continue;
    // A hole may touch its shell at a point, but never along a side.
    const [x, y] = [(flat[0] + flat[2]) / 2, (flat[1] + flat[3]) / 2];
    const shell = shells.find((one, i) => i === shells.length - 1 || (one.area > -area && encloses(one.flat, x, y)));
    shell?.members.push(members[0]);
  }
  return shells.reverse().map(({ members }) => members);
}

export function polygonsOf(topology: Topology, v: number): Polygon[] {
  return groupRings(topology, v).map((rings) => rings.map((ring) => closedRing(pointsOfRing(topology, ring))));
}

export function pointsOfArc({ points, arcStarts }: Arcs, arc: number): Coordinate[] {
  return Array.from({ length: arcStarts[arc + 1] - arcStarts[arc] }, (_, i) => {
    const at = 2 * (arcStarts[arc] + i);
    return [points[at], points[at + 1]];
  });
}

/** For a layer of lines. */
export function linesOf(topology: Topology, v: number): Coordinate[][] {
  return ringIndicesOf(topology, v).map((ring) => pointsOfArc(topology, topology.ringArcs[ring]));
}

export function closedRing(flat: ArrayLike<number>): Coordinate[] {
  return Array.from({ length: flat.length / 2 + 1 }, (_, i) => [
    flat[(2 * i) % flat.length],
    flat[(2 * i + 1) % flat.length],
  ]);
}
