import { expect } from 'vitest';
import { checkBound, checkPartition } from '../../src/certificate/verify';
import type { Graph } from '../../src/graph/graph';
import { Random } from '../../src/graph/random';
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
