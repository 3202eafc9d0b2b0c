import type { Graph } from '../../../graph/graph';
import type { StoredCoordinates } from '../coordinates';
import { decimalText } from '../../text/decimal';
import { type GraphData, type VertexExtras, vertexName } from '../../graphData';
import { quoteName } from '../../text/names';

const LINE_WIDTH = 100;

/** Declares the vertices first wherever the edges alone would not give them their attributes or their order. */
export function* namedLines(data: GraphData & { readonly extras: VertexExtras }): Generator<string> {
  const { graph, edgeWeightDecimals, edgeIds, borderLengths } = data;
  const { n, offsets, neighbours, edgeWeights } = graph;
  const names = Array.from({ length: n }, (_, v) => quoteName(vertexName(data, v)));
  const declarations = names.map((name, v) => [name, ...attributesOf(data, v)].join(' '));
  if (declarations.some((line, v) => line !== names[v]) || !edgesKeepOrder(graph)) {
    yield* declarations;
    if (neighbours.length > 0) yield '';
  }

  for (let v = 0; v < n; v++) {
    let [fan, fanValues] = ['', ''];
    const line = () => `${names[v]} -- ${fan}${fanValues}`;
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      if (neighbours[e] < v) continue;
      const weight = edgeWeights ? decimalText(edgeWeights[e], edgeWeightDecimals) : '1';
      const values = [
        weight === '1' ? '' : ` weight=${weight}`,
        edgeIds?.[e] ? ` id=${quoteName(edgeIds[e])}` : '',
        borderLengths && borderLengths[e] >= 0 ? ` border=${borderLengths[e]}` : '',
      ].join('');
      if (fan !== '' && (values !== fanValues || fan.length > LINE_WIDTH)) {
        yield line();
        fan = '';
      }
      fan += (fan === '' ? '' : ', ') + names[neighbours[e]];
      fanValues = values;
    }
    if (fan !== '') yield line();
  }
}

/** The value of `at=`, or null for a vertex without a position. */
export function positionText({ coordinates, depths }: StoredCoordinates, v: number): string | null {
  if (!coordinates || !Number.isFinite(coordinates[2 * v] + coordinates[2 * v + 1])) return null;
  return `${coordinates[2 * v]},${coordinates[2 * v + 1]}${depths?.[v] ? `,${depths[v]}` : ''}`;
}

function attributesOf(data: GraphData & { readonly extras: VertexExtras }, v: number): string[] {
  const { weights, metisSizes } = data.extras;
  const weight = weights.map((column) => decimalText(column[v], data.weightDecimals)).join(',');
  const position = positionText(data, v);
  return [
    weight === '1' ? [] : `${weights.length > 1 ? 'weights' : 'weight'}=${weight}`,
    metisSizes ? `metis-size=${metisSizes[v]}` : [],
    position === null ? [] : `at=${position}`,
  ].flat();
}

/** Whether writing each edge at its lower end mentions every vertex, and in order. */
function edgesKeepOrder({ n, offsets, neighbours }: Graph): boolean {
  let seen = 0;
  for (let v = 0; v < n; v++) {
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      if (neighbours[e] < v) continue;
      if (seen === v) seen++;
      if (neighbours[e] > seen || v >= seen) return false;
      if (neighbours[e] === seen) seen++;
    }
  }
  return seen === n;
}
