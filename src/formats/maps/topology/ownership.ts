// Gives each face to one feature, so that overlaps and slivers of no man's land are gone.
import { type Faces, OUTSIDE } from './faces';
import { intoBuckets, type Mesh, NOBODY, tailOf } from './mesh';
import { planeDistance, type Plane } from './segments';

/** A face that is less than this share of each feature around it is a slip of the pen. */
const SLIGHT_SHARE = 2e-3;
/** Below this score by Polsby and Popper, a gap is too thin to be a lake. */
const THIN = 0.1;

export interface Ownership {
  /** By face. */
  readonly owners: Int32Array;
  readonly filledGaps: number;
  readonly thinOverlaps: number;
  /** Where more than a sliver is shared: the feature that keeps it, and one that loses it. */
  readonly overlaps: readonly (readonly [keeper: number, loser: number])[];
}

/** A face is a sliver if its mean width is at most `sliverWidth`, or if it is slight and the map has overlaps. */
export function assignFaces(mesh: Mesh, faces: Faces, plane: Plane, sliverWidth: number): Ownership {
  const { leftOf, areas, covers } = faces;
  const { points } = mesh;
  const owners = Int32Array.from(covers, (cover) => (cover.length === 1 ? cover[0] : NOBODY));
  const undecided = (face: number): number => (face !== OUTSIDE && owners[face] === NOBODY ? face : -1);
  const { starts, items } = intoBuckets(leftOf.length, covers.length, (dart) => undecided(leftOf[dart]));
  const featureAreas = new Map<number, number>();
  covers.forEach((cover, face) => {
    for (const feature of cover) featureAreas.set(feature, (featureAreas.get(feature) ?? 0) + areas[face]);
  });

  const hasOverlaps = covers.some((cover) => cover.length > 1);
  const isSlight = (face: number, features: readonly number[]): boolean =>
    hasOverlaps && features.every((feature) => areas[face] < SLIGHT_SHARE * (featureAreas.get(feature) ?? 0));

  const ownership = { owners, filledGaps: 0, thinOverlaps: 0, overlaps: [] as [number, number][] };
  covers.forEach((cover, face) => {
    if (starts[face] === starts[face + 1]) return;
    const borders = new Map<number, number>();
    let perimeter = 0;
    for (const dart of items.subarray(starts[face], starts[face + 1])) {
      const length = planeDistance(points, plane, tailOf(mesh, dart), tailOf(mesh, dart ^ 1));
      const beyond = owners[leftOf[dart ^ 1]];
      perimeter += length;
      if (beyond !== NOBODY) borders.set(beyond, (borders.get(beyond) ?? 0) + length);
    }
    const area = plane.aspect * areas[face];
    const isNarrow = 2 * area <= sliverWidth * perimeter;
    if (cover.length === 0) {
      const isThin = sliverWidth > 0 && 4 * Math.PI * area < THIN * perimeter ** 2;
      if (borders.size < 2 || !(isNarrow || (isThin && isSlight(face, [...borders.keys()])))) return;
      owners[face] = best([...borders.keys()], (feature) => borders.get(feature) ?? 0);
      ownership.filledGaps++;
    } else if (isSlight(face, cover) || (isNarrow && cover.every((feature) => borders.has(feature)))) {
      owners[face] = best(cover, (feature) => borders.get(feature) ?? 0);
      ownership.thinOverlaps++;
    } else {
      // A town that is drawn on top of its county must stay visible.
      owners[face] = best(cover, (feature) => -(featureAreas.get(feature) ?? 0));
      for (const loser of cover) if (loser !== owners[face]) ownership.overlaps.push([owners[face], loser]);
    }
  });
  return ownership;
}

function best(features: readonly number[], score: (feature: number) => number): number {
  return features.reduce((a, b) => ((score(b) - score(a) || a - b) > 0 ? b : a));
}
