// Well-known binary, in ISO's form and in PostGIS's.
import type { Layer } from './layer';

const [POINT, LINE, POLYGON, COLLECTION, MULTI_SURFACE] = [1, 2, 3, 7, 12];
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];
const MOST_NESTING = 20;

export function readWkb(bytes: Uint8Array, layer: Layer): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  const take = (length: number): number => {
    if (at + length > bytes.length) throw layer.fault('has a geometry that is cut short');
    return (at += length) - length;
  };

  const readGeometry = (depth: number): void => {
    const isLittle = bytes[take(1)] === 1;
    const int = (): number => view.getUint32(take(4), isLittle);
    const float = (offset: number): number => view.getFloat64(offset, isLittle);
    const code = int();
    if (code & HAS_SRID) take(4);
    const [type, thousands] = [(code & 0xffff) % 1000, Math.floor((code & 0xffff) / 1000)];
    const pointBytes = 8 * (2 + Math.ceil(thousands / 2) + (code & HAS_Z ? 1 : 0) + (code & HAS_M ? 1 : 0));
    if (type === POINT) {
      const point = take(pointBytes);
      // An empty point is written as NaN.
      if (!Number.isNaN(float(point))) layer.addSite(float(point), float(point + 8));
    } else if (type === LINE) {
      layer.kinds.add('line');
      take(int() * pointBytes);
    } else if (type === POLYGON) {
      for (let rings = int(); rings > 0; rings--) {
        for (let point = take(int() * pointBytes); point < at; point += pointBytes)
          layer.addToRing(float(point), float(point + 8));
        layer.endRing();
      }
    } else if (((type > POLYGON && type <= COLLECTION) || type === MULTI_SURFACE) && depth < MOST_NESTING) {
      for (let members = int(); members > 0; members--) readGeometry(depth + 1);
    } else throw layer.fault('has curves or a damaged geometry. Export the map with straight sides');
  };
  readGeometry(0);
}
