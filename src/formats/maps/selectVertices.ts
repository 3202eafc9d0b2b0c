import { inducedSubgraph } from '../../graph/build';
import type { Rules } from '../../problem/options';
import { type GraphData, vertexName } from '../graphData';
import { selectShapes } from './selectShapes';

/** The graph of these vertices, which are in order, with their shapes and all else. They keep their names or numbers. */
export function selectVertices(data: GraphData, kept: Int32Array): GraphData {
  const { graph, coordinates, depths, edgeIds, rules, pins, extras, attributes, shapes } = data;
  const indexOf = new Int32Array(graph.n).fill(-1);
  kept.forEach((v, index) => (indexOf[v] = index));
  const select = (values: Float64Array): Float64Array => Float64Array.from(kept, (v) => values[v]);
  const selectSets = (sets: Rules['together'] = []) =>
    sets
      .map((set) => set.map((v) => (typeof v === 'number' ? indexOf[v] : v)).filter((v) => v !== -1))
      .filter(({ length }) => length > 1);
  return {
    ...data,
    graph: inducedSubgraph(graph, kept),
    names: Array.from(kept, (v) => vertexName(data, v)),
    coordinates:
      coordinates && Float64Array.from({ length: 2 * kept.length }, (_, i) => coordinates[2 * kept[i >> 1] + (i & 1)]),
    edgeIds:
      edgeIds &&
      Array.from(kept).flatMap((v) =>
        edgeIds
          .slice(graph.offsets[v], graph.offsets[v + 1])
          .filter((_, i) => indexOf[graph.neighbours[graph.offsets[v] + i]] >= 0),
      ),
    depths: depths && select(depths),
    rules: {
      ...rules,
      ...(rules.together && { together: selectSets(rules.together) }),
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
