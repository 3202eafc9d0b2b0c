import { type GraphData, vertexName } from '../graphData';
import type { Coordinate, Shapes } from '../maps/shapes';
import { groupRings, pointsOfArc, ringIndicesOf } from '../maps/topology/rings';
import { joinAsBytes, jsonLines } from './chunks';
import { crsMember, sourceTopology } from './geoJson';

/**
 * The file that `@shapes` names: a feature for each vertex, with its name as its id, and every digit kept. The member
 * `evenpart` says that the borders are mended already. A feature that lost ground in an overlap is written whole, and
 * has what it kept as its member `mended`.
 */
export function writeShapes(data: GraphData, shapes: Shapes): Uint8Array {
  const topology = sourceTopology(shapes);
  const { arcStarts, ringStarts, ringArcs } = topology;
  const { source } = shapes;
  const sharedArcs = arcStarts.length - 1;
  const ownArcs: Coordinate[][] = [];
  const originals = new Map(source?.originals.map(({ vertex, polygons }) => [vertex, polygons]));
  const arcsOf = (ring: number): number[] => Array.from(ringArcs.subarray(ringStarts[ring], ringStarts[ring + 1]));
  // TopoJSON's tools expect outer rings to run clockwise.
  const turned = (polygons: number[][][]) =>
    polygons.map((rings) => rings.map((ring) => ring.map((arc) => ~arc).reverse()));
  const geometryOf = (v: number): object => {
    const id = vertexName(data, v);
    if (shapes.isLines) return geometry('LineString', id, ringIndicesOf(topology, v).map(arcsOf));
    const mended = turned(groupRings(topology, v).map((rings) => rings.map(arcsOf)));
    const whole = originals.get(v)?.map((rings) => rings.map((ring) => [sharedArcs + ownArcs.push(ring) - 1]));
    return whole ? { ...geometry('Polygon', id, turned(whole)), mended } : geometry('Polygon', id, mended);
  };
  const arcAt = (arc: number): Coordinate[] =>
    arc >= sharedArcs ? ownArcs[arc - sharedArcs] : pointsOfArc(topology, arc);
  return joinAsBytes(
    (function* () {
      // An empty name says that the coordinates are not degrees, though they may look so.
      yield `{"type":"Topology",${source?.isGeographic ? '' : `${crsMember(source?.crsName ?? '')},`}`;
      yield `"evenpart":${JSON.stringify({ schema: data.schema })},`;
      yield '"objects":{"vertices":{"type":"GeometryCollection","geometries":';
      yield* jsonLines(data.graph.n, geometryOf);
      yield '}},"arcs":';
      yield* jsonLines(sharedArcs + ownArcs.length, arcAt);
      yield '}\n';
    })(),
  );
}

/** The same file for a map of points, whose positions are in the graph's text. Null if it would say nothing. */
export function writeSchema({ schema = {} }: GraphData): Uint8Array | null {
  const { id, crsName, json = [], flags = [], nested = [] } = schema;
  if ((id ?? crsName) === undefined && json.length + flags.length + nested.length === 0) return null;
  return joinAsBytes([`${JSON.stringify({ type: 'Topology', evenpart: { schema }, objects: {}, arcs: [] })}\n`]);
}

function geometry(type: string, id: string, members: readonly unknown[]): object {
  if (members.length === 0) return { type: null, id };
  return members.length === 1 ? { type, id, arcs: members[0] } : { type: `Multi${type}`, id, arcs: members };
}
