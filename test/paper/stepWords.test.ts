import { expect, test } from 'vitest';
import { pathGraph, starGraph } from '../../src/graph/generators';
import { describeStep } from '../../src/report/stepWords';
import { poorPartition, runPaper } from '../../src/solver/paper/paper';

const sentences = (graph, k, initial, names) =>
  runPaper(graph, k, { initial, trace: true }).trace.map((step) => describeStep({ names }, step));

test('a step names the vertices that each part takes', () => {
  const [, pull] = sentences(pathGraph(6), 3, Int32Array.of(0, 1, 1, 1, 1, 2), [...'abcdef']);
  expect(pull).toMatch(/smaller than 4\. Part 0 takes vertex "b"\.$/);
});

test('a stop names its centre, by number where there are no names', () => {
  expect(sentences(starGraph(6), 3, poorPartition(starGraph(6), 3), null).at(-1)).toMatch(/The centre is vertex 1\.$/);
});

test('with weights, a step gives shares of the weight', () => {
  const graph = { ...pathGraph(3), weights: Float64Array.of(1, 6, 1) };
  expect(sentences(graph, 3, Int32Array.of(0, 1, 2), [...'abc']).at(-1)).toBe(
    'The largest, part 1 (75% of the weight), is one vertex and cannot be split, so the size is optimal. That is vertex "b".',
  );
});
