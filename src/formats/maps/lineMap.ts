// A layer of lines as shapes, with the pairs that meet.
import type { ReadingOptions } from '../../problem/readingOptions';
import type { Layer } from './containers/layer';
import { middleLongitude, withinTurnOf } from './geodesy/antimeridian';
import { type Crs, findCrs, unknownCrs } from './geodesy/crs';
import { RADIANS } from './geodesy/ellipsoid';
import { labelPoints } from './labelPoints';
import { lineLengths, measureShapes } from './measureShapes';
import { boxOf, fitsDegrees } from './points';
import type { Shapes, Topology } from './shapes';
import { ROUNDING } from './topology/buildTopology';
import { findJunctions, type Junctions } from './topology/junctions';
import type { Outlines } from './topology/mesh';

/** Unless `--snap` says otherwise, an end may miss by this share of a typical line's length. */
const USUAL_SNAP = 1e-4;

export interface LineMap extends Junctions {
  readonly shapes: Shapes;
  /** The middle of each feature's longest line, in the plane of the shapes. */
  readonly coordinates: Float64Array;
  /** By feature, in metres or the file's units. */
  readonly lengths: Float64Array;
  /** In the file's units. */
  readonly snap: number;
  readonly crs: Crs;
}

export function toLineMap(layer: Layer, lines: Outlines, { snap: asked }: ReadingOptions): LineMap {
  const stated = findCrs(layer, lines.points);
  const lonLat = stated.toLonLat(lines.points);
  const fits = stated.kind !== 'projected' || (!lonLat.includes(NaN) && fitsDegrees(boxOf(lonLat)));
  const crs = fits ? stated : unknownCrs('The map reaches the edge of its projection', layer.crs);
  const isGeographic = crs.kind !== 'unknown';
  const source = { points: isGeographic ? lonLat : lines.points, isGeographic, crsName: crs.name, originals: [] };
  const shapes = measureShapes(lineTopology(lines), source);
  const lengths = lineLengths(shapes);

  const typical = lengths.filter((length) => length > 0).sort();
  const snap = (asked ?? USUAL_SNAP * (typical.at(typical.length >> 1) ?? 0)) / crs.metresPerUnit;
  const inDegrees = crs.kind === 'degrees';
  // So that an end at 180 meets one at -180.
  const points = inDegrees ? withinTurnOf(middleLongitude(lines.points), lines.points) : lines.points;
  const { left, bottom, right, top } = boxOf(points);
  const junctions = findJunctions(
    { ...lines, points },
    {
      distance: snap,
      epsilon: ROUNDING * Math.max(-left, -bottom, right, top),
      aspectAt: inDegrees ? (latitude) => Math.max(0.01, Math.cos(latitude * RADIANS)) : () => 1,
    },
  );
  return { ...junctions, shapes, coordinates: labelPoints(shapes), lengths, snap, crs };
}

function lineTopology({ points, ringStarts, featureStarts }: Outlines): Topology {
  const arcSides = new Int32Array(2 * (ringStarts.length - 1)).fill(-1);
  for (let v = 0; v + 1 < featureStarts.length; v++)
    for (let arc = featureStarts[v]; arc < featureStarts[v + 1]; arc++) arcSides[2 * arc] = v;
  const numbers = ringStarts.map((_, i) => i);
  return {
    isLines: true,
    points,
    arcStarts: ringStarts.slice(),
    arcSides,
    ringStarts: numbers,
    ringArcs: numbers.slice(0, -1),
    vertexStarts: featureStarts,
  };
}
