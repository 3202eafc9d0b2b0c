// Well-known text, in ISO's form and in PostGIS's.
import { mentioned } from '../../text/wording';
import type { MapError } from '../mapError';
import type { Coordinate } from '../shapes';
import { addCircularString } from './curves';
import type { Layer } from './layer';
import type { Paths } from './paths';

const TOKEN = /[a-z]+|[(),]|[+-]?[\d.]+(?:e[+-]?\d+)?|\S/gi;
const MOST_NESTING = 20;

type Readers = Partial<Record<string, () => void>>;

/** Gives the EPSG code that PostGIS's form may hold, or 0. */
export function readWkt(text: string, layer: Layer): number {
  const srid = /^\s*SRID=(\d+);/i.exec(text);
  const tokens = text.slice(srid?.[0].length).toUpperCase().match(TOKEN) ?? [];
  let [at, depth] = [0, 0];
  const unexpected = (expected: string): MapError => {
    const found = at < tokens.length ? mentioned(tokens[at]) : 'the end of the cell, which a spreadsheet may have cut';
    return layer.fault(`has damaged WKT: expected ${expected}, but found ${found}`);
  };
  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;
  const list = (read: () => void): void => {
    if (accept('EMPTY')) return;
    if (!accept('(')) throw unexpected('"("');
    if (++depth > MOST_NESTING) throw layer.fault('has WKT that is nested too deeply');
    do read();
    while (accept(','));
    depth--;
    if (!accept(')')) throw unexpected('"," or ")"');
  };
  /** Where there is no word for the type, it is `implied`. */
  const oneOf = (readers: Readers, implied?: () => void): void => {
    const read = readers[(tokens.at(at) ?? '').replace(/(ZM?|M)$/, '')];
    if (read) at += /^(ZM?|M)$/.test(tokens.at(at + 1) ?? '') ? 2 : 1;
    else if (!implied) throw unexpected('a type such as POLYGON, LINESTRING or POINT');
    (read ?? implied)?.();
  };
  const isNumber = (): boolean => !Number.isNaN(Number(tokens[at]));
  const number = (): number => {
    if (!isNumber()) throw unexpected('a number');
    return Number(tokens[at++]);
  };
  const position = (): Coordinate => {
    const point: Coordinate = [number(), number()];
    while (isNumber()) at++;
    return point;
  };
  const site = (): void => layer.addSite(...position());

  const pathReader = (paths: Paths) => {
    const straight = (): void => list(() => paths.extend(...position()));
    const circular = (): void => {
      const points: Coordinate[] = [];
      list(() => points.push(position()));
      addCircularString(layer, paths, points);
    };
    const section = (): void =>
      oneOf({ LINESTRING: straight, CIRCULARSTRING: circular, COMPOUNDCURVE: () => list(section) }, straight);
    return (): void => {
      section();
      paths.end();
    };
  };
  const [ring, line] = [pathReader(layer.rings), pathReader(layer.lines)];
  const polygon = (): void => list(ring);
  const surfaces = { POLYGON: polygon, CURVEPOLYGON: polygon, TRIANGLE: polygon };
  const multiSurface = (): void => list(() => oneOf(surfaces, polygon));
  const geometry = (): void => {
    if (/^(LINESTRING|CIRCULARSTRING|COMPOUNDCURVE)/.test(tokens.at(at) ?? '')) line();
    else oneOf(others);
  };
  const others: Readers = {
    ...surfaces,
    POINT: () => list(site),
    MULTIPOINT: () => list(() => (isNumber() ? site() : list(site))),
    MULTILINESTRING: () => list(line),
    MULTICURVE: () => list(line),
    MULTIPOLYGON: multiSurface,
    MULTISURFACE: multiSurface,
    POLYHEDRALSURFACE: multiSurface,
    TIN: multiSurface,
    GEOMETRYCOLLECTION: () => list(geometry),
  };
  geometry();
  if (at < tokens.length) throw unexpected('the end of the cell');
  return Number(srid?.[1] ?? 0);
}
