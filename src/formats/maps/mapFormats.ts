// Which files are maps. Nothing here loads a reader.
import { decodeText } from '../text/decode';

export const MAP_FORMATS = {
  shapefile: { label: 'a shapefile', extensions: ['shp', 'zip'] },
  geojson: { label: 'GeoJSON', extensions: ['geojson', 'geojsonl', 'geojsons', 'ndjson'] },
  topojson: { label: 'TopoJSON', extensions: ['topojson'] },
  geopackage: { label: 'a GeoPackage', extensions: ['gpkg'] },
} as const;

export type MapFormat = keyof typeof MAP_FORMATS;

export interface MapFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The file of the same name with this extension, if there is one. */
  readonly beside: (extension: string) => Uint8Array | null;
}

/** The indices of a table's geometry. */
export type GeometryColumns = { readonly wkt: number } | { readonly x: number; readonly y: number };

const SAMPLE_BYTES = 2 ** 14;
const SHAPEFILE_COMPANIONS = ['dbf', 'shx', 'prj'];
const WKT = /^\s*(SRID=\d+;\s*)?(MULTI(POLYGON|POINT)|POLYGON|POINT|GEOMETRYCOLLECTION)\s*(ZM?|M)?\s*(\(|EMPTY)/i;
const WKT_COLUMN = /^(wkt|(the_|wkt_)?geom(etry)?(_wkt)?)$/i;
const COORDINATE_COLUMNS = [
  [/^(.*[_ .])?(lon|lng|long|longitude)([_ .].*)?$/i, /^(.*[_ .])?(lat|latitude)([_ .].*)?$/i],
  [/^(easting|(point_|coord_)?x(_?(coord|centroid))?)$/i, /^(northing|(point_|coord_)?y(_?(coord|centroid))?)$/i],
];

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
  // A workbook is a zip too.
  if (isZip(bytes) && !/^(xls[xmb]?|ods|docx|numbers|csv|tsv)$/.test(extension)) return 'shapefile';
  const formats = Object.keys(MAP_FORMATS) as MapFormat[];
  const declared = formats.find((format) => MAP_FORMATS[format].extensions.some((known) => known === extension));
  return sniffJson(bytes) ?? declared ?? null;
}

/** Some writers sort the keys, which puts "type" last. */
function sniffJson(bytes: Uint8Array): MapFormat | null {
  const head = decodeText(bytes.subarray(0, SAMPLE_BYTES));
  if (!/^\W?\s*[{[]/.test(head) || /"(nodes|links|edges|adjacency|multigraph)"\s*:\s*[[{tf]/.test(head)) return null;
  if (/"type"\s*:\s*"Topology"|"arcs"\s*:\s*\[\s*\[\s*\[/.test(head)) return 'topojson';
  const geoJson =
    /"type"\s*:\s*"(Feature|FeatureCollection|GeometryCollection|(Multi)?Polygon)"|"features"\s*:\s*\[\s*\{/;
  return geoJson.test(head) ? 'geojson' : null;
}

export function geometryColumns(header: readonly string[], firstRow: readonly string[]): GeometryColumns | null {
  const find = (pattern: RegExp): number => header.findIndex((name) => pattern.test(name.trim()));
  const wkt = header.findIndex((name, i) => (firstRow[i] ? WKT.test(firstRow[i]) : WKT_COLUMN.test(name)));
  if (wkt >= 0) return { wkt };
  const pairs = COORDINATE_COLUMNS.map(([x, y]) => ({ x: find(x), y: find(y) }));
  return pairs.find(({ x, y }) => x >= 0 && y >= 0 && x !== y) ?? null;
}
