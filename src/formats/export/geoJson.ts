import type { Attribute } from '../../problem/attributes';
import type { GraphData } from '../graphData';
import type { Polygon, Coordinate, Shapes, Topology } from '../maps/shapes';
import { intoBuckets } from '../maps/topology/mesh';
import { polygonsOf, arcsBetweenRegions, traceRings } from '../maps/topology/rings';
import { joinAsBytes, jsonLines } from './chunks';
import { namesColumn, partColumns, type ExportedPlan, renamedBeside, summaryColumns } from './columns';
import type { ExportOptions } from './formats';

type Geometry = { readonly type: string; readonly coordinates: unknown } | null;

/** A graph without shapes has its vertices as points. */
export function writeGeoJson(plan: ExportedPlan, options: ExportOptions): Uint8Array {
  const [columns, geometryOf] = options.dissolve
    ? [summaryColumns(plan, options), partGeometry(plan)]
    : [vertexColumns(plan, options), vertexGeometry(plan.data)];
  const crsName = plan.data.shapes?.source?.crsName;
  return joinAsBytes(
    (function* () {
      yield `{"type":"FeatureCollection",${crsName ? `${crsMember(crsName)},` : ''}"features":`;
      yield* jsonLines(columns[0].values.length, (row) => ({
        type: 'Feature',
        properties: Object.fromEntries(columns.map(({ name, values }) => [name, values[row]])),
        geometry: geometryOf(row),
      }));
      yield '}\n';
    })(),
  );
}

/** From GeoJSON's first edition. GDAL and QGIS still read it. */
export function crsMember(name: string): string {
  return `"crs":${JSON.stringify({ type: 'name', properties: { name } })}`;
}

/** In longitude and latitude where those are known. */
export function sourceTopology(shapes: Shapes): Topology {
  return { ...shapes, points: shapes.source?.points ?? shapes.points };
}

function vertexColumns({ data, assignment }: ExportedPlan, options: ExportOptions): Attribute[] {
  const { attributes = [] } = data;
  const names = namesColumn(data);
  const hasNames = attributes.some(({ values }) => values.every((cell, v) => String(cell) === names.values[v]));
  const ours = [...(hasNames ? [] : [names]), ...partColumns(data, assignment, options)];
  return [...renamedBeside(ours, attributes), ...ours];
}

function vertexGeometry({ shapes, coordinates }: GraphData): (v: number) => Geometry {
  if (!shapes)
    return (v) =>
      positionsOf(coordinates, [v])
        .map((at) => ({ type: 'Point', coordinates: at }))
        .at(0) ?? null;
  const topology = sourceTopology(shapes);
  const originals = new Map(shapes.source?.originals.map(({ vertex, polygons }) => [vertex, polygons]));
  return (v) => polygonGeometry(originals.get(v) ?? polygonsOf(topology, v), shapes);
}

function partGeometry({
  data: { shapes, coordinates },
  problem: { k },
  assignment,
}: ExportedPlan): (part: number) => Geometry {
  if (shapes) {
    const parts = traceRings(arcsBetweenRegions(sourceTopology(shapes), assignment), k);
    return (part) => polygonGeometry(polygonsOf(parts, part), shapes);
  }
  const { starts, items } = intoBuckets(assignment.length, k, (v) => assignment[v]);
  return (part) => ({
    type: 'MultiPoint',
    coordinates: positionsOf(coordinates, Array.from(items.subarray(starts[part], starts[part + 1]))),
  });
}

function positionsOf(coordinates: Float64Array | null, vertices: readonly number[]): Coordinate[] {
  if (!coordinates) return [];
  return vertices
    .map((v): Coordinate => [coordinates[2 * v], coordinates[2 * v + 1]])
    .filter(([x]) => !Number.isNaN(x));
}

function polygonGeometry(polygons: readonly Polygon[], { source }: Shapes): Geometry {
  const placed = source?.isGeographic ? polygons.map(withinLongitudes) : polygons;
  if (placed.length === 0) return null;
  return placed.length === 1
    ? { type: 'Polygon', coordinates: placed[0] }
    : { type: 'MultiPolygon', coordinates: placed };
}

/** A polygon that lies wholly past the antimeridian is brought back. One that straddles it stays in one piece. */
function withinLongitudes(polygon: Polygon): Polygon {
  const turn = [1, -1].find((sign) => polygon[0].every(([x]) => sign * x >= 180));
  return turn ? polygon.map((ring) => ring.map(([x, y]) => [x - 360 * turn, y])) : polygon;
}
