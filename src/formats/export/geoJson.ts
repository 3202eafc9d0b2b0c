import type { Attribute } from '../../problem/attributes';
import type { GraphData } from '../graphData';
import type { Polygon, Coordinate, Shapes, Topology } from '../maps/shapes';
import { intoBuckets } from '../maps/topology/mesh';
import { linesOf, polygonsOf, arcsBetweenRegions, traceRings } from '../maps/topology/rings';
import { joinAsBytes, jsonLines } from './chunks';
import { namesColumn, partColumns, type ExportedPlan, renamedBeside, summaryColumns } from './columns';
import type { ExportOptions } from './formats';
import { featureMembers } from './properties';

type Geometry = { readonly type: string; readonly coordinates: unknown } | null;

/** A graph without shapes has its vertices as points. */
export function writeGeoJson(
  plan: ExportedPlan,
  options: ExportOptions & { readonly faults?: readonly string[] },
): Uint8Array {
  const { shapes, schema } = plan.data;
  const { dissolve, faults = [] } = options;
  const [theirs, ours] = dissolve ? [[], summaryColumns(plan, options)] : vertexColumns(plan, options);
  const geometryOf = dissolve ? partGeometry(plan) : vertexGeometry(plan.data);
  const membersOf = featureMembers(theirs, schema);
  const crsName = shapes?.source?.crsName ?? schema?.crsName;
  return joinAsBytes(
    (function* () {
      yield `{"type":"FeatureCollection",${crsName ? `${crsMember(crsName)},` : ''}`;
      if (faults.length > 0) yield `"valid":false,"faults":${JSON.stringify(faults)},`;
      yield '"features":';
      yield* jsonLines(ours[0].values.length, (row) => {
        const { id, properties } = membersOf(row);
        for (const { name, values } of ours) properties[name] = values[row];
        return { type: 'Feature', id, properties, geometry: geometryOf(row) };
      });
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

function vertexColumns(
  { data, assignment }: ExportedPlan,
  options: ExportOptions,
): [theirs: Attribute[], ours: Attribute[]] {
  const { attributes = [] } = data;
  const names = namesColumn(data);
  const hasNames = attributes.some(({ values }) => values.every((cell, v) => String(cell) === names.values[v]));
  const ours = [...(hasNames ? [] : [names]), ...partColumns(data, assignment, options)];
  return [renamedBeside(ours, attributes), ours];
}

function vertexGeometry({ shapes, coordinates }: GraphData): (v: number) => Geometry {
  if (!shapes)
    return (v) =>
      positionsOf(coordinates, [v])
        .map((at) => ({ type: 'Point', coordinates: at }))
        .at(0) ?? null;
  const topology = sourceTopology(shapes);
  if (shapes.isLines) return (v) => lineGeometry(linesOf(topology, v));
  const originals = new Map(shapes.source?.originals.map(({ vertex, polygons }) => [vertex, polygons]));
  return (v) => polygonGeometry(originals.get(v) ?? polygonsOf(topology, v), shapes);
}

function partGeometry({
  data: { shapes, coordinates },
  problem: { k },
  assignment,
}: ExportedPlan): (part: number) => Geometry {
  if (shapes && !shapes.isLines) {
    const parts = traceRings(arcsBetweenRegions(sourceTopology(shapes), assignment), k);
    return (part) => polygonGeometry(polygonsOf(parts, part), shapes);
  }
  const { starts, items } = intoBuckets(assignment.length, k, (v) => assignment[v]);
  const verticesOf = (part: number): number[] => Array.from(items.subarray(starts[part], starts[part + 1]));
  if (!shapes) return (part) => ({ type: 'MultiPoint', coordinates: positionsOf(coordinates, verticesOf(part)) });
  const topology = sourceTopology(shapes);
  return (part) => ({ type: 'MultiLineString', coordinates: verticesOf(part).flatMap((v) => linesOf(topology, v)) });
}

function lineGeometry(lines: readonly Coordinate[][]): Geometry {
  if (lines.length === 0) return null;
  return lines.length === 1
    ? { type: 'LineString', coordinates: lines[0] }
    : { type: 'MultiLineString', coordinates: lines };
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
