import { edgeCount, hasUnitWeights } from '../../../graph/graph';
import { directiveLine } from '../directives/directives';
import type { GraphData, VertexExtras } from '../../graphData';
import { quoteName } from '../../text/names';
import { decimalsText } from './gpmetis';
import { fmtText } from './layout';

/** A sentence on why KaHIP cannot read this graph's METIS file, or null if it can. It takes only fmt 1, 10 and 11. */
export function kahipCaveat({ extras }: Pick<GraphData, 'extras'>): string | null {
  if (extras?.metisSizes) return 'KaHIP cannot read it, because it has vertex sizes.';
  return extras && extras.weights.length > 1
    ? 'KaHIP cannot read it, because it has several weights for each vertex.'
    : null;
}

/** Weights are written as whole numbers, and names as comments, so that gpmetis reads the result. */
export function* metisLines(data: GraphData & { readonly extras: VertexExtras }): Generator<string> {
  const { graph, names, weightDecimals, edgeWeightDecimals, extras } = data;
  const { n, offsets, neighbours } = graph;
  const weights = weightDecimals === 0 && extras.weights.length === 1 && hasUnitWeights(graph) ? [] : extras.weights;
  const columns = extras.metisSizes ? [extras.metisSizes, ...weights] : weights;
  const edgeWeights = neighbours.length > 0 ? graph.edgeWeights : null;
  const layout = {
    hasSizes: extras.metisSizes !== null,
    weightCount: weights.length,
    hasEdgeWeights: edgeWeights !== null,
  };

  if (weightDecimals + edgeWeightDecimals > 0)
    yield directiveLine('metis', `@decimals ${decimalsText(weightDecimals, edgeWeightDecimals)}`);
  yield `${n} ${edgeCount(graph)}${fmtText(layout)}`;
  for (let v = 0; v < n; v++) {
    if (names) yield directiveLine('metis', `@name ${quoteName(names[v])}`);
    const words = columns.map((column) => column[v]);
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      words.push(neighbours[e] + 1);
      if (edgeWeights) words.push(edgeWeights[e]);
    }
    yield words.join(' ');
  }
}
