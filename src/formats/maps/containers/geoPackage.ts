// OGC's GeoPackage: an SQLite database, with each geometry as well-known binary.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- every project that reaches this file needs the declaration
/// <reference path="./sqlite.d.ts" />
import type { Database, SqlValue } from 'sql.js';
import type { Cell } from '../../../problem/attributes';
import { causeOf, damaged, MapError } from '../mapError';
import { startsWith } from '../mapFormats';
import { chooseLayer, Layer, numberOrDigits } from './layer';
import { readWkb } from './wkb';

const HEADER_BYTES = 8;
/** By the code in a geometry's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
/** Only real tables are read: a view is a query of the file's own, which may never end. */
const TABLES = "SELECT lower(name) FROM sqlite_master WHERE type = 'table'";
const LAYERS = `SELECT table_name, column_name, geometry_type_name, srs_id, organization, organization_coordsys_id, definition
  FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE lower(table_name) IN (${TABLES})`;

export async function readGeoPackage(bytes: Uint8Array, asked: string | undefined): Promise<Layer> {
  if (!startsWith(bytes, 'SQLite format 3\0')) throw damaged('The GeoPackage', 'it does not start as a database does');
  const { default: loadSqlite } = await import('sql.js/dist/sql-wasm-inline.js');
  const database = new (await loadSqlite()).Database(bytes);
  try {
    return readTable(database, asked);
  } catch (error) {
    throw error instanceof MapError ? error : damaged('The GeoPackage', causeOf(error));
  } finally {
    database.close();
  }
}

function readTable(database: Database, asked: string | undefined): Layer {
  const rowsOf = (query: string): SqlValue[][] => database.exec(query).at(0)?.values ?? [];
  const tables = rowsOf(TABLES).flat();
  if (!tables.includes('gpkg_geometry_columns') || !tables.includes('gpkg_spatial_ref_sys'))
    throw new MapError('The database holds no map: it lacks the tables of a GeoPackage with features.');
  const choices = rowsOf(LAYERS).map((row) => {
    const [name, geometryColumn, type, , organization, code, definition] = row.map((value) => String(value ?? ''));
    const crs = definition.includes('[') ? definition : Number(code) > 0 ? `${organization}:${code}` : null;
    return { name, geometryColumn, crs, isUsable: !/LINE|CURVE$/i.test(type) };
  });
  const { name, geometryColumn, crs } = chooseLayer(choices, asked);

  const layer = new Layer();
  layer.name = choices.length > 1 ? name : null;
  layer.crs = crs;
  const statement = database.prepare(`SELECT * FROM "${name.replaceAll('"', '""')}"`);
  const columns = statement.getColumnNames();
  const geometry = columns.findIndex((column) => column.toLowerCase() === geometryColumn.toLowerCase());
  // The types of sql.js lack the option that keeps long codes whole.
  const getRow = statement.get.bind(statement) as (none: null, config: object) => (SqlValue | bigint)[];
  while (statement.step()) {
    getRow(null, { useBigInt: true }).forEach((value, i) => {
      if (i !== geometry) layer.set(columns[i], toCell(value));
      else if (value !== null) readGeometry(value, layer);
    });
    layer.endFeature();
  }
  return layer;
}

function toCell(value: SqlValue | bigint): Cell {
  if (typeof value === 'bigint') return numberOrDigits(String(value));
  return value instanceof Uint8Array ? Buffer.from(value).toString('hex') : value;
}

function readGeometry(blob: SqlValue | bigint, layer: Layer): void {
  const isGeometry = blob instanceof Uint8Array && startsWith(blob, 'GP');
  const envelope = isGeometry ? ENVELOPE_BYTES.at((blob[3] >> 1) & 7) : undefined;
  if (!isGeometry || envelope === undefined) throw layer.fault('has a damaged geometry');
  readWkb(blob.subarray(HEADER_BYTES + envelope), layer);
}
