// What the commands print for people. Scripts read the JSON instead.
import { type GraphData, vertexName } from '../formats/graphData';
import type { Imported } from '../formats/import/formats';
import { quoteName } from '../formats/text/names';
import { counted, listVertices } from '../formats/text/wording';
import { edgeCount } from '../graph/graph';
import {
  describeCertificate,
  describeGuarantee,
  describeParts,
  describePinCost,
  describeSlack,
  formatWeight,
} from '../report/summary';
import type { TraceStep } from '../solver/paper/trace';
import type { Solution } from '../solver/solution';

const MOST_VERTICES_LISTED = 100;

export function describeGraph({ format, weight }: Imported, { graph }: GraphData): string {
  const counts = `${counted(graph.n, 'vertex', 'vertices')}, ${counted(edgeCount(graph), 'edge')}`;
  return `Read as ${format}: ${counts}${weight === null ? '' : `, weight ${weight}`}.`;
}

export function describeSolution(data: GraphData, solution: Solution): (string | null)[] {
  const { cut, size, lowerBound } = solution;
  return [
    `${describeParts(data, solution)} Cut ${formatWeight(cut, data.edgeWeightDecimals)}.`,
    describeCertificate(data, solution),
    describePinCost(data, solution),
    describeSlack(data, solution),
    size === lowerBound ? null : describeGuarantee(solution),
  ];
}

/** The vertices of each part, where they are few enough to read. */
export function listParts(data: GraphData, { parts, assignment }: Solution, isSaved: boolean): string[] {
  if (assignment.length > MOST_VERTICES_LISTED)
    return isSaved ? [] : ["For each vertex's part, add -o FILE or --json."];
  const members = parts.map((): string[] => []);
  assignment.forEach((part, v) => members[part].push(quoteName(vertexName(data, v))));
  return [
    '',
    ...parts.map(
      ({ size }, part) => `Part ${part}, size ${formatWeight(size, data.weightDecimals)}: ${members[part].join(', ')}`,
    ),
  ];
}

export function listTrace(data: GraphData, { trace }: Solution): string[] {
  if (!trace) return [];
  if (trace.length === 0) return ['', "No trace: the paper's algorithms did not run on this input."];
  const describe = ({ algorithm, operation, rule, moves, sizes, reason }: TraceStep, index: number): string => {
    const moved =
      moves.length > 0
        ? ` Moved ${listVertices(
            data,
            moves.map(([vertex]) => vertex),
          )}.`
        : '';
    const after = describeParts(data, { parts: sizes.map((size) => ({ size, vertices: size })) });
    return `${index + 1}. ${algorithm} ${operation}${rule ? ` (${rule})` : ''}: ${reason}${moved} ${after}`;
  };
  return ['', ...trace.map(describe)];
}
