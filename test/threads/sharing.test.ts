import { expect, test } from 'vitest';
import { gridGraph } from '../../src/graph/generators';
import { shareGraphs } from '../../src/threads/shareGraphs';

const graph = gridGraph(5, 5);
const send = (input) => structuredClone(shareGraphs(input));

test('every message gives the same memory for a graph, wherever it stands, and copies the rest', () => {
  const part = new Int32Array(graph.n);
  const first = send({ graph, part, names: new Map([['a', 1]]), none: null });
  const second = send({ levels: [{ graph: { ...graph, weights: graph.weights.slice() } }] }).levels[0];
  expect([...first.graph.neighbours]).toEqual([...graph.neighbours]);
  expect([first.names.get('a'), first.none, first.graph.edgeWeights]).toEqual([1, null, null]);
  expect(first.part.buffer).toBeInstanceOf(ArrayBuffer);
  expect(graph.neighbours.buffer).toBeInstanceOf(ArrayBuffer);
  first.graph.neighbours[0] = 99;
  expect(second.graph.neighbours[0]).toBe(99);
});

test('an object that stands twice in a message is still one', () => {
  const received = send({ problem: { graph }, graph });
  expect(received.problem.graph).toBe(received.graph);
});
