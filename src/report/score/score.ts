// The figures of any plans, valid or not. The command line, the library and the editor all take them from here.
import type { GraphData } from '../../formats/graphData';
import { sumColumn } from '../../formats/partitions/columnSums';
import { type Plan, planName, planOf } from '../../formats/partitions/plan';
import { poseOn, poserFor } from '../../formats/partitions/posedProblem';
import { polsbyPoppers } from '../../formats/partitions/result';
import { counted } from '../../formats/text/wording';
import { findComponents } from '../../graph/components';
import type { Graph } from '../../graph/graph';
import { type Measures, UNASSIGNED } from '../../graph/partition';
import type { Objective } from '../../problem/objectives/objectives';
import type { Problem } from '../../problem/problem';
import { formatShare, formatSums } from '../numbers';
import { partRows, rangeOf } from '../parts';
import { conditionByPart } from './conditions';
import { planFaults } from './faults';
import { figureOf, furtherObjectives, measureObjective, partFiguresOf } from './figures';
import { splitGroupsOf } from './groups';
import { partnersOf } from './matching';
import type { ColumnSum, PlanFault, PlanScore, ScoreOptions } from './types';

export { planFaults };
export type * from './types';

/** Each plan is held against the rules and pins of `given`, which must have no faults. Nothing is searched for. */
export function scorePlans(given: GraphData, plans: readonly Plan[], options: ScoreOptions = {}): PlanScore[] {
  if (plans.length === 0) return [];
  const { columns = [], figures = 'all' } = options;
  const initial = options.initial ?? statedInitial(given) ?? plans[0];
  const data = { ...given, initial: initial.assignment };
  const problems = poserFor(data);
  const further = figures === 'all' ? furtherObjectives(data, problems(plans[0].k).objectives) : [];
  return plans.map((plan) => {
    const problem = poseOn(data, plan, problems(plan.k));
    return scorePlan(data, plan, {
      problem,
      initial,
      columns,
      asked: figures === 'none' ? [] : problem.objectives,
      further,
    });
  });
}

function statedInitial({ initial, rules }: GraphData): Plan | undefined {
  if (!initial) return undefined;
  const k = initial.reduce((most, part) => Math.max(most, part + 1), 0);
  return planOf({ k, assignment: initial }, { kind: 'file', path: rules.initial ?? 'the initial plan' });
}

/** As `measure`, but a vertex may have no part. No edge at such a vertex is cut. */
export function measurePlan(graph: Graph, { k, assignment }: Pick<Plan, 'k' | 'assignment'>): Measures {
  const { n, offsets, neighbours, weights, edgeWeights } = graph;
  const parts = Array.from({ length: k }, () => ({ size: 0, vertices: 0 }));
  let cut = 0;
  for (let v = 0; v < n; v++) {
    const part = assignment[v];
    if (part === UNASSIGNED) continue;
    parts[part].size += weights[v];
    parts[part].vertices++;
    for (let e = offsets[v]; e < offsets[v + 1]; e++)
      if (assignment[neighbours[e]] > part) cut += edgeWeights?.[e] ?? 1;
  }
  return { size: parts.reduce((most, { size }) => Math.max(most, size), 0), cut, parts };
}

interface Terms {
  readonly problem: Problem;
  readonly initial: Plan;
  readonly columns: readonly string[];
  readonly asked: readonly Objective[];
  readonly further: readonly Objective[];
}

function scorePlan(data: GraphData, plan: Plan, { problem, initial, columns, asked, further }: Terms): PlanScore {
  const { k, assignment, labels } = plan;
  const { size, cut, parts } = measurePlan(problem.graph, plan);
  const faults = [...countFault(data, plan), ...planFaults(data, plan, problem)];
  const rows = partRows(data, problem, { parts, assignment });
  const sizes = rows.map((row) => row.size);
  const moved = movedVertices(problem.graph, plan, initial);
  const measured = [...asked, ...further].map((objective) =>
    measureObjective(objective, { ...problem, k }, plan, moved),
  );
  const compactness =
    measured.find(({ objective }) => objective.name === 'compactness')?.byPart ??
    (asked.length > 0 ? polsbyPoppers(data, plan) : null);
  const centres = measured.find((one) => one.centres)?.centres;
  const figures = measured
    .slice(0, asked.length)
    .flatMap(({ objective, byPart }) => (byPart ? [partFiguresOf(data, objective, byPart)] : []));
  const pieces = countPieces(problem.graph, plan);
  const sums = columns.flatMap((name) => columnSums(data, name, plan));
  const conditions = problem.constraints.conditions.map((condition) => conditionByPart(condition, k, assignment));
  const byColumn = new Map(
    problem.objectives.flatMap((one) => ('groups' in one ? [[one.groups.name, one.groups]] : [])),
  );
  return {
    plan,
    name: planName(plan),
    valid: faults.length === 0,
    faults,
    unassigned: parts.reduce((left, { vertices }) => left - vertices, assignment.length),
    k,
    size,
    lightest: rangeOf(sizes, 'amount')[0],
    cut,
    deviations: rangeOf(sizes, 'deviation'),
    parts: rows.map((row, part) => ({
      ...row,
      label: labels[part],
      pieces: pieces[part],
      polsbyPopper: compactness?.[part] ?? null,
      centre: pieces[part] === 0 ? null : (centres?.[part] ?? null),
      sums: sums.map((column) => column[part]),
      figures: figures.map((column) => column[part]),
      conditions: conditions.map((condition) => condition[part]),
    })),
    // A part that spans two components has no distance by edges.
    objectives: measured.flatMap(({ objective, value }, i) =>
      Number.isFinite(value) ? { ...figureOf(data, objective, value), isAsked: i < asked.length } : [],
    ),
    splitGroups: Array.from(byColumn.values(), (groups) => splitGroupsOf(data, groups, assignment)),
    comparedWith: planName(initial),
    moved,
  };
}

/** Shares for another number of parts are a fault already. */
function countFault({ rules }: GraphData, { k }: Plan): PlanFault[] {
  if (typeof rules.k !== 'number' || rules.k === k || rules.shares) return [];
  const message = `The plan has ${counted(k, 'part')}, but the rules ask for ${rules.k}.`;
  return [{ code: 'wrong-parts', message, part: null, vertices: [] }];
}

function movedVertices({ weights }: Graph, plan: Plan, initial: Plan): Int32Array {
  if (plan.assignment === initial.assignment) return new Int32Array();
  const partners = partnersOf(weights, plan, initial);
  const moved: number[] = [];
  initial.assignment.forEach((was, v) => {
    const part = plan.assignment[v];
    if (was !== UNASSIGNED && (part === UNASSIGNED || partners[part] !== was)) moved.push(v);
  });
  return Int32Array.from(moved);
}

function countPieces(graph: Graph, { k, assignment }: Plan): Int32Array {
  const { count, starts, vertices } = findComponents(graph, assignment);
  const pieces = new Int32Array(k);
  for (let piece = 0; piece < count; piece++) {
    const part = assignment[vertices[starts[piece]]];
    if (part !== UNASSIGNED) pieces[part]++;
  }
  return pieces;
}

/** Nothing for a column of text. */
function columnSums(data: GraphData, column: string, { k, assignment }: Plan): ColumnSum[][] {
  const sums = sumColumn(data, column, k, assignment);
  if (!sums) return [];
  const { name, isRatio, values } = sums;
  // Such as people to the square mile, which is no share.
  const isShare = isRatio && values.every((value) => Math.abs(value ?? 0) <= 1);
  const numbers = values.map((value) => value ?? 0);
  const texts = isShare ? numbers.map(formatShare) : formatSums(numbers);
  return [values.map((value, part) => ({ name, value, text: value === null ? '–' : texts[part] }))];
}
