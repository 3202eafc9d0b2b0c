// What the user is told about how a map was read.
import type { ReadingOptions } from '../../problem/readingOptions';
import { counted, listed } from '../text/wording';
import type { Crs } from './geodesy/crs';
import type { LineMap } from './lineMap';
import type { MapNote } from './mapError';
import type { PointMap } from './pointMap';
import type { PolygonMap } from './polygonMap';
import type { Shapes } from './shapes';
import { pointsOfRing, ringIndicesOf, signedArea } from './topology/rings';

/** Below this share of a feature's area, a piece is a crumb of the drawing. */
const LEAST_PIECE = 0.002;

export interface MapRemarks {
  readonly notes: MapNote[];
  /** These are put into words once the features have names. */
  readonly features: {
    readonly empty: readonly number[];
    readonly overlaps?: readonly (readonly [keeper: number, loser: number])[];
    readonly repeats?: PointMap['repeats'];
    readonly inPieces?: readonly (readonly [feature: number, pieces: number])[];
  };
}

export function polygonRemarks(
  { shapes, mending, crs, coordinates }: PolygonMap,
  { snap: asked }: ReadingOptions,
): MapRemarks {
  const { moves, snap, filledGaps, thinOverlaps, overlaps, gained } = mending;
  const notes = crs.note ? [crs.note] : [];
  const deeds = [
    moves.count > 0 ? `snapped ${counted(moves.count, 'point')} by up to ${distance(moves.furthest, crs)}` : [],
    filledGaps > 0 ? `closed ${counted(filledGaps, 'thin gap')}` : [],
    thinOverlaps > 0 ? `removed ${counted(thinOverlaps, 'thin overlap')}` : [],
  ].flat();
  if (deeds.length > 0) {
    const result = gained > 0 ? `That adds ${counted(gained, 'pair')} of neighbours.` : 'That adds no neighbours.';
    const advice = asked === undefined ? ` The snapping distance was ${distance(snap, crs)}; --snap sets another.` : '';
    const message = `Some borders do not match exactly: ${listed(deeds, 'and')}. ${result}${advice}`;
    notes.push({ code: 'snapped-borders', severity: 'information', message });
  }
  const losers = new Set(overlaps.map(([, loser]) => loser));
  const empty = unplaced(coordinates).filter((v) => !losers.has(v));
  return { notes, features: { empty, overlaps, inPieces: featuresInPieces(shapes) } };
}

export function lineRemarks(
  { crs, coordinates, gained, furthest, snap }: LineMap,
  { snap: asked }: ReadingOptions,
): MapRemarks {
  const notes = crs.note ? [crs.note] : [];
  if (gained > 0) {
    const advice = asked === undefined ? ` The snapping distance was ${distance(snap, crs)}; --snap sets another.` : '';
    const message = `Some lines do not meet exactly: joined ${counted(gained, 'pair')} across up to ${distance(furthest, crs)}.${advice}`;
    notes.push({ code: 'snapped-borders', severity: 'information', message });
  }
  return { notes, features: { empty: unplaced(coordinates) } };
}

/** Those with several pieces that border on others. Islands off a coast surprise nobody. */
function featuresInPieces(shapes: Shapes): [feature: number, pieces: number][] {
  const { arcSides, ringArcs, ringStarts, vertexStarts } = shapes;
  const hasNeighbour = (ring: number): boolean =>
    ringArcs.subarray(ringStarts[ring], ringStarts[ring + 1]).some((arc) => arcSides[2 * Math.max(arc, ~arc) + 1] >= 0);
  const found: [number, number][] = [];
  for (let v = 0; v + 1 < vertexStarts.length; v++) {
    if (vertexStarts[v + 1] - vertexStarts[v] < 2) continue;
    const areas = new Map(ringIndicesOf(shapes, v).map((ring) => [ring, signedArea(pointsOfRing(shapes, ring))]));
    const whole = [...areas.values()].reduce((sum, area) => sum + area, 0);
    const pieces = [...areas].filter(([, area]) => area > LEAST_PIECE * whole).map(([ring]) => ring);
    if (pieces.filter(hasNeighbour).length > 1) found.push([v, pieces.length]);
  }
  return found;
}

export function pointRemarks({ crs, coordinates, droppedEdges, repeats }: PointMap): MapRemarks {
  const hull = droppedEdges > 0 ? `, without ${counted(droppedEdges, 'long edge')} of its hull` : '';
  const message = `The points are joined by their Delaunay triangulation${hull}.`;
  const notes: MapNote[] = [{ code: 'triangulated', severity: 'information', message }];
  if (crs.note && (crs.kind !== 'unknown' || crs.name !== null)) notes.push(crs.note);
  return { notes, features: { empty: unplaced(coordinates), repeats } };
}

function unplaced(coordinates: Float64Array): number[] {
  return Array.from({ length: coordinates.length / 2 }, (_, v) => v).filter((v) => Number.isNaN(coordinates[2 * v]));
}

function distance(units: number, { kind, metresPerUnit }: Crs): string {
  const metres = units * metresPerUnit;
  const short = (value: number): number => Number(value.toPrecision(2));
  if (kind === 'unknown') return `${short(Math.max(units, 1e-6))} of the file's units`;
  return metres < 0.1 ? `${short(Math.max(1000 * metres, 0.01))} mm` : `${short(metres)} m`;
}
