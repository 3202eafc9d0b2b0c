import type { Mesh } from './mesh';
import { forNearbySegments, tooTangled } from './nearbySegments';
import { cross, offsetFrom, type Plane } from './segments';
import { Splits } from './splits';

/** A split bends a segment a little, which can make a new crossing. Real maps settle in three or four rounds. */
const MOST_ROUNDS = 12;
const CROSSINGS = { spare: 300_000, perSegment: 1 };

/** Splits segments until they meet only at their ends. */
export function splitAtCrossings(mesh: Mesh, plane: Plane): void {
  let allowed = CROSSINGS.spare + CROSSINGS.perSegment * mesh.segmentCount;
  for (let round = 0, firstNew = 0; round < MOST_ROUNDS && firstNew < mesh.segmentCount; round++) {
    const { points } = mesh;
    const [from, to] = [mesh.from.items, mesh.to.items];
    const splits = new Splits();
    const touches = (segment: number, node: number): number => {
      if (offsetFrom(points, plane, from[segment], to[segment], node) > plane.epsilon) return 0;
      splits.add(segment, node);
      return 1;
    };
    forNearbySegments(mesh, { reach: plane.epsilon / plane.aspect, firstNew }, (s, t) => {
      const a = from[s];
      const b = to[s];
      const c = from[t];
      const d = to[t];
      if (touches(s, c) + touches(s, d) + touches(t, a) + touches(t, b) > 0) return;
      if (a === c || a === d || b === c || b === d) return;
      const ofA = cross(points, c, d, a);
      const ofB = cross(points, c, d, b);
      if (ofA * ofB >= 0 || cross(points, a, b, c) * cross(points, a, b, d) >= 0) return;
      if (--allowed < 0) throw tooTangled();
      const [x, y] = [0, 1].map(
        (i) => points[2 * a + i] + (ofA / (ofA - ofB)) * (points[2 * b + i] - points[2 * a + i]),
      );
      const node = mesh.node(x, y);
      splits.add(s, node);
      splits.add(t, node);
    });
    firstNew = mesh.segmentCount;
    splits.apply(mesh, plane);
  }
}
