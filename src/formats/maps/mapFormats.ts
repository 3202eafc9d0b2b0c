// Which files are maps. Nothing here loads a reader.
import { decodeText, toUtf8 } from '../text/decode';

export const MAP_FORMATS = {
  shapefile: { label: 'a shapefile', extensions: ['shp', 'zip'] },
  geojson: { label: 'GeoJSON', extensions: ['geojson', 'geojsonl', 'geojsons', 'ndjson'] },
  topojson: { label: 'TopoJSON', extensions: ['topojson'] },
  geopackage: { label: 'a GeoPackage', extensions: ['gpkg'] },
  kml: { label: 'KML', extensions: ['kml', 'kmz'] },
} as const;

export type MapFormat = keyof typeof MAP_FORMATS;

export interface MapFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The file of the same name with this extension, if there is one. */
  readonly beside: (extension: string) => Uint8Array | null;
}

/** The indices of a table's geometry. `wkt` may also be of WKB in hex digits. */
export type GeometryColumns =
  { readonly wkt: number } | { readonly x: number; readonly y: number; readonly areDegrees?: boolean };

/** A byte order, a type in that order, and the least that a geometry has. */
export const HEX_WKB = /^(\\x|0x)?(01[\da-f]{2}0[037b]00[2468ace0]0|00[2468ace0]0000[037b][\da-f]{2})[\da-f]{32}/i;

const SAMPLE_BYTES = 2 ** 14;
const SHAPEFILE_COMPANIONS = ['dbf', 'shx', 'prj'];
const WKT =
  /^\s*(SRID=\d+;\s*)?((MULTI)?(POLYGON|LINESTRING|POINT)|MULTI(SURFACE|CURVE)|CURVEPOLYGON|COMPOUNDCURVE|CIRCULARSTRING|POLYHEDRALSURFACE|TRIANGLE|TIN|GEOMETRYCOLLECTION)\s*(ZM?|M)?\s*(\([\s(]*([-+.\d]|[A-Z]+[\sZM]*\(|EMPTY)|EMPTY)/i;
const KML = /^\s*(<\?[^>]*>\s*|<!--[^]*?-->\s*|<!DOCTYPE[^>]*>\s*){0,8}<(\w+:)?kml[\s>]/;
const GRAPH_MEMBER = /"(nodes|links|edges|adjacency|multigraph)"\s*:\s*[[{tf]/;
const [QUOTE, BACKSLASH, OPENING, CLOSING] = Array.from('"\\{}', (character) => character.charCodeAt(0));

/** Whether a cell starts as WKT or as WKB in hex digits does. */
export function isGeometryText(cell: string): boolean {
  return WKT.test(cell) || HEX_WKB.test(cell.trimStart());
}

export function isMapFormat(format: string): format is MapFormat {
  return Object.hasOwn(MAP_FORMATS, format);
}

export function extensionOf(fileName: string): string {
  return /\.([^./\\]+)$/.exec(fileName.replace(/\.gz$/i, ''))?.[1].toLowerCase() ?? '';
}

/** The extensions of the files that have the same name as this one and belong with it. */
export function sidecarsOf(fileName: string): string[] {
  const extension = extensionOf(fileName);
  if (['shp', ...SHAPEFILE_COMPANIONS].includes(extension))
    return ['shp', ...SHAPEFILE_COMPANIONS, 'cpg', 'qpj', 'qix', 'sbn', 'sbx', 'shp.xml'];
  return extension === 'gpkg' ? ['gpkg-wal', 'gpkg-shm', 'gpkg-journal'] : [];
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return Array.from(signature).every((character, i) => bytes[i] === character.charCodeAt(0));
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, 'PK\x05\x06');
}

/** By content where that tells, and else by extension. A `.graph` is never a map. */
export function detectMap(fileName: string, bytes: Uint8Array): MapFormat | null {
  const extension = extensionOf(fileName);
  if (extension === 'graph') return null;
  if (startsWith(bytes, 'SQLite format 3\0')) return 'geopackage';
  if (startsWith(bytes, '\0\0\x27\x0a') || SHAPEFILE_COMPANIONS.includes(extension)) return 'shapefile';
  if (extension === 'kmz') return 'kml';
  // A workbook is a zip too.
  if (isZip(bytes) && !/^(xls[xmb]?|ods|docx|numbers|csv|tsv)$/.test(extension)) return 'shapefile';
  const formats = Object.keys(MAP_FORMATS) as MapFormat[];
  const declared = formats.find((format) => MAP_FORMATS[format].extensions.some((known) => known === extension));
  return sniffText(bytes) ?? declared ?? null;
}

/** Some writers sort the keys, which puts "type" last. */
function sniffText(bytes: Uint8Array): MapFormat | null {
  const head = decodeText(bytes.subarray(0, SAMPLE_BYTES));
  if (KML.test(head)) return 'kml';
  if (!/^\W?\s*[{[]/.test(head)) return null;
  // A graph's nodes may hold shapes, and a map may have links, so only the outermost object can tell.
  const text = GRAPH_MEMBER.test(head) ? outermostType(toUtf8(bytes).utf8) : head;
  if (/"type"\s*:\s*"Topology"|"arcs"\s*:\s*\[\s*\[\s*\[/.test(text)) return 'topojson';
  const geoJson =
    /"type"\s*:\s*"(Feature|FeatureCollection|GeometryCollection|(Multi)?(Polygon|LineString))"|"features"\s*:\s*\[\s*\{/;
  return geoJson.test(text) ? 'geojson' : null;
}

/** The member "type" of the first object, as it is written; '' if there is none. */
function outermostType(json: Uint8Array): string {
  for (let i = 0, depth = 0; i < json.length; i++) {
    if (json[i] === OPENING) depth++;
    else if (json[i] === CLOSING && --depth === 0) break;
    else if (json[i] === QUOTE) {
      const member = depth === 1 && /^"type"\s*:\s*"\w*"/.exec(decodeText(json.subarray(i, i + 64)));
      if (member) return member[0];
      for (i++; i < json.length && json[i] !== QUOTE; i++) if (json[i] === BACKSLASH) i++;
    }
  }
  return '';
}
