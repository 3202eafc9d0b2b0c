import { boxOf } from './points';
import type { Topology } from './shapes';
import { pointsOfRing, ringIndicesOf, signedArea } from './topology/rings';

/** Coordinates are rounded to about this share of the map's width, which keeps a `.graph` text short. */
const PRECISION = 1e-7;

/**
 * A point inside each vertex's largest polygon, at its centroid where it can be, or halfway along its longest line.
 * NaN for a vertex without one.
 */
export function labelPoints(topology: Topology): Float64Array {
  const n = topology.vertexStarts.length - 1;
  const labels = new Float64Array(2 * n).fill(NaN);
  for (let v = 0; v < n; v++) {
    if (topology.isLines) {
      labels.set(middleOfLines(topology, v), 2 * v);
      continue;
    }
    const rings = ringIndicesOf(topology, v).map((ring) => pointsOfRing(topology, ring));
    const areas = rings.map(signedArea);
    const largest = areas.reduce((best, area, i) => (area > areas[best] ? i : best), 0);
    if (areas[largest] > 0) labels.set(pointInside(rings, rings[largest], areas[largest]), 2 * v);
  }
  return roundedToMap(labels, topology.points);
}

function middleOfLines({ points, arcStarts, ringArcs, vertexStarts }: Topology, v: number): [number, number] {
  const stepAt = (i: number): number =>
    Math.sqrt((points[i + 2] - points[i]) ** 2 + (points[i + 3] - points[i + 1]) ** 2);
  let [at, longest] = [-1, -1];
  for (let ring = vertexStarts[v]; ring < vertexStarts[v + 1]; ring++) {
    const [first, end] = [2 * arcStarts[ringArcs[ring]], 2 * arcStarts[ringArcs[ring] + 1]];
    let length = 0;
    for (let i = first; i + 2 < end; i += 2) length += stepAt(i);
    if (length > longest) [at, longest] = [first, length];
  }
  if (!(longest > 0)) return at < 0 ? [NaN, NaN] : [points[at], points[at + 1]];
  let rest = longest / 2;
  for (; rest > stepAt(at); at += 2) rest -= stepAt(at);
  const share = rest / stepAt(at);
  return [
    points[at] + share * (points[at + 2] - points[at]),
    points[at + 1] + share * (points[at + 3] - points[at + 1]),
  ];
}

function roundedToMap(points: Float64Array, map: Float64Array): Float64Array {
  const { left, bottom, right, top } = boxOf(map);
  const decimals = Math.ceil(-Math.log10(PRECISION * Math.max(right - left, top - bottom)));
  const scale = 10 ** Math.min(20, Math.max(0, decimals || 0));
  return points.map((value) => Math.round(value * scale) / scale + 0);
}

function pointInside(rings: readonly number[][], shell: readonly number[], area: number): [number, number] {
  let [x, y] = shell;
  for (let i = 2; i + 3 < shell.length; i += 2) {
    const ax = shell[i] - shell[0];
    const ay = shell[i + 1] - shell[1];
    const bx = shell[i + 2] - shell[0];
    const by = shell[i + 3] - shell[1];
    const share = (ax * by - bx * ay) / (6 * area);
    x += (ax + bx) * share;
    y += (ay + by) * share;
  }
  const crossings: number[] = [];
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      if (ring[i + 1] > y !== ring[j + 1] > y)
        crossings.push(ring[i] + ((y - ring[i + 1]) / (ring[j + 1] - ring[i + 1])) * (ring[j] - ring[i]));
    }
  }
  if (crossings.length === 2 && (crossings[0] - x) * (crossings[1] - x) < 0) return [x, y];
  crossings.sort((a, b) => a - b);
  let [middle, widest] = [x, 0];
  for (let i = 0; i + 1 < crossings.length; i += 2) {
    const [left, right] = [crossings[i], crossings[i + 1]];
    if (left < x && x < right) return [x, y];
    if (right - left > widest) [middle, widest] = [(left + right) / 2, right - left];
  }
  return [middle, y];
}
