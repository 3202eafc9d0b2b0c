// Derives the maps in examples/ from the us-atlas and vega-datasets packages. Usage: node scripts/maps.mjs
import fs from 'node:fs';
import path from 'node:path';
import { csvParse, geoArea, geoCentroid } from 'd3';
import { feature, neighbors } from 'topojson-client';
import { isMain, readJson, root } from './lib/project.mjs';
import { named, shapefile, WGS_84, zip } from './lib/shapefile.mjs';

const EARTH_RADIUS_KM = 6371;
const TEXAS = '48';
const CREDIT = [
  "From the US Census Bureau's cartographic boundary files (2017 edition, public domain),",
  'as packaged in us-atlas by Mike Bostock (ISC licence). Written by scripts/maps.mjs.',
];

/** The Census Bureau's regions, their divisions, and the codes of the contiguous states in each. */
const REGIONS = {
  Northeast: { 'New England': [9, 23, 25, 33, 44, 50], 'Middle Atlantic': [34, 36, 42] },
  Midwest: { 'East North Central': [17, 18, 26, 39, 55], 'West North Central': [19, 20, 27, 29, 31, 38, 46] },
  South: {
    'South Atlantic': [10, 11, 12, 13, 24, 37, 45, 51, 54],
    'East South Central': [1, 21, 28, 47],
    'West South Central': [5, 22, 40, 48],
  },
  West: { Mountain: [4, 8, 16, 30, 32, 35, 49, 56], Pacific: [6, 41, 53] },
};

/** The chosen regions of a layer, by name. Two are neighbours if they share a stretch of border. */
function regions(layer, isChosen) {
  const topology = readJson(root, 'node_modules/us-atlas', `${layer}-10m.json`);
  const shapes = topology.objects[layer].geometries
    .filter(isChosen)
    .sort((a, b) => a.properties.name.localeCompare(b.properties.name, 'en'));
  return neighbors(shapes).map((neighbours, v) => {
    const shape = feature(topology, shapes[v]);
    return {
      name: shape.properties.name,
      squareKm: geoArea(shape) * EARTH_RADIUS_KM ** 2,
      centre: geoCentroid(shape).map((degrees) => degrees.toFixed(2)),
      neighbours: neighbours.filter((u) => u !== v),
    };
  });
}

function states() {
  // Codes above 56 are territories; 02 and 15 are Alaska and Hawaii, and 11 is the District of Columbia.
  const all = regions('states', ({ id }) => id <= '56' && !['02', '11', '15'].includes(id));
  const name = (v) => (all[v].name.includes(' ') ? `"${all[v].name}"` : all[v].name);
  const comments = ['The 48 contiguous states. A weight is an area, in thousands of square kilometres.', ...CREDIT];
  return [
    ...comments.map((line) => `# ${line}`),
    '@parts 4',
    '',
    ...all.map(({ squareKm, centre }, v) => `${name(v)} weight=${Math.round(squareKm / 1000)} at=${centre.join(',')}`),
    '',
    ...all.flatMap(({ neighbours }, v) => {
      const later = neighbours.filter((u) => u > v);
      return later.length > 0 ? [`${name(v)} -- ${later.map(name).join(', ')}`] : [];
    }),
  ];
}

function texas() {
  const all = regions('counties', ({ id }) => id.startsWith(TEXAS));
  const edges = all.reduce((ends, { neighbours }) => ends + neighbours.length, 0) / 2;
  const comments = [
    'The 254 counties of Texas in alphabetical order, as METIS. A weight is an area, in square kilometres.',
    'texas-counties.xyz has their longitudes and latitudes.',
    ...CREDIT,
    '@parts 8',
  ];
  return {
    graph: [
      ...comments.map((line) => `% ${line}`),
      `${all.length} ${edges} 010`,
      ...all.map(({ squareKm, neighbours }) => [Math.round(squareKm), ...neighbours.map((u) => u + 1)].join(' ')),
    ],
    xyz: all.map(({ centre }) => centre.join(' ')),
  };
}

/** The tutorial's map: a zipped shapefile of the contiguous states and the District of Columbia. */
export function statesZip() {
  const topology = readJson(root, 'node_modules/us-atlas/states-10m.json');
  const table = path.join(root, 'node_modules/vega-datasets/data/population_engineers_hurricanes.csv');
  const populations = new Map(csvParse(fs.readFileSync(table, 'utf8'), (row) => [+row.id, +row.population]));
  const groups = new Map(
    Object.entries(REGIONS).flatMap(([REGION, divisions]) =>
      Object.entries(divisions).flatMap(([DIVISION, codes]) => codes.map((code) => [code, { REGION, DIVISION }])),
    ),
  );
  const features = feature(topology, topology.objects.states)
    .features.filter(({ id }) => groups.has(+id))
    .sort((a, b) => a.id - b.id)
    .map(({ id, properties, geometry }) => ({
      properties: { GEOID: id, NAME: properties.name, POPULATION: populations.get(+id), ...groups.get(+id) },
      geometry,
    }));
  const about = [
    'The 48 contiguous states and the District of Columbia.',
    ...CREDIT,
    "POPULATION is the Bureau's 2016 American Community Survey estimate (public domain), as packaged in vega-datasets.",
    "REGION and DIVISION are the Bureau's groups of states.",
  ];
  return zip({ ...named('states', shapefile(features, WGS_84)), 'README.txt': Buffer.from(`${about.join('\n')}\n`) });
}

/** Each text file's name in examples/, with its text. */
export function maps() {
  const { graph, xyz } = texas();
  const files = { 'us-states.graph': states(), 'texas-counties.graph': graph, 'texas-counties.xyz': xyz };
  return Object.entries(files).map(([name, lines]) => [name, `${lines.join('\n')}\n`]);
}

if (isMain(import.meta.url)) {
  for (const [name, text] of maps()) fs.writeFileSync(path.join(root, 'examples', name), text);
  fs.writeFileSync(path.join(root, 'examples', 'states.zip'), statesZip());
}
