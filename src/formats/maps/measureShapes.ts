// From a topology to shapes: measured, and projected for drawing.
import { nearestTurn } from './geodesy/antimeridian';
import { toDrawingPlane } from './geodesy/drawingPlane';
import { addGeographicSide, isCut } from './geodesy/ellipsoid';
import type { Seam, Shapes, ShapeSource, Topology } from './shapes';

/** The points are those of `source`. */
export function measureShapes(topology: Topology, source: ShapeSource, seams: readonly Seam[] = []): Shapes {
  const { points, isGeographic } = source;
  return {
    ...topology,
    ...measure({ ...topology, points }, isGeographic),
    points: isGeographic ? toDrawingPlane(points) : points,
    seams,
    source,
  };
}

/** By vertex, for a layer of lines. */
export function lineLengths({ areas, arcLengths, arcSides }: Shapes): Float64Array {
  const lengths = new Float64Array(areas.length);
  arcLengths.forEach((length, arc) => (lengths[arcSides[2 * arc]] += length));
  return lengths;
}

function measure(topology: Topology, isGeographic: boolean): Pick<Shapes, 'areas' | 'arcLengths'> {
  const { isLines, points, arcStarts, arcSides, vertexStarts } = topology;
  const areas = new Float64Array(vertexStarts.length - 1);
  const arcLengths = new Float64Array(arcStarts.length - 1).map((_, arc) => {
    const span = { length: 0, area: 0 };
    for (let i = 2 * arcStarts[arc] + 2; i < 2 * arcStarts[arc + 1]; i += 2) {
      const x0 = points[i - 2];
      const y0 = points[i - 1];
      const x1 = points[i];
      const y1 = points[i + 1];
      const { length } = span;
      if (isGeographic && isLines) addGeographicSide(span, x0, y0, nearestTurn(x1, x0), y1);
      else if (isGeographic) {
        addGeographicSide(span, x0, y0, x1, y1);
        if (isCut(x0, y0, x1, y1)) span.length = length;
      } else {
        span.length += Math.hypot(x1 - x0, y1 - y0);
        span.area -= (x1 - x0) * ((y0 + y1) / 2 - points[1]);
      }
    }
    areas[arcSides[2 * arc]] += span.area;
    if (arcSides[2 * arc + 1] >= 0) areas[arcSides[2 * arc + 1]] -= span.area;
    return span.length;
  });
  return { areas: areas.map((area) => (isLines ? 0 : Math.max(0, area))), arcLengths };
}
