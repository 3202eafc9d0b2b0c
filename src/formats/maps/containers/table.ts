// A table whose rows have a geometry: well-known text, well-known binary in hex digits, or two coordinates.
import { Buffer } from 'node:buffer';
import type { Attribute, Cell } from '../../../problem/attributes';
import { mentioned } from '../../text/wording';
import { type GeometryColumns, HEX_WKB } from '../mapFormats';
import { Layer } from './layer';
import { readWkb } from './wkb';
import { readWkt } from './wkt';

/** What databases and data frames write for no value. */
const NOTHING = /^(|null|none|nan|na|n\/a|\\N)$/i;

export function layerFromTable(columns: readonly Attribute[], found: GeometryColumns): Layer {
  const layer =
    'wkt' in found
      ? readGeometries(columns[found.wkt])
      : readPoints(columns[found.x], columns[found.y], found.areDegrees);
  for (const { name, values } of columns.filter((_, i) => !('wkt' in found && i === found.wkt)))
    layer.addColumn(name, [...values]);
  return layer;
}

function isEmpty(cell: Cell | undefined): boolean {
  return NOTHING.test(String(cell ?? '').trim());
}

function readPoints(xs: Attribute, ys: Attribute, areDegrees = /lat/i.test(ys.name)): Layer {
  const layer = new Layer();
  layer.crs = areDegrees ? 'EPSG:4326' : '';
  for (let row = 0; row < xs.values.length; row++) {
    const coordinate = ({ name, values }: Attribute, most: number): number => {
      const number = Number(String(values[row]).replace(',', '.'));
      if (Math.abs(number) <= (areDegrees ? most : Number.MAX_VALUE)) return number;
      const expected = areDegrees ? `degrees from -${most} to ${most}` : 'a number';
      throw layer.fault(`has ${mentioned(String(values[row]))} for ${mentioned(name)}, in place of ${expected}`);
    };
    if (!isEmpty(xs.values[row]) && !isEmpty(ys.values[row])) layer.addSite(coordinate(xs, 360), coordinate(ys, 90));
    layer.endFeature();
  }
  return layer;
}

function readGeometries({ values }: Attribute): Layer {
  const layer = new Layer();
  for (const cell of values) {
    const text = String(cell).trim();
    const srid = isEmpty(cell) ? 0 : HEX_WKB.test(text) ? readHex(text, layer) : readWkt(text, layer);
    if (srid > 0 && (layer.crs ??= `EPSG:${srid}`) !== `EPSG:${srid}`)
      throw layer.fault(`is in EPSG:${srid}, but those before it are in ${layer.crs}. Export them in one projection`);
    layer.endFeature();
  }
  return layer;
}

/** The digits end at the first character that is none, and the geometry is then cut short. */
function readHex(text: string, layer: Layer): number {
  return readWkb(Buffer.from(text.replace(/^(\\x|0x)/i, ''), 'hex'), layer);
}
