import { inducedSubgraph } from '../../graph/build';
import type { Rules, Vertex } from '../../problem/options';
import { type GraphData, vertexName } from '../graphData';
import { selectShapes } from './selectShapes';

/** The graph of these vertices, which are in order, with their shapes and all else. They keep their names or numbers. */
export function selectVertices(data: GraphData, kept: Int32Array): GraphData {
  const { graph, coordinates, depths, edgeIds, borderLengths, initial, rules, pins, extras, attributes, shapes } = data;
  const indexOf = new Int32Array(graph.n).fill(-1);
  kept.forEach((v, index) => (indexOf[v] = index));
  const select = (values: Float64Array): Float64Array => Float64Array.from(kept, (v) => values[v]);
  const keptEdges = (): number[] =>
    Array.from(kept).flatMap((v) =>
      Array.from({ length: graph.offsets[v + 1] - graph.offsets[v] }, (_, i) => graph.offsets[v] + i).filter(
        (e) => indexOf[graph.neighbours[e]] >= 0,
      ),
    );
  const renumbered = (v: Vertex): Vertex => (typeof v === 'number' ? indexOf[v] : v);
  const selectSets = (sets: Rules['together'] = []) =>
    sets.map((set) => set.map(renumbered).filter((v) => v !== -1)).filter(({ length }) => length > 1);
  return {
    ...data,
    graph: inducedSubgraph(graph, kept),
    names: Array.from(kept, (v) => vertexName(data, v)),
    coordinates:
      coordinates && Float64Array.from({ length: 2 * kept.length }, (_, i) => coordinates[2 * kept[i >> 1] + (i & 1)]),
    edgeIds: edgeIds && keptEdges().map((e) => edgeIds[e]),
    borderLengths: borderLengths && Float64Array.from(keptEdges(), (e) => borderLengths[e]),
    initial: initial && kept.map((v) => initial[v]),
    depths: depths && select(depths),
    rules: {
      ...rules,
      ...(rules.together && { together: selectSets(rules.together) }),
      ...(rules.centre && {
        centre: rules.centre
          .map((one) => ({ ...one, vertex: renumbered(one.vertex) }))
          .filter(({ vertex }) => vertex !== -1),
      }),
      ...(rules.apart && { apart: selectSets(rules.apart) }),
    },
    pins: pins.map((pin) => ({ ...pin, vertex: indexOf[pin.vertex] })).filter(({ vertex }) => vertex >= 0),
    extras: extras && {
      ...extras,
      weights: extras.weights.map(select),
      metisSizes: extras.metisSizes && select(extras.metisSizes),
    },
    shapes: shapes && selectShapes(shapes, kept),
    attributes: attributes?.map(({ name, values }) => ({ name, values: Array.from(kept, (v) => values[v]) })),
  };
}
