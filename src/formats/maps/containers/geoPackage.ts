// OGC's GeoPackage: an SQLite database, with each geometry as well-known binary. Loaded only for one.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- every project that reaches this file needs the declaration
/// <reference path="./sqlite.d.ts" />
import type { Database, SqlValue } from 'sql.js';
import loadSqlite from 'sql.js/dist/sql-wasm-inline.js';
import type { Cell } from '../../../problem/attributes';
import { listSome } from '../../text/wording';
import { causeOf, damaged, MapError } from '../mapError';
import { type MapFile, startsWith } from '../mapFormats';
import { chooseLayer, Layer, numberOrDigits } from './layer';
import { readWkb } from './wkb';
import { withLog } from './writeAheadLog';

const HEADER_BYTES = 8;
/** By the code in a geometry's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
/** Only real tables are read: a view is a query of the file's own, which may never end. */
const TABLES = "SELECT lower(name) AS name FROM sqlite_master WHERE type = 'table'";
const LAYERS = 'SELECT * FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)';
/** How a rollback journal starts while its transaction is not finished. */
const HOT_JOURNAL = '\xd9\xd5\x05\xf9\x20\xa1\x63\xd7';

export async function readGeoPackage(file: MapFile, asked: string | undefined): Promise<Layer> {
  if (!startsWith(file.bytes, 'SQLite format 3\0'))
    throw damaged('The GeoPackage', 'it does not start as a database does');
  const name = file.name.replace(/^.*[/\\]|\.gz$/gi, '');
  const [log, journal] = ['wal', 'journal'].map((suffix) => file.beside(`${name.replace(/^.*\./, '')}-${suffix}`));
  if (journal && startsWith(journal, HOT_JOURNAL))
    throw new MapError(
      `A change to the GeoPackage is half saved, as ${name}-journal shows. Open it in its program, and close it.`,
    );
  const bytes = log ? withLog(file.bytes, log, `${name}-wal`) : file.bytes;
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
  const rowsOf = (query: string): Partial<Record<string, string>>[] => {
    const { columns = [], values = [] } = database.exec(query).at(0) ?? {};
    return values.map((row) =>
      Object.fromEntries(row.map((cell, i) => [columns[i].toLowerCase(), String(cell ?? '')])),
    );
  };
  const tables = rowsOf(TABLES).map(({ name }) => name);
  if (!tables.includes('gpkg_geometry_columns') || !tables.includes('gpkg_spatial_ref_sys'))
    throw new MapError('The database holds no map: it lacks the tables of a GeoPackage with features.');
  const all = rowsOf(LAYERS).map((row) => ({
    name: row.table_name ?? '',
    geometryColumn: row.column_name ?? '',
    // A projection that WKT's first edition cannot express is in a column of the second's.
    crs:
      [row.definition, row.definition_12_063].find((text) => text?.includes('[')) ??
      (Number(row.organization_coordsys_id) > 0 ? `${row.organization}:${row.organization_coordsys_id}` : null),
    isLines: /LINE|CURVE$|CIRCULAR/i.test(row.geometry_type_name ?? ''),
  }));
  const choices = all.filter(({ name }) => tables.includes(name.toLowerCase()));
  const views = all.filter((one) => !choices.includes(one)).map(({ name }) => name);
  const onViews = `Layers that are views are not read: ${listSome(views, 'and')}. Export a view as a layer of its own.`;
  if (views.length > 0 && (choices.length === 0 || views.includes(asked ?? ''))) throw new MapError(onViews);
  const { name, geometryColumn, crs } = chooseLayer(choices, asked);

  const layer = new Layer();
  layer.name = all.length > 1 ? name : null;
  layer.crs = crs;
  if (views.length > 0 && asked === undefined) layer.note('incomplete-map', 'information', onViews);
  const table = `"${name.replaceAll('"', '""')}"`;
  const fields = rowsOf(`PRAGMA table_info(${table})`);
  const flags = fields.filter(({ type }) => type?.toUpperCase() === 'BOOLEAN').map((field) => field.name ?? '');
  layer.idColumn = fields.find(({ pk }) => pk === '1')?.name ?? null;
  layer.schema = { flags };
  const statement = database.prepare(`SELECT * FROM ${table}`);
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
