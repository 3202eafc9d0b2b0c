// Times the command line as it reads maps: those of a folder, large generated ones, and broken ones.
// Usage: node scripts/bench/maps.mjs [FOLDER], where FOLDER holds maps, or has a folder `maps` in or beside it.
import fs from 'node:fs';
import path from 'node:path';
import { inDegrees, rookPairs, streetGrid, UTM_17, wavyGrid } from '../../test/maps/generatedMaps.mjs';
import { root } from '../lib/project.mjs';
import { named, shapefile, zip } from '../lib/shapefile.mjs';
import { load } from './lib/library.mjs';
import { runCli } from './lib/programs.mjs';
import { printTable } from './lib/report.mjs';
import { scratch } from './lib/scratch.mjs';

const COLUMNS = 250;
const ROWS = [100, 200, 400];
/** A centimetre, on cells a kilometre wide. */
const JITTER = 1e-5;

const figures = ({ seconds, megabytes }) => [seconds.toFixed(2), megabytes.toFixed(0)];
const count = (number) => number.toLocaleString('en-US');

function save(files) {
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(scratch, name), content);
  return Object.keys(files)[0];
}

function isMap(file) {
  if (!/\.(json|csv)$/i.test(file)) return /\.(shp|zip|gpkg|geojson|topojson|km[lz])$/i.test(file);
  return /"(Topology|FeatureCollection)"|POLYGON *\(/.test(fs.readFileSync(file, 'latin1').slice(0, 2000));
}

/** Of several layers, the first that the refusal offers. */
async function realRow(folder, name) {
  const file = path.join(folder, name);
  const layer = /\(--layer\): "([^"]*)"/.exec(runCli('check', file).stdout)?.[1];
  const result = runCli('check', file, ...(layer ? ['--layer', layer] : []));
  if (result.status !== 0) throw new Error(`${name} was not read: ${result.stdout}`);
  const [rook, queen] = [await load(file, { layer }), await load(file, { layer, adjacency: 'queen' })];
  const counts = [rook.weights(), rook.edgeList(), queen.edgeList()].map(({ length }) => count(length));
  return [name, ...counts, ...figures(result)];
}

const GENERATED = {
  'shapefile, projected': (rows) => named('grid', shapefile(wavyGrid(COLUMNS, rows), UTM_17)),
  'GeoJSON, in degrees': (rows) => ({
    'grid.geojson': JSON.stringify({
      type: 'FeatureCollection',
      features: wavyGrid(COLUMNS, rows, { place: inDegrees }),
    }),
  }),
  'shapefile, no border matches': (rows) =>
    named('grid', shapefile(wavyGrid(COLUMNS, rows, { jitter: JITTER }), UTM_17)),
};

function generatedRow(what, rows) {
  const result = runCli('check', save(GENERATED[what](rows)));
  if (!result.stderr.includes(`${count(rookPairs(COLUMNS, rows))} edges`))
    throw new Error(`The ${what} was misread: ${result.stdout}${result.stderr}`);
  return [what, count(COLUMNS * rows), ...figures(result)];
}

function otherRows() {
  const streets = streetGrid(225);
  const lines = save({ 'streets.geojson': JSON.stringify({ type: 'FeatureCollection', features: streets }) });
  runCli('convert', save(GENERATED['shapefile, projected'](ROWS.at(-1))), 'grid.graph', '--weight', 'POP');
  return [
    [`opening ${count(streets.length)} lines of 6 points, as GeoJSON`, 'check', lines],
    ['opening the largest grid again, as a .graph with its shapes', 'check', 'grid.graph'],
    ['solving that .graph for 4 parts, quickly', 'solve', 'grid.graph', '-k', '4', '--effort', 'quick'],
  ].map(([what, ...command]) => {
    const result = runCli(...command);
    if (result.status !== 0) throw new Error(`${what} failed: ${result.stdout}${result.stderr}`);
    return [what, ...figures(result)];
  });
}

function refusalRows() {
  const files = shapefile(wavyGrid(COLUMNS, ROWS[0]), UTM_17);
  const half = (bytes) => bytes.subarray(0, bytes.length >> 1);
  const bomb = Buffer.from(zip({ 'bomb.shp': files.shx }));
  bomb.writeUInt32LE(2 ** 31, bomb.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24);
  const cases = {
    'half of a .shp': named('cut', { ...files, shp: half(files.shp) }),
    'half of a zip': { 'cut.zip': half(zip(named('cut', files))) },
    'no .dbf': { 'alone.shp': files.shp },
    'a zip that declares 2 GB': { 'bomb.zip': bomb },
  };
  return Object.entries(cases).map(([what, broken]) => {
    const result = runCli('check', save(broken));
    if (result.status === 0) throw new Error(`${what} was not refused.`);
    return [what, ...figures(result)];
  });
}

const given = path.resolve(process.argv[2] ?? path.join(root, 'examples'));
const folder = ['maps', '../maps'].map((place) => path.join(given, place)).find(fs.existsSync) ?? given;
const real = [];
for (const name of fs.readdirSync(folder, { recursive: true }).sort())
  if (isMap(path.join(folder, name))) real.push(await realRow(folder, name));
printTable(['map', 'features', 'rook', 'queen', 'seconds', 'MB'], real);
printTable(
  ['polygons of 40 points', 'how many', 'seconds', 'MB'],
  Object.keys(GENERATED).flatMap((what) => ROWS.map((rows) => generatedRow(what, rows))),
);
printTable(['what', 'seconds', 'MB'], otherRows());
printTable(['refusing', 'seconds', 'MB'], refusalRows());
