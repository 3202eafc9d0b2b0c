import { expect } from 'vitest';
import { countBounds, searchCompletely } from '../../src/bounds/bounds';
import { valuesOf } from '../../src/bounds/completeSearch';
import { headlineResult, judgeObjectives, type Proof, withProof } from '../../src/certificate/proof';
import { checkPartition } from '../../src/certificate/verify';
import type { FoundPlan } from '../../src/exact/plan';
import type { Graph } from '../../src/graph/graph';
import type { Pin } from '../../src/graph/partition';
import { findBreaches } from '../../src/problem/constraints/constraints';
import type { Rules } from '../../src/problem/options';
import { pose } from '../../src/problem/pose';
import type { Problem } from '../../src/problem/problem';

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

export const problemOf = (graph: Graph, k: number | 'auto', rules: Rules = {}, pins: Pin[] = []) =>
  pose({ graph, pins }, k, rules);

/** As a result file gives it back. */
export const stored = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;

/** Runs the complete search from the counted bounds, and checks each partition that it finds. */
export function searchToOptimum(problem: Problem, start: FoundPlan | null = null, steps = 1e9) {
  let proofs = countBounds(problem);
  const proved: { index: number; proof: Proof }[] = [];
  let [plan, obstacle, taken] = [start, null as unknown, 0];
  for (const event of searchCompletely(problem, { plan, proofs }, steps)) {
    if (typeof event === 'number') taken += event;
    else if ('proof' in event) proved.push(event);
    else if ('obstacle' in event) obstacle = event.obstacle;
    else {
      plan = event.found;
      expect(checkPartition(problem.graph, plan.k, plan.assignment, problem.constraints.pins)).toEqual([]);
      expect(findBreaches(problem, plan.k, plan.assignment)).toEqual([]);
    }
  }
  const values = plan && valuesOf(problem, plan);
  for (const event of proved) proofs = withProof(problem, proofs, event, values);
  const results = values && judgeObjectives(problem, values, proofs);
  return { plan, obstacle, proved, values, results, result: results && headlineResult(problem, results), steps: taken };
}
