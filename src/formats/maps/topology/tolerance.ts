import { boxOf } from '../points';
import type { Mesh, Outlines } from './mesh';
import type { Plane } from './noding';

export function chooseTolerance(outlines: Outlines, _mesh: Mesh, plane: Plane): number {
  return 1e-4 * typicalSize(outlines, plane);
}

/** The median, over the features, of the side of a square as large as the feature's box. */
export function typicalSize({ points, ringStarts, featureStarts }: Outlines, { aspect }: Plane): number {
  const sizes = Float64Array.from(featureStarts.subarray(1), (end, feature) => {
    const { left, bottom, right, top } = boxOf(
      points.subarray(2 * ringStarts[featureStarts[feature]], 2 * ringStarts[end]),
    );
    return right > left ? Math.sqrt(aspect * (right - left) * (top - bottom)) : 0;
  }).filter((size) => size > 0);
  return sizes.sort().at(sizes.length >> 1) ?? 0;
}
