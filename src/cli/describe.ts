// What the commands print for people. Scripts read the JSON instead.
import { type GraphData, vertexName } from '../formats/graphData';
import type { Imported } from '../formats/import/imported';
import type { Labelled } from '../formats/partitions/plan';
import { quoteName } from '../formats/text/names';
import { counted } from '../formats/text/wording';
import { edgeCount } from '../graph/graph';
import type { Problem } from '../problem/problem';
import { formatAmount, formatDeviations } from '../report/numbers';
import { describeParts, partRows, partTitle } from '../report/parts';
import { comparisonRows, partTable } from '../report/score/comparison';
import type { PlanScore } from '../report/score/types';
import { describeStep } from '../report/stepWords';
import { describeGuarantee, resultLines } from '../report/summary';
import type { Origin } from '../report/verdict';
import type { TraceStep } from '../solver/paper/trace';
import type { Solution } from '../solver/solution';

const MOST_VERTICES_LISTED = 100;
const MOST_PARTS_LISTED = 60;
const MOST_PARTS_TABLED = 500;
const MOST_FAULTS_LISTED = 10;

export function describeGraph({ format, weight, sources }: Imported, { graph }: GraphData): string {
  const counts = `${counted(graph.n, 'vertex', 'vertices')}, ${counted(edgeCount(graph), 'edge')}`;
  return `Read as ${format}: ${counts}${weight === null ? '' : `, weight ${weight}`}.${sources ? ` ${sources}` : ''}`;
}

export function describeSolution(
  data: GraphData,
  problem: Problem,
  solution: Solution,
  origin: Origin = 'found',
): (string | null)[] {
  const guarantee = solution.size === solution.lowerBound ? null : describeGuarantee(solution);
  return [...resultLines(data, problem, solution, origin), guarantee];
}

/** Each part with its vertices where they are few enough to read, and else with its figures where rules ask for them. */
export function listParts(data: Labelled<GraphData>, problem: Problem, solution: Solution, isSaved: boolean): string[] {
  const { assignment, k } = solution;
  const hasTargets = typeof problem.constraints.size?.tolerance === 'number' || problem.shares !== null;
  const isSmall = assignment.length <= MOST_VERTICES_LISTED;
  const hint = isSmall || isSaved ? [] : ["For each vertex's part, add -o FILE or --json."];
  if (!isSmall && (k > MOST_PARTS_LISTED || !(hasTargets || data.rules.part || data.labels))) return hint;
  const members = solution.parts.map((): string[] => []);
  if (isSmall) assignment.forEach((part, v) => members[part].push(quoteName(vertexName(data, v))));
  const rows = partRows(data, problem, solution);
  const deviations = formatDeviations(rows.map(({ size }) => size.deviation));
  const lines = rows.map(({ part, size }) => {
    const deviation = hasTargets ? ` (${deviations[part]})` : '';
    const head = `${partTitle(data, part)}, size ${formatAmount(size.amount, data.weightDecimals)}${deviation}`;
    return isSmall ? `${head}: ${members[part].join(', ')}` : head;
  });
  return [...hint, '', ...lines];
}

/** Several plans side by side, or one with a row for each of its parts. Faults come after the figures. */
export function describeScores(data: GraphData, scores: readonly PlanScore[]): string[] {
  const rows = comparisonRows(scores);
  const mark = (best: readonly number[], i: number) => (scores.length === 1 ? '' : best.includes(i) ? ' *' : '  ');
  const figures = alignColumns([
    ['', ...rows.map(({ name }) => name)],
    ...scores.map(({ name }, i) => [name + mark([], i), ...rows.map(({ values, best }) => values[i] + mark(best, i))]),
  ]);
  const parts = scores.length === 1 && scores[0].k <= MOST_PARTS_TABLED ? partTable(data, scores[0]) : [];
  const faults = scores.flatMap(({ name, faults }) => {
    const hidden = faults.length - MOST_FAULTS_LISTED;
    const shown = faults.slice(0, MOST_FAULTS_LISTED).map(({ code, message }) => `  ${message} [${code}]`);
    return faults.length === 0
      ? []
      : ['', `${name} is not valid:`, ...shown, ...(hidden > 0 ? [`  And ${hidden} more; --json lists them.`] : [])];
  });
  return [
    ...figures,
    ...(rows.some(({ best }) => best.length > 0) ? ['* best'] : []),
    ...(parts.length > 0 ? ['', ...alignColumns(parts.map(({ name, values }) => [name, ...values]))] : []),
    ...faults,
  ];
}

/** The first column to the left, and the others to the right. */
function alignColumns(columns: readonly (readonly string[])[]): string[] {
  const widths = columns.map((cells) => Math.max(...cells.map(({ length }) => length)));
  const cell = (row: number, i: number) =>
    i === 0 ? columns[i][row].padEnd(widths[i]) : columns[i][row].padStart(widths[i]);
  return columns[0].map((_, row) =>
    columns
      .map((_, i) => cell(row, i))
      .join('  ')
      .trimEnd(),
  );
}

export function listTrace(data: GraphData, { trace }: Solution): string[] {
  if (!trace) return [];
  if (trace.length === 0) return ['', "No trace: the paper's algorithms did not run on this input."];
  const describe = (step: TraceStep, index: number): string => {
    const { algorithm, operation, rule, sizes } = step;
    const after = describeParts(data, { parts: sizes.map((size) => ({ size, vertices: size })) });
    return `${index + 1}. ${algorithm} ${operation}${rule ? ` (${rule})` : ''}: ${describeStep(data, step)} ${after}`;
  };
  return ['', ...trace.map(describe)];
}
