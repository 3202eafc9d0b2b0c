import { expect } from 'vitest';
import { simpleBound } from '../../src/certificate/bounds';
import { separatorBound } from '../certificate/sizeBounds';
import { checkBound, checkGuarantee, checkPartition } from '../../src/certificate/verify';
import { type Graph, hasUnitWeights } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { runPaper } from '../../src/solver/paper/paper';
import type { TraceStep } from '../../src/solver/paper/trace';

export const label = ({ operation, rule }: TraceStep) => (rule ? `${operation} ${rule}` : operation);

/** Runs the paper with a trace, and checks all that must hold of any run. */
export function checkedRun(graph: Graph, k: number, initial?: Int32Array) {
  const { assignment, guarantee, separator, trace = [] } = runPaper(graph, k, { initial, trace: true });
  expect(checkPartition(graph, k, assignment)).toEqual([]);
  expect(runPaper(graph, k, { initial }).assignment).toEqual(assignment);
  const { size } = measure(graph, k, assignment);
  if (initial) expect(size).toBeLessThanOrEqual(measure(graph, k, initial).size);
  expect(replay(graph, k, trace)).toEqual(assignment);

  const bound = separatorBound(graph, k, simpleBound(graph, k), size, 0, [separator]);
  expect(checkBound(graph, k, bound)).toBeNull();
  expect(checkGuarantee(graph, k, { guarantee, size, lowerBound: bound.lowerBound })).toBeNull();
  return { size, guarantee, separator, trace, lowerBound: bound.lowerBound };
}

/** Plays a trace as the preview does. Every step leaves connected parts, and with unit weights those of Approx-3 and -4 make progress. */
function replay(graph: Graph, k: number, trace: readonly TraceStep[]): Int32Array {
  expect([trace[0].operation, trace.at(-1)?.operation]).toEqual(['start', 'stop']);
  const assignment = Int32Array.from(trace[0].assignment ?? []);
  let before = [Infinity, Infinity];
  for (const { algorithm, operation, moves, sizes, reason } of trace) {
    expect(moves.every(([vertex, from]) => assignment[vertex] === from)).toBe(true);
    for (const [vertex, , to] of moves) assignment[vertex] = to;
    expect(measure(graph, k, assignment).parts.map((part) => part.size)).toEqual(sizes);
    expect(checkPartition(graph, new Set(assignment).size, assignment)).toEqual([]);
    expect(reason).toMatch(/^[A-Z].*\.$/);
    const [d, c] = sizes.toSorted((p, q) => q - p);
    expect(algorithm === 'chlebikova' || d <= before[0]).toBe(true);
    if (algorithm.startsWith('approx') && operation !== 'stop' && hasUnitWeights(graph))
      expect(d - before[0] || c - before[1]).toBeLessThan(0);
    before = [d, c];
  }
  return assignment;
}

export function expectWithin(size: number, guarantee: string, reference: number): void {
  const [numerator, denominator = 1n] = guarantee.split('/').map(BigInt);
  expect(BigInt(size) * denominator).toBeLessThanOrEqual(BigInt(reference) * numerator);
}
