// A `.prj` file names its datum, but seldom says how far that lies from WGS 84: up to two kilometres, for an old one.
// The table is from the EPSG dataset (IOGP) and ESRI's, by `scripts/datums.mjs`. Under a datum's names it has its
// shifts, the most accurate first, each after the west, south, east and north of the area that it is for.
import SHIFTS from './datumShifts.json';
import { plainName } from './wktTree';

/** Gives Helmert parameters, as PROJ's `towgs84` has them. */
export type ShiftAt = (longitude: number, latitude: number) => string;

/** Null for a datum that is not known. It may be named after its prime meridian too. */
export function datumShifts(datum: string, meridian: string): ShiftAt | null {
  const name = plainName(datum.replace(/^D_/i, ''));
  const suffix = plainName(meridian);
  const spellings = [name, name.endsWith(suffix) ? name.slice(0, name.length - suffix.length) : name];
  const entries = Object.entries(SHIFTS);
  const entry = spellings.flatMap((one) => entries.filter(([names]) => names.split(' ').includes(one))).at(0);
  if (!entry) return null;
  return (x, y) => {
    const shifts = entry[1].split('; ').map((text) => {
      const words = text.split(' ');
      const [west, south, east, north] = words.map(Number);
      const [width, fromWest] = [east - west, x - west].map((span) => (span < 0 ? span + 360 : span));
      const across = Math.max(0, Math.min(fromWest - width, 360 - fromWest));
      return { parameters: words[4], outside: across + Math.max(0, south - y, y - north) };
    });
    return shifts.reduce((best, shift) => (shift.outside < best.outside ? shift : best)).parameters;
  };
}
