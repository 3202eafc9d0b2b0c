// A table whose rows have a geometry: well-known text, or two coordinates.
import type { Attribute, Cell } from '../../../problem/attributes';
import { mentioned } from '../../text/wording';
import { MapError } from '../mapError';
import { geometryColumns } from '../mapFormats';
import { Layer } from './layer';

const TOKEN = /[a-z]+|[(),]|[+-]?[\d.]+(?:e[+-]?\d+)?|\S/gi;
const MOST_NESTING = 20;

export function layerFromTable(columns: readonly Attribute[]): Layer {
  const firstCells = columns.map(({ values }) => String(values.find((cell) => !isEmpty(cell)) ?? ''));
  const found = geometryColumns(
    columns.map(({ name }) => name),
    firstCells,
  );
  if (!found) throw new MapError('The table has no column of WKT, and no pair such as lon and lat, or x and y.');
  const layer = 'wkt' in found ? readWktColumn(columns[found.wkt]) : readPoints(columns[found.x], columns[found.y]);
  for (const { name, values } of columns.filter((_, i) => !('wkt' in found && i === found.wkt)))
    layer.addColumn(name, [...values]);
  return layer;
}

function isEmpty(cell: Cell | undefined): boolean {
  return String(cell ?? '').trim() === '';
}

function readPoints(xs: Attribute, ys: Attribute): Layer {
  const layer = new Layer();
  const areDegrees = /lat/i.test(ys.name);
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

function readWktColumn({ values }: Attribute): Layer {
  const layer = new Layer();
  for (const cell of values) {
    const text = String(cell ?? '');
    const srid = /^\s*SRID=(\d+);/i.exec(text);
    if (srid) layer.crs = `EPSG:${srid[1]}`;
    if (!isEmpty(cell)) readWkt(text.slice(srid?.[0].length), layer);
    layer.endFeature();
  }
  return layer;
}

function readWkt(text: string, layer: Layer): void {
  const tokens = text.toUpperCase().match(TOKEN) ?? [];
  let at = 0;
  const unexpected = (expected: string): MapError => {
    const found = at < tokens.length ? mentioned(tokens[at]) : 'the end of the cell, which a spreadsheet may have cut';
    return layer.fault(`has damaged WKT: expected ${expected}, but found ${found}`);
  };
  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;
  const list = (read: () => void): void => {
    if (accept('EMPTY')) return;
    if (!accept('(')) throw unexpected('"("');
    do read();
    while (accept(','));
    if (!accept(')')) throw unexpected('"," or ")"');
  };
  const isNumber = (): boolean => !Number.isNaN(Number(tokens[at]));
  const number = (): number => {
    if (!isNumber()) throw unexpected('a number');
    return Number(tokens[at++]);
  };
  const skipNumbers = (): void => {
    while (isNumber()) at++;
  };
  const site = (): void => {
    layer.addSite(number(), number());
    skipNumbers();
  };
  const corner = (): void => {
    layer.addToRing(number(), number());
    skipNumbers();
  };
  const polygon = (): void =>
    list(() => {
      list(corner);
      layer.endRing();
    });
  const line = (): void => {
    layer.kinds.add('line');
    list(skipNumbers);
  };
  const geometry = (depth: number): void => {
    const readers: Partial<Record<string, () => void>> = {
      POINT: () => list(site),
      MULTIPOINT: () => list(() => (isNumber() ? site() : list(site))),
      LINESTRING: line,
      MULTILINESTRING: () => list(line),
      POLYGON: polygon,
      MULTIPOLYGON: () => list(polygon),
      GEOMETRYCOLLECTION: () => list(() => geometry(depth + 1)),
    };
    const read = readers[(tokens.at(at) ?? '').replace(/(ZM?|M)$/, '')];
    if (!read || depth > MOST_NESTING) throw unexpected('POLYGON, MULTIPOLYGON or POINT');
    at += /^(ZM?|M)$/.test(tokens.at(at + 1) ?? '') ? 2 : 1;
    read();
  };
  geometry(0);
  if (at < tokens.length) throw unexpected('the end of the cell');
}
