import { expect } from 'vitest';
import { judgeObjective } from '../../src/certificate/objective';
import { boundObjective } from '../../src/certificate/rules/bounds';
import { searchCompletely } from '../../src/certificate/rules/completeSearch';
import { checkPartition } from '../../src/certificate/verify';
import type { FoundPlan } from '../../src/exact/rules/plan';
import type { Graph } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { findBreaches } from '../../src/problem/constraints/constraints';
import { countSplits } from '../../src/problem/objectives/splits';
import type { Rules } from '../../src/problem/options';
import { pose } from '../../src/problem/pose';
import { firstGroupsOf, type Problem } from '../../src/problem/problem';

/** `SOAK=20` runs twenty times as many cases. */
export const runs = (count: number) => ({
  numRuns: count * Number(process.env.SOAK ?? 1),
  seed: Number(process.env.SEED ?? 11),
});

export const dataOf = (graph: Graph, names: string[] | null = null) => ({
  graph,
  names,
  coordinates: null,
  weightDecimals: 0,
  edgeWeightDecimals: 0,
  rules: {},
  pins: [],
});

export const problemOf = (graph: Graph, k: number | 'auto', rules: Rules = {}, pins: Problem['pins'] = []) =>
  pose({ graph, pins }, k, rules);

/** As a result file gives it back. */
export const stored = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;

/** Runs the complete search from the counted bound, and checks each partition that it finds. */
export function settle(problem: Problem, incumbent: FoundPlan | null = null, steps = 1e9) {
  const proofs = [boundObjective(problem)];
  let [plan, obstacle, taken] = [incumbent, null as unknown, 0];
  for (const finding of searchCompletely(problem, { incumbent, proof: proofs[0] }, steps)) {
    if (typeof finding === 'number') taken += finding;
    else if ('proof' in finding) proofs.push(finding.proof);
    else if ('obstacle' in finding) obstacle = finding.obstacle;
    else {
      plan = finding.found;
      expect(checkPartition(problem.graph, plan.k, plan.assignment, problem.constraints.pins)).toEqual([]);
      expect(findBreaches(problem, plan.k, plan.assignment)).toEqual([]);
    }
  }
  const splits = plan && firstGroupsOf(problem) ? countSplits(firstGroupsOf(problem), plan.assignment) : 0;
  const measures = plan && { ...measure(problem.graph, plan.k, plan.assignment), splits };
  const result = measures && judgeObjective(problem, measures, proofs.at(-1) ?? null);
  return { plan, obstacle, proofs, measures, result, steps: taken };
}
