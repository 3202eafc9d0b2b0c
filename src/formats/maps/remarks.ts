// What the user is told about how a map was read.
import type { ReadingOptions } from '../../problem/readingOptions';
import { counted, listed } from '../text/wording';
import type { Crs } from './geodesy/crs';
import type { MapNote } from './mapError';
import type { PointMap } from './pointMap';
import type { PolygonMap } from './polygonMap';

export interface MapRemarks {
  readonly notes: MapNote[];
  /** These are put into words once the features have names. */
  readonly features: {
    readonly empty: readonly number[];
    readonly overlaps: readonly (readonly [keeper: number, loser: number])[];
  };
}

export function polygonRemarks({ mending, crs, coordinates }: PolygonMap, { snap: asked }: ReadingOptions): MapRemarks {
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
  return { notes, features: { empty: unplaced(coordinates).filter((v) => !losers.has(v)), overlaps } };
}

export function pointRemarks({ crs, coordinates, droppedEdges, repeats }: PointMap): MapRemarks {
  const hull = droppedEdges > 0 ? `, without ${counted(droppedEdges, 'long edge')} of its hull` : '';
  const repeated =
    repeats > 0 ? ` ${counted(repeats, 'point is', 'points are')} at the place of another, and joined to it.` : '';
  const message = `The points are joined by their Delaunay triangulation${hull}.${repeated}`;
  const notes: MapNote[] = [{ code: 'triangulated', severity: 'information', message }];
  if (crs.note && (crs.kind !== 'unknown' || crs.name !== null)) notes.push(crs.note);
  return { notes, features: { empty: unplaced(coordinates), overlaps: [] } };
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
