// The figures of any plans, valid or not. The command line, the library and the editor all take them from here.
import { checkPartition } from '../../certificate/verify';
import type { GraphData } from '../../formats/graphData';
import { measureParts } from '../../formats/maps/measureParts';
import { alignPlan, type Plan, planName, withLabels } from '../../formats/partitions/plan';
import { findComponents } from '../../graph/components';
import { UNASSIGNED } from '../../graph/partition';
import { findBreaches } from '../../problem/constraints/constraints';
import { poseFor } from '../../problem/pose';
import { describeBreach } from '../breaches';
import { formatWeight } from '../numbers';
import { describeFault } from '../partitionFile';
import { partRows, rangeOf } from '../parts';
import type { PlanScore, ScoreOptions } from './types';

export type * from './types';

/** Each plan is held against the rules and pins of `data`, which must have no faults. Nothing is searched for. */
export function scorePlans(data: GraphData, plans: readonly Plan[], options: ScoreOptions = {}): PlanScore[] {
  return plans.map((plan) => scorePlan(withLabels(data, plan), plan, options.initial ?? plans[0]));
}

function scorePlan(data: GraphData, plan: Plan, initial: Plan): PlanScore {
  const { k, assignment, labels } = plan;
  const problem = poseFor(data, k);
  const { n, offsets, neighbours, weights, edgeWeights } = problem.graph;
  const parts = labels.map(() => ({ size: 0, vertices: 0, pieces: 0 }));
  let [cut, unassigned] = [0, 0];
  assignment.forEach((part, v): void => {
    if (part === UNASSIGNED) return void unassigned++;
    parts[part].size += weights[v];
    parts[part].vertices++;
    for (let e = offsets[v]; e < offsets[v + 1]; e++)
      if (assignment[neighbours[e]] > part) cut += edgeWeights?.[e] ?? 1;
  });
  const { count, starts, vertices } = findComponents(problem.graph, assignment);
  for (let piece = 0; piece < count; piece++) {
    const part = assignment[vertices[starts[piece]]];
    if (part !== UNASSIGNED) parts[part].pieces++;
  }
  const faults = [
    ...checkPartition(problem.graph, k, assignment, problem.constraints.pins)
      .filter((fault) => fault.kind !== 'part-out-of-range' || weights[fault.vertex] > 0)
      .map((fault) => ({ code: fault.kind, message: describeFault(data, fault), part: null, vertices: [] })),
    ...findBreaches(problem, k, assignment).map((breach) => ({
      code: breach.kind,
      message: describeBreach(data, problem, breach),
      part: null,
      vertices: [],
    })),
  ];
  const rows = partRows(data, problem, { parts, assignment });
  const sizes = rows.map(({ size }) => size);
  const [lightest, size] = rangeOf(sizes, 'amount');
  const shapes = data.shapes && measureParts(data.shapes, k, assignment);
  const aligned = alignPlan(plan, initial.assignment).assignment;
  const figure = (name: string, title: string, value: number, decimals: number) => ({
    name,
    title,
    value: value / 10 ** decimals,
    text: formatWeight(value, decimals),
    isMaximised: name === 'lightest',
  });
  return {
    plan,
    name: planName(plan),
    valid: faults.length === 0,
    faults,
    unassigned,
    k,
    size,
    lightest,
    cut,
    deviations: rangeOf(sizes, 'deviation'),
    parts: rows.map((row, part) => ({
      ...row,
      label: labels[part],
      pieces: parts[part].pieces,
      polsbyPopper: shapes?.[part].polsbyPopper ?? null,
      centre: null,
      sums: [],
    })),
    objectives: [
      figure('heaviest', 'Heaviest part', size, data.weightDecimals),
      figure('lightest', 'Lightest part', lightest, data.weightDecimals),
      figure('cut', 'Cut', cut, data.edgeWeightDecimals),
    ],
    splitGroups: [],
    moved: Int32Array.from({ length: n }, (_, v) => v).filter(
      (v) => initial.assignment[v] !== UNASSIGNED && aligned[v] !== initial.assignment[v],
    ),
  };
}
