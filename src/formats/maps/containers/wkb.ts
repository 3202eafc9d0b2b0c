// Well-known binary, in ISO's form and in PostGIS's.
import type { Coordinate } from '../shapes';
import { addCircularString } from './curves';
import type { Layer } from './layer';
import type { Paths } from './paths';

const [POINT, LINE, POLYGON, CIRCULAR_STRING, COMPOUND_CURVE, CURVE_POLYGON, TRIANGLE] = [1, 2, 3, 8, 9, 10, 17];
/** The three plain multi-geometries, the collection, multi-curves, multi-surfaces, polyhedral surfaces and TINs. */
const COLLECTIONS = [4, 5, 6, 7, 11, 12, 15, 16];
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];
const MOST_NESTING = 20;

/** Gives the EPSG code that PostGIS's form may hold, or 0. */
export function readWkb(bytes: Uint8Array, layer: Layer): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [at, srid] = [0, 0];
  const take = (length: number): number => {
    if (at + length > bytes.length) throw layer.fault('has a geometry that is cut short');
    return (at += length) - length;
  };

  /** Within a curve or a curved polygon, `open` has the path that this geometry continues. */
  const readGeometry = (depth: number, open?: Paths): void => {
    const isLittle = bytes[take(1)] === 1;
    const int = (): number => view.getUint32(take(4), isLittle);
    const float = (offset: number): number => view.getFloat64(offset, isLittle);
    const code = int();
    if (code & HAS_SRID) srid = int();
    const [type, thousands] = [(code & 0xffff) % 1000, Math.floor((code & 0xffff) / 1000)];
    const pointBytes = 8 * (2 + Math.ceil(thousands / 2) + (code & HAS_Z ? 1 : 0) + (code & HAS_M ? 1 : 0));
    const forPoints = (visit: (x: number, y: number) => void): void => {
      for (let point = take(int() * pointBytes); point < at; point += pointBytes) visit(float(point), float(point + 8));
    };
    const isCurve = type === LINE || type === CIRCULAR_STRING || type === COMPOUND_CURVE;
    if (depth > MOST_NESTING || (open && !isCurve)) throw layer.fault('has a damaged geometry');

    if (isCurve) {
      const paths = open ?? layer.lines;
      const points: Coordinate[] = [];
      if (type === LINE) forPoints((x, y) => paths.extend(x, y));
      else if (type === CIRCULAR_STRING) forPoints((x, y) => points.push([x, y]));
      else for (let sections = int(); sections > 0; sections--) readGeometry(depth + 1, paths);
      addCircularString(layer, paths, points);
      if (!open) paths.end();
    } else if (type === POINT) {
      const point = take(pointBytes);
      // An empty point is written as NaN.
      if (!Number.isNaN(float(point))) layer.addSite(float(point), float(point + 8));
    } else if (type === POLYGON || type === TRIANGLE || type === CURVE_POLYGON) {
      for (let rings = int(); rings > 0; rings--) {
        if (type === CURVE_POLYGON) readGeometry(depth + 1, layer.rings);
        else forPoints((x, y) => layer.rings.add(x, y));
        layer.rings.end();
      }
    } else if (COLLECTIONS.includes(type)) {
      for (let members = int(); members > 0; members--) readGeometry(depth + 1);
    } else throw layer.fault('has a damaged geometry');
  };
  readGeometry(0);
  return srid;
}
