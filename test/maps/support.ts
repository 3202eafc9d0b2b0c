import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { findProgram, root } from '../../scripts/lib/project.mjs';
import { saveGraph } from '../../src/formats/files/saveGraph';
import { openBytes, openGraph } from '../../src/formats/import/importFile';
import { planOf } from '../../src/formats/partitions/plan';
import { neighboursOf } from '../../src/graph/graph';
import { measureOutlines } from '../../src/problem/objectives/compactness';
import { outlinesOf } from '../../src/problem/outlines';
import { exportPlan } from '../../src/report/exportPlan';

export const HAS_GDAL = findProgram('ogr2ogr') !== null;
export const NO_GDAL = "GDAL's ogr2ogr is not installed";

/** A closed ring from x0, y0, x1, y1 and so on. */
export function ring(...flat) {
  return Array.from({ length: flat.length / 2 + 1 }, (_, i) => [
    flat[(2 * i) % flat.length],
    flat[(2 * i + 1) % flat.length],
  ]);
}

export const box = (left, bottom, right, top) => ring(left, bottom, right, bottom, right, top, left, top);

/** Features from each name's rings. */
export function polygons(ringsByName) {
  return Object.entries(ringsByName).map(([name, rings]) => ({
    type: 'Feature',
    properties: { name },
    geometry: rings && { type: 'Polygon', coordinates: rings },
  }));
}

export const collection = (list, more = {}) => JSON.stringify({ type: 'FeatureCollection', ...more, features: list });
/** In a plane that has no projection. */
export const flat = (list) => collection(list, { crs: { type: 'name', properties: { name: '' } } });

export const read = (content, options = {}, name = 'map.geojson') => openBytes(Buffer.from(content), name, options);

export const inputPath = (name) => path.join(root, 'test/fixtures/inputs', name);
export const openInput = (name, options = {}) => openGraph(inputPath(name), options);

/** Features from each name's geometry. */
export const features = (geometryByName, more = () => ({})) =>
  Object.entries(geometryByName).map(([name, geometry]) => ({
    type: 'Feature',
    properties: { name, ...more(name) },
    geometry,
  }));
export const line = (...flat) => ({ type: 'LineString', coordinates: ring(...flat).slice(0, -1) });
export const square = (x, y = 0) => ({ type: 'Polygon', coordinates: [box(x, y, x + 1, y + 1)] });
export const point = (...coordinates) => ({ type: 'Point', coordinates });

export function edgesOf({ graph, names }) {
  const name = (v) => names?.[v] ?? String(v + 1);
  return Array.from({ length: graph.n }, (_, v) =>
    Array.from(neighboursOf(graph, v))
      .filter((u) => u > v)
      .map((u) => `${name(v)}-${name(u)}`),
  )
    .flat()
    .sort();
}

export function measureParts(data, k, assignment) {
  const { areas, perimeters } = measureOutlines(outlinesOf(data), k, Int32Array.from(assignment));
  return Array.from(areas, (area, part) => ({ area, perimeter: perimeters[part] }));
}

export const noteOf = ({ diagnostics }, code) => diagnostics.find((note) => note.code === code)?.message;
export const columnsOf = ({ attributes }) => Object.fromEntries(attributes.map(({ name, values }) => [name, values]));

/** Any assignment will do for these formats, connected or not. */
export function exported(format, data, parts, options = {}) {
  const plan = planOf({ k: Math.max(...parts) + 1, assignment: Int32Array.from(parts) }, { kind: 'given' });
  return Buffer.from(exportPlan(format, { ...data, dialect: 'named' }, plan, options)).toString();
}

export const exportedFeatures = (data, parts = new Array(data.graph.n).fill(0), options = {}) =>
  JSON.parse(exported('geojson', data, parts, options)).features;

/** Each call of `save` writes into a new folder, and gives the path of its first file. */
export function useFolders() {
  const top = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-maps-'));
  afterAll(() => fs.rmSync(top, { recursive: true, force: true }));
  const save = (files) => {
    const folder = fs.mkdtempSync(path.join(top, 'case-'));
    for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), content);
    return path.join(folder, Object.keys(files)[0]);
  };
  /** Saves the data as a graph with its files, and opens that. */
  const reopen = (data) => {
    const file = save({ 'map.graph': '' });
    saveGraph(file, data, 'named');
    return openGraph(file);
  };
  return { save, reopen, open: (files, options = {}) => openGraph(save(files), options) };
}

export const ogr2ogr = (...args) =>
  execFileSync('ogr2ogr', args, { encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe' });

/** The rows that GDAL answers. The file's layer is named as the file is. */
export function askGdal(file, query) {
  const answer = ogr2ogr('-f', 'GeoJSON', '/vsistdout/', file, '-dialect', 'sqlite', '-sql', query);
  return JSON.parse(answer).features.map(({ properties }) => properties);
}
