import { expect } from 'vitest';
import { checkBound, checkPartition } from '../../src/certificate/verify';
import type { Graph } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { Random } from '../../src/graph/random';
import { isOnSizes } from '../../src/problem/objectives/objectives';
import { pose } from '../../src/problem/pose';
import { PRESETS } from '../../src/solver/presets/efforts';
import { PHASES } from '../../src/solver/schedule';
import { Search } from '../../src/solver/search';
import { solveGraph } from '../support/solveGraph';

/** Solves, and checks the partition, its pins and its certificate. */
export function solved(graph: Graph, options) {
  const outcome = solveGraph(graph, options);
  if (!outcome.ok) throw new Error(`No partition: ${JSON.stringify(outcome.failure)}`);
  const { solution } = outcome;
  expect(checkPartition(graph, options.k, solution.assignment, options.pins)).toEqual([]);
  expect(checkBound(graph, options.k, solution)).toBeNull();
  return solution;
}

export function failureOf(graph: Graph, options) {
  const outcome = solveGraph(graph, options);
  return outcome.ok ? null : outcome.failure;
}

/** Exact, since weights can be near 2^53. */
export function isWithin(size: number, guarantee: string, optimum: number) {
  const [numerator, denominator = 1n] = guarantee.split('/').map(BigInt);
  return BigInt(size) * denominator <= BigInt(optimum) * numerator;
}

export function withRandomWeights(graph: Graph, below: number, seed = 1): Graph {
  const random = new Random(seed);
  return { ...graph, weights: graph.weights.map(() => random.below(below)) };
}

export function movedShare(before: ArrayLike<number>, after: Int32Array) {
  return after.filter((part, v) => v < before.length && part !== before[v]).length / after.length;
}

export function assign(n: number, partOf: (v: number) => number) {
  return Int32Array.from({ length: n }, (_, v) => partOf(v));
}

/**
 * Runs phases of the schedule, by name, and checks at every pause that the search could stop there. `held` is the
 * incumbent before them, and `stage` the objective that they pursue: by default the first that one of them is for.
 */
export function runAlone(phases, graph: Graph, k, { held, rules, data, budgets, stage, ...options } = {}) {
  const problem = pose({ graph, ...data }, k, rules);
  const preset = { ...PRESETS.quick, exactSteps: 1e5, cutSteps: 1e6, ...budgets };
  const search = new Search(problem, { effort: 'quick', ...options }, { preset });
  const { incumbent } = search;
  const first =
    stage ??
    (['lowerCut', 'polish', 'carveForCut', 'tradeForCut', 'evenParts'].includes(phases) && problem.aim === 'heaviest'
      ? 1
      : 0);
  search.stage = {
    first,
    end: isOnSizes(problem.objectives[first]) ? first + 1 : problem.objectives.length,
    deadline: search.steps,
  };
  for (const routing = search.forParts(search.k); !routing.next().done;);
  if (held) search.offerWhole(held);
  if (held && !incumbent.keepsRules) search.offer(search.lower(held));

  let checked = 0;
  const check = () => {
    if (!incumbent.best || incumbent.version === checked) return;
    checked = incumbent.version;
    const { part, size, cut, k: parts } = incumbent.best;
    expect(checkPartition(graph, parts, part, problem.constraints.pins)).toEqual([]);
    expect(measure(graph, parts, part)).toMatchObject({ size, cut });
    expect(checkBound(graph, parts, incumbent.sizeBound(parts))).toBeNull();
  };
  for (const phase of [phases].flat()) {
    const named = typeof phase === 'string' ? PHASES.findLast(({ name }) => name === phase) : phase;
    for (const pauses = search.run(named); !pauses.next().done;) check();
    check();
  }
  return { ...incumbent.best, search };
}
