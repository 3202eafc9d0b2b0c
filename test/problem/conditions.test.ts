import { expect, test } from 'vitest';
import { pathGraph } from '../../src/graph/generators';
import { findUnmet, poseCondition, shortfallsOf } from '../../src/problem/constraints/conditions';

const graph = pathGraph(4);
const attributes = Object.entries({
  tenths: [0.1, 0.2, 0.3, 0],
  net: [5, '-7', -0.5, 2.5],
  'Voting age': [3, 3, 0, 0],
  some: [1, 2, 0, 0],
  size: [9, 9, 9, 9],
  thirds: [1e6 / 3, 0, 1e6 / 3 + 1e-9, 0],
  note: [1, 'n/a', 1, 1],
}).map(([name, values]) => ({ name, values }));
const halves = Int32Array.of(0, 0, 1, 1);
const posed = (text: string) => poseCondition({ graph, attributes }, text);

test.each([
  // In floats, 0.1 + 0.2 is above 0.3.
  ['tenths <= 0.3', [true, true]],
  ['tenths > 0.3', [false, false]],
  ['net >= -2', [true, true]],
  ['net > -2', [false, true]],
  ['2 some + net*2 - vertices ≥ 1', [false, true]],
  ['-0.5 * some < -1.4', [true, false]],
  ['some / "Voting age" >= 50%', [true, false]],
  ["some / 'Voting age' > 50%", [false, false]],
  ['some / "Voting age" <= 2', [true, false]],
  ['(some + vertices) / (size + some) >= 1', [true, true]],
  ['size <= 2', [true, true]],
  ['"size" <= 2', [false, false]],
])('%s holds in %j', (text, holds) => {
  expect(shortfallsOf(posed(text), 2, halves).map((shortfall) => shortfall === 0)).toEqual(holds);
});

test('a condition whose numbers pass 2^53 is still judged exactly', () => {
  const condition = posed('1.0001 thirds - 7 vertices > 333352.6666666671');
  expect(condition.inequalities[0].isExact).toBe(false);
  expect(shortfallsOf(condition, 2, halves).map(Math.sign)).toEqual([1, 0]);
});

test.each([
  ['some >= 1', [1]],
  ['some >= 1 in 1 part', undefined],
  ['some >= 1 in at least 2 parts', [1]],
  ['some >= 1 in 3 parts', [1]],
  ['some >= 1 in part 0', undefined],
  ['some >= 1 in part 1', [1]],
])('%s is missed by the parts %j', (text, parts) => {
  expect(findUnmet([posed(text)], { k: 2 }, halves).at(0)?.parts).toEqual(parts);
});

test.each([
  ['some = 1', 'syntax', '='],
  ['some >= net', 'syntax', 'net'],
  ['some >= 50%', 'syntax', '%'],
  ['some >= 1 in 0 parts', 'syntax', '0'],
  ['some >= 1 in 2', 'syntax', '2'],
  ['(some >= 1', 'syntax', '>='],
  ['some + >= 1', 'syntax', '>='],
  ['some + others >= 1', 'no-such-column', 'others'],
  ['note >= 1', 'bad-column', 'note'],
  ['some / net >= 1', 'negative-divisor', 'net'],
])('%s is a fault of kind %s at %s', (text, kind, place) => {
  const fault = posed(text);
  expect([fault.kind, text.slice(fault.start, fault.end)]).toEqual([kind, place]);
});
