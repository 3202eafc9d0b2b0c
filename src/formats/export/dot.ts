import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { decimalText } from '../text/decimal';
import { type GraphData, vertexName } from '../graphData';
import type { Labelled } from '../partitions/plan';
import { partCell } from './columns';

/** The graph with each vertex filled in its part's colour, and the cut edges dashed. */
export function writeDot(
  data: Labelled<GraphData>,
  assignment: Assignment,
  colourOfPart: readonly string[],
  firstPart: 0 | 1 = 0,
  faults: readonly string[] = [],
): string {
  const { graph, coordinates, weightDecimals, edgeWeightDecimals } = data;
  const { n, offsets, neighbours, weights, edgeWeights } = graph;
  const ids = Array.from({ length: n }, (_, v) => quoted(vertexName(data, v)));
  const isWeighted = weights.some((weight) => weight !== 10 ** weightDecimals);
  const lines = ['graph evenpart {', '  node [style=filled, color=white, fontcolor=white];'];
  if (faults.length > 0) lines.push(`  label=${asLabel(quoted(`Not valid: ${faults[0]}`))};`);
  const add = (statement: string, attributes: readonly string[]): void => {
    lines.push(attributes.length > 0 ? `  ${statement} [${attributes.join(', ')}];` : `  ${statement};`);
  };

  for (let v = 0; v < n; v++) {
    const part = partCell(data, assignment[v], { firstPart }) ?? '';
    const attributes =
      assignment[v] === UNASSIGNED
        ? ['fillcolor=gray60']
        : [`part=${typeof part === 'number' ? part : quoted(part)}`, `fillcolor="${colourOfPart[assignment[v]]}"`];
    if (isWeighted) attributes.push(`weight=${decimalText(weights[v], weightDecimals)}`);
    // Without the "!", neato takes a position only as a start.
    if (coordinates && !Number.isNaN(coordinates[2 * v]))
      attributes.push(`pos="${coordinates[2 * v]},${coordinates[2 * v + 1]}!"`);
    if (ids[v].includes('&')) attributes.push(`label=${asLabel(ids[v])}`);
    add(ids[v], attributes);
  }
  for (let v = 0; v < n; v++) {
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      const u = neighbours[e];
      if (u < v) continue;
      const attributes = assignment[u] === assignment[v] ? [] : ['style=dashed', 'color=gray60'];
      if (edgeWeights) attributes.push(`weight=${decimalText(edgeWeights[e], edgeWeightDecimals)}`);
      add(`${ids[v]} -- ${ids[u]}`, attributes);
    }
  }
  return `${lines.join('\n')}\n}\n`;
}

/** Graphviz would draw "&lt;" as "<". */
function asLabel(text: string): string {
  return text.replaceAll('&', '&amp;');
}

function quoted(name: string): string {
  return `"${name.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
}
