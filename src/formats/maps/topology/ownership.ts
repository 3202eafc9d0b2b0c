// Gives each face to one feature, so that overlaps and slivers of no man's land are gone.
import { type Faces, OUTSIDE } from './faces';
import { intoBuckets, type Mesh, NOBODY, tailOf } from './mesh';
import { distanceBetween, type Plane } from './noding';

export interface Ownership {
  /** By face. */
  readonly owners: Int32Array;
  readonly filledGaps: number;
  readonly thinOverlaps: number;
  /** Where more than a sliver is shared: the feature that keeps it, and one that loses it. */
  readonly overlaps: readonly (readonly [keeper: number, loser: number])[];
}

/** A face is a sliver if its mean width is at most `sliverWidth`. */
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

  const ownership = { owners, filledGaps: 0, thinOverlaps: 0, overlaps: [] as [number, number][] };
  covers.forEach((cover, face) => {
    if (starts[face] === starts[face + 1]) return;
    const borders = new Map<number, number>();
    let perimeter = 0;
    for (const dart of items.subarray(starts[face], starts[face + 1])) {
      const length = distanceBetween(points, plane, tailOf(mesh, dart), tailOf(mesh, dart ^ 1));
      const beyond = owners[leftOf[dart ^ 1]];
      perimeter += length;
      if (beyond !== NOBODY) borders.set(beyond, (borders.get(beyond) ?? 0) + length);
    }
    const isSliver = 2 * plane.aspect * areas[face] <= sliverWidth * perimeter;
    if (cover.length === 0) {
      if (!isSliver || borders.size < 2) return;
      owners[face] = best([...borders.keys()], (feature) => borders.get(feature) ?? 0);
      ownership.filledGaps++;
    } else if (isSliver) {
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
