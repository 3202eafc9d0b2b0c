import { type GraphData, vertexName } from '../graphData';
import type { Coordinate, Shapes } from '../maps/shapes';
import { groupRings } from '../maps/topology/rings';
import { joinAsBytes, jsonLines } from './chunks';
import { crsMember, sourceTopology } from './geoJson';

/** The file that `@shapes` names: a feature for each vertex, with its name as its id, and every digit kept. */
export function writeShapes(data: GraphData, shapes: Shapes): Uint8Array {
  const topology = sourceTopology(shapes);
  const { points, arcStarts, ringStarts, ringArcs } = topology;
  const { source } = shapes;
  const sharedArcs = arcStarts.length - 1;
  const ownArcs: Coordinate[][] = [];
  const originals = new Map(source?.originals.map(({ vertex, polygons }) => [vertex, polygons]));
  const geometryOf = (v: number): object => {
    const polygons =
      originals.get(v)?.map((rings) => rings.map((ring) => [sharedArcs + ownArcs.push(ring) - 1])) ??
      groupRings(topology, v).map((rings) =>
        rings.map((ring) => Array.from(ringArcs.subarray(ringStarts[ring], ringStarts[ring + 1]))),
      );
    // TopoJSON's tools expect outer rings to run clockwise.
    const arcs = polygons.map((rings) => rings.map((ring) => ring.map((arc) => ~arc).reverse()));
    const id = vertexName(data, v);
    if (arcs.length === 0) return { type: null, id };
    return arcs.length === 1 ? { type: 'Polygon', id, arcs: arcs[0] } : { type: 'MultiPolygon', id, arcs };
  };
  const arcAt = (arc: number): Coordinate[] =>
    arc >= sharedArcs
      ? ownArcs[arc - sharedArcs]
      : Array.from({ length: arcStarts[arc + 1] - arcStarts[arc] }, (_, i) => {
          const at = 2 * (arcStarts[arc] + i);
          return [points[at], points[at + 1]];
        });
  return joinAsBytes(
    (function* () {
      // An empty name says that the coordinates are not degrees, though they may look so.
      yield `{"type":"Topology",${source?.isGeographic ? '' : `${crsMember(source?.crsName ?? '')},`}`;
      yield '"objects":{"vertices":{"type":"GeometryCollection","geometries":';
      yield* jsonLines(data.graph.n, geometryOf);
      yield '}},"arcs":';
      yield* jsonLines(sharedArcs + ownArcs.length, arcAt);
      yield '}\n';
    })(),
  );
}
