import { inducedSubgraph } from '../../graph/build';
import { componentVertices, findComponents } from '../../graph/components';
import type { Rules } from '../../problem/options';
import { type GraphData, vertexName } from '../graphData';
import { selectShapes } from '../maps/selectShapes';
import { counted, listVertices } from '../text/wording';
import type { Draft } from '../draft/draft';

/** Keeps the component with the most vertices, and of those the heaviest. Vertices keep their names or numbers. */
export function keepLargestComponent(data: GraphData, draft: Pick<Draft, 'note'>): GraphData {
  const components = findComponents(data.graph);
  const { count, starts, sizes, componentOf } = components;
  if (count < 2) return data;
  const lengthOf = (c: number): number => starts[c + 1] - starts[c];
  let largest = 0;
  for (let c = 1; c < count; c++) if ((lengthOf(c) - lengthOf(largest) || sizes[c] - sizes[largest]) > 0) largest = c;
  const dropped = Array.from(componentOf.keys()).filter((v) => componentOf[v] !== largest);
  const message = `Kept the largest component, and dropped ${counted(count - 1, 'other')} with ${listVertices(data, dropped)}.`;
  draft.note('dropped-components', 'information', message, 0);
  return selectVertices(data, componentVertices(components, largest));
}

function selectVertices(data: GraphData, kept: Int32Array): GraphData {
  const { graph, coordinates, depths, rules, pins, extras, attributes, shapes } = data;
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
