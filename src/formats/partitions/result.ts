// The result JSON. Sizes and cuts are in the units that the graph's weights were typed in.
import { edgeCount } from '../../graph/graph';
import type { Solution } from '../../solver/solution';
import { decimalText } from '../text/decimal';
import type { GraphData } from '../graphData';

export const RESULT_VERSION = 1;

/** Each field with its JSON text. The decimals are written out by hand, as a float could round their last digit. */
export function resultFields(data: GraphData, solution: Solution, weight: string | null): Record<string, string> {
  const { k, size, lowerBound, parts, trace } = solution;
  const { divisor, ...certificate } = solution.certificate;
  const amount = (value: number): string => decimalText(value, data.weightDecimals);
  const json = JSON.stringify;
  return {
    version: json(RESULT_VERSION),
    vertices: json(data.graph.n),
    edges: json(edgeCount(data.graph)),
    k: json(k),
    ...(weight === null ? {} : { weight: json(weight) }),
    size: amount(size),
    lowerBound: amount(lowerBound),
    ratio: json(size === lowerBound ? 1 : size / lowerBound),
    optimal: json(size === lowerBound),
    guarantee: json(solution.guarantee),
    cut: decimalText(solution.cut, data.edgeWeightDecimals),
    parts: `[${parts.map((part) => `{"size":${amount(part.size)},"vertices":${part.vertices}}`).join(',')}]`,
    assignment: `[${solution.assignment.join(',')}]`,
    certificate: json(certificate).replace(/}$/, divisor === undefined ? '}' : `,"divisor":${amount(divisor)}}`),
    ...(data.names ? { names: json(data.names) } : {}),
    ...(trace ? { trace: `[${trace.map((step) => `\n    ${json(step)}`).join(',')}\n  ]` } : {}),
  };
}

/** `weight` records which of the file's weights was balanced, where the user chose one. */
export function writeResult(data: GraphData, solution: Solution, weight: string | null = null): string {
  const lines = Object.entries(resultFields(data, solution, weight)).map(([name, text]) => `  "${name}": ${text}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}
