// How far apart two drawings of one border may be, judged from the map itself.
import { boxOf } from '../points';
import type { Mesh, Outlines } from './mesh';
import { indexRuns } from './nearbySegments';
import { gapAlongside, type Plane } from './segments';

/** As shares of a typical feature's width. The least is narrower than any strait that such a map would draw. */
const [LEAST, MOST] = [1e-4, 2e-2];
const SAMPLES = 2000;
/** In a sound map nearly all loose sides are coasts. If this share runs along another feature, the map is drawn roughly. */
const ROUGH_SHARE = 1 / 3;
/** Nearly all gaps are within this many times their median. */
const SPREAD = 4;

export function chooseTolerance(outlines: Outlines, mesh: Mesh, plane: Plane): number {
  const size = typicalSize(outlines, plane);
  const gaps = sampleGaps(mesh, plane, MOST * size).sort((a, b) => a - b);
  const near = gaps.filter((gap) => gap <= MOST * size);
  const usual = near.length > ROUGH_SHARE * gaps.length ? near[near.length >> 1] : 0;
  return Math.min(MOST * size, Math.max(LEAST * size, SPREAD * usual));
}

/** For loose sides from all over the map, the gap to the nearest side of another feature that runs along it. */
function sampleGaps(mesh: Mesh, plane: Plane, distance: number): number[] {
  const indexed = indexRuns(mesh, () => true);
  if (!indexed) return [];
  const { runs, boxes, index } = indexed;
  const { points } = mesh;
  const [from, to, owners] = [mesh.from.items, mesh.to.items, mesh.firstOwner.items];
  const reach = distance / plane.aspect;
  const gaps: number[] = [];
  for (let run = 0; 2 * run < runs.length; run += Math.ceil(runs.length / (2 * SAMPLES))) {
    const [left, bottom, right, top] = boxes.subarray(4 * run);
    const near = index.search(left - reach, bottom - reach, right + reach, top + reach);
    const others = near.filter((other) => owners[runs[2 * other]] !== owners[runs[2 * run]]);
    for (let s = runs[2 * run]; s < runs[2 * run + 1]; s++) {
      let least = Infinity;
      for (const other of others) {
        for (let t = runs[2 * other]; t < runs[2 * other + 1]; t++)
          least = Math.min(least, gapAlongside(points, plane, from[s], to[s], from[t], to[t]));
      }
      gaps.push(least);
    }
  }
  return gaps;
}

/** The median, over the features, of the side of a square as large as the feature's box. */
function typicalSize({ points, ringStarts, featureStarts }: Outlines, { aspect }: Plane): number {
  const sizes = Float64Array.from(featureStarts.subarray(1), (end, feature) => {
    const { left, bottom, right, top } = boxOf(
      points.subarray(2 * ringStarts[featureStarts[feature]], 2 * ringStarts[end]),
    );
    return right > left ? Math.sqrt(aspect * (right - left) * (top - bottom)) : 0;
  }).filter((size) => size > 0);
  return sizes.sort().at(sizes.length >> 1) ?? 0;
}
