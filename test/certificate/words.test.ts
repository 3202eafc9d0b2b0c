import { describe, expect, test } from 'vitest';
import { evidenceFor } from '../../src/certificate/evidence';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { pose } from '../../src/problem/pose';
import { formatRatio, formatWeight } from '../../src/report/numbers';
import {
  describeCertificate,
  describeGuarantee,
  describeParts,
  describePinCost,
  describeRole,
  describeSlack,
  shortResult,
} from '../../src/report/summary';
import { solveGraph } from '../support/solveGraph';

function solved(text, k) {
  const data = readGraph(text.replaceAll('; ', '\n'));
  expect(data.diagnostics).toEqual([]);
  return { data, solution: solveGraph(data.graph, { k }).solution };
}

const STAR = 'a -- hub; hub -- b, c, d, e';
const TWO_HUBS = 'u -- a, b, c, d, e, f, g; v -- a, b, c, d, e, f, g';
const STARS =
  'p -- q -- r -- s; ' + ['p', 'q', 'r', 's'].map((v) => `${v} -- ${[1, 2, 3, 4, 5].map((i) => v + i)}`).join('; ');
const TRIANGLE = 'a -- b -- c -- a';

describe('the certificate in words', () => {
  test.each([
    ['a -- b -- c -- d -- e', 2, '5 vertices in 2 parts need a part of 3'],
    ['a -- b', 1, 'one part holds the whole graph'],
    ['a weight=0; b weight=0; a -- b', 2, 'no part can weigh less than nothing'],
    [
      'a weight=0.1; b weight=0.1; c weight=0.1; a -- b -- c',
      2,
      'a total weight of 0.3 in 2 parts needs a part of 0.2',
    ],
    [
      'a weight=2.5; b weight=2.5; c weight=2.5; a -- b -- c',
      2,
      'a total weight of 7.5 in 2 parts needs a part of 5, given that every weight is a multiple of 2.5',
    ],
    ['a -- b -- c; d', 2, 'each of the 2 components needs its own parts, so 2 parts need a part of 3'],
    [`"Main St" weight=9.25; "Main St" -- a; ${TRIANGLE}`, 2, 'vertex "Main St" alone weighs 9.25'],
    [
      '3 2 10; 1 2; 9 1 3; 1 2',
      2,
      'without vertex 2 the graph falls into 2 pieces, and only one part can reach across them, so 2 parts need a part of 10',
    ],
    [
      `a weight=7; b weight=8; c weight=9; ${TRIANGLE}`,
      2,
      '2 of the 3 heaviest vertices must share a part, and weigh at least 15 together',
    ],
    [
      TWO_HUBS,
      5,
      'without vertices "u" and "v" the graph falls into 7 pieces, and at most 2 parts can reach across them, so 5 parts need a part of 3',
    ],
    [STARS, 7, 'with the bottlenecks at vertices "p", "q", "r" and "s", parts below 6 would number more than 7'],
    [
      `${STARS}; p1 -- p2`,
      7,
      'with the bottlenecks at vertices "q", "r", "s" and "p", parts below 6 would number more than 7, even if each biconnected block could be divided at will',
    ],
    [
      'a weight=4; b weight=1; c weight=2; d weight=3; a -- c -- b -- d -- a',
      2,
      'a complete search found no partition with a size below 6 (checking this repeats the search)',
    ],
  ])('%s, in %i', (text, k, argument) => {
    const { data, solution } = solved(text, k);
    expect(describeCertificate(data, solution)).toBe(`Optimal: ${argument}.`);
  });

  test('a gap is given as a ratio, in the status bar too', () => {
    const { data, solution } = solved('a -- b -- c -- d -- e', 2);
    expect(describeCertificate(data, { ...solution, size: 4 })).toBe(
      'The size is at most 1.34 times the optimum: 5 vertices in 2 parts need a part of 3.',
    );
    const problem = pose(data, 2, {});
    const objective = { ...solution.objective, value: 4, optimal: false };
    expect(shortResult(data, problem, solution)).toBe('2 parts, size 3, optimal');
    expect(shortResult(data, problem, { ...solution, size: 4, objective })).toBe('2 parts, size 4, ≤ 1.34 × optimum');
  });
});

test.each([
  [STAR, 2, 'hub', 'The separator, which cuts the graph into 5 pieces and forces a part of 5.'],
  [STAR, 2, 'a', 'In a piece of size 1, one of the 5 that are left without the separator.'],
  [
    TWO_HUBS,
    5,
    'v',
    'One of the 2 vertices of the separator, which cuts the graph into 7 pieces and forces a part of 3.',
  ],
  [STARS, 7, 'q', 'A bottleneck: what hangs on it does not fit with it in a part below 6.'],
  [`a weight=4.5; ${TRIANGLE}`, 2, 'a', 'The heaviest vertex: it alone forces a part of 4.5.'],
  [`a weight=4.5; ${TRIANGLE}`, 2, 'b', null],
  [
    `a weight=7; b weight=8; c weight=9; ${TRIANGLE}`,
    2,
    'a',
    'One of the 3 heaviest vertices, which force a part of 15.',
  ],
  ['a -- b -- c; d', 2, 'b', 'In a component of size 3, which needs parts of its own.'],
  [TRIANGLE, 2, 'a', null],
])('in %s, for k = %i, the role of %s', (text, k, name, role) => {
  const { data, solution } = solved(text, k);
  expect(describeRole(data, solution, evidenceFor(data.graph, k, solution), data.names.indexOf(name))).toBe(role);
});

test.each([
  [[24, 25, 24, 25], 0, '4 parts of 25, 25, 24, 24.'],
  [[1250], 2, '1 part of 12.5.'],
  [Array(20).fill(7), 0, '20 parts of 7 each.'],
  [[...Array(19).fill(10), 9], 0, '20 parts of 9 to 10.'],
])('the sizes %j with %i decimals', (sizes, weightDecimals, text) => {
  expect(describeParts({ weightDecimals }, { parts: sizes.map((size) => ({ size })) })).toBe(text);
});

test.each([
  [{ size: 130 }, null, null],
  [{ size: 120, sizeWithoutPins: 120 }, 'The pins cost nothing: no size is smaller without them.', null],
  [{ size: 130, sizeWithoutPins: 130 }, 'No smaller size was found without the pins.', null],
  [
    { size: 135, sizeWithoutPins: 130 },
    'The best size found without the pins is 13, which is 0.5 less than with them.',
    null,
  ],
  [
    { size: 140, sizeWithoutPins: 120, sizeWithoutSlack: 138, objective: { bound: 138 } },
    'The pins cost 1.8: the best size without them is 12.',
    'Slack adds 0.2 to the best size found, 13.8, for a smaller cut.',
  ],
])('what pins and slack cost in %j', (figures, pins, slack) => {
  const scale = { weightDecimals: 1 };
  const solution = { lowerBound: 120, objective: { bound: 120 }, ...figures };
  expect([describePinCost(scale, solution), describeSlack(scale, solution)]).toEqual([pins, slack]);
});

test('a guarantee is worded only where there is one', () => {
  expect([null, '1', '24/13'].map((guarantee) => describeGuarantee({ guarantee }))).toEqual([
    null,
    'Guarantee: on this kind of graph, the method is exact.',
    'Guarantee: on this kind of graph, the method never exceeds 24/13 times the optimum.',
  ]);
});

test.each([
  [0, 0, '1'],
  [26, 25, '1.04'],
  [24, 13, '1.85'],
  [10, 5, '2'],
  [100_001, 100_000, '1.00001'],
  [Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER - 1, '1.0000000000000002'],
])('the ratio of %i to %i is rounded up to %s', (size, lowerBound, text) => {
  expect(formatRatio(size, lowerBound)).toBe(text);
});

test('weights are shown as typed', () => {
  expect([formatWeight(100, 0), formatWeight(1000, 1), formatWeight(5, 3)]).toEqual(['100', '100', '0.005']);
});
