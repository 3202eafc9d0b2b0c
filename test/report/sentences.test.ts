import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { fromEdges, solve as solveWithLibrary, verify } from '../../src/index';
import { proofsOf } from '../../src/certificate/proof';
import { headlineIndex } from '../../src/problem/problem';
import { pose } from '../../src/problem/pose';
import {
  formatDeviation,
  formatDeviations,
  formatNumbers,
  formatNumber,
  formatPercent,
  formatRatio,
  formatShare,
  formatSums,
  formatWeight,
} from '../../src/report/numbers';
import { describePinCost, resultWords } from '../../src/report/summary';
import { solutionOf } from '../../src/solver/solution';
import { solve } from '../../src/solver/solve';
import { smallProblems } from '../support/arbitraries';
import { allPartitions, bruteForceBest } from '../support/bruteForce';

const dataOf = ({ graph, constraints: { pins } }) => ({
  graph,
  pins,
  rules: {},
  names: null,
  weightDecimals: 0,
  edgeWeightDecimals: 0,
});

test('numbers are grouped, and a percentage is never understated', () => {
  expect([formatWeight(105151625, 2), formatWeight(999, 0), formatWeight(7615887.5, 1)]).toEqual([
    '1,051,516.25',
    '999',
    '761,588.75',
  ]);
  expect([0.5, 0.501, 0.00012345, 12, 0.1 + 0.2].map(formatPercent)).toEqual([
    '0.5%',
    '0.51%',
    '0.00013%',
    '12%',
    '0.3%',
  ]);
  expect([-1.5, 0, 2].map(formatDeviation)).toEqual(['−1.5%', '0%', '+2%']);
  expect(formatRatio(2.5, 2.4)).toBe('1.05');
});

test('a column of numbers has one number of decimals, and long numbers are cut short', () => {
  expect(formatNumbers([537.91, 414, 0])).toEqual(['537.9', '414.0', '0.0']);
  expect(formatNumbers([1234.5, 12.3])).toEqual(['1,235', '12']);
  expect(formatDeviations([3.9, -4.75, 100 / 3, 0])).toEqual(['+3.90%', '−4.75%', '+33.34%', '0.00%']);
  expect(formatSums([27371.07656621, -5.5, 3])).toEqual(['27,371.08', '−5.50', '3.00']);
  expect(formatSums([1.001, 20])).toEqual(['1.001', '20.000']);
  expect([219481924344, 1234.5, 0.123456].map(formatNumber)).toEqual(['2.1948 × 10¹¹', '1,235', '0.1235']);
  expect([0.49999, 0.5].map(formatShare)).toEqual(['49.99%', '50.00%']);
});

test('"Optimal" and every ratio hold against brute force, for the solver\'s partition and for any other', () => {
  const property = fc.property(smallProblems(), fc.nat(), (problem, pick) => {
    const outcome = solve(problem, { effort: 'quick' });
    if (!outcome.ok) return;
    const ours = outcome.solution;
    const others = [...allPartitions(problem)].filter(({ k }) => k === ours.k);
    const other = solutionOf(
      problem,
      ours.k,
      Int32Array.from(others[pick % others.length].assignment),
      ours,
      proofsOf(ours.objectives),
    );
    const optimum = bruteForceBest(problem).values[headlineIndex(problem)];
    for (const [solution, origin] of [
      [ours, 'found'],
      [other, 'given'],
    ]) {
      const words = resultWords(dataOf(problem), problem, solution, origin);
      const { value } = solution.objective;
      if (/optimal/i.test(words.short + words.headline + words.proof)) expect(value).toBe(optimum);
      const ratio = /at most ([\d.]+) times/.exec(words.proof)?.[1];
      if (ratio) expect(value).toBeLessThanOrEqual(Number(ratio) * optimum * (1 + 1e-12));
      if (origin === 'given')
        expect(words.headline + words.proof).not.toMatch(/(least|fewest|most|greatest)[^.:]* found[;.]/);
      expect(JSON.stringify(words)).not.toMatch(/undefined|NaN|Infinity|: \./);
    }
  });
  fc.assert(property, { seed: 14, numRuns: 150 });
});

test.each([
  [{ size: 5, lowerBound: 5, sizeWithoutPins: 5 }, 5, 'The pins cost nothing'],
  [{ size: 7, lowerBound: 5, sizeWithoutPins: 5, sizeWithoutSlack: 5 }, 5, 'The pins cost nothing'],
  [{ size: 9, lowerBound: 5, sizeWithoutPins: 5, sizeWithoutSlack: 7 }, 7, 'The pins cost 2:'],
  [{ size: 7, lowerBound: 5, sizeWithoutPins: 5 }, 6, 'The best size found without the pins is 5'],
  [{ size: 7, lowerBound: 5, sizeWithoutPins: 6 }, 7, 'The best size found without the pins is 6'],
  [{ size: 6, lowerBound: 5, sizeWithoutPins: 6 }, 5, 'No smaller size was found'],
])('the cost of pins counts no slack, and is called one only where it is proved: %j', (sizes, bound, says) => {
  expect(describePinCost({ weightDecimals: 0 }, { ...sizes, objective: { bound } })).toContain(says);
});

test('a part that slack leaves far below its target is pointed out', () => {
  const file = readGraph('@slack 10%\n@part 2 East\na weight=11\nb weight=11\nc weight=8\na -- b -- c');
  const problem = pose(file, 3);
  const solution = solutionOf(problem, 3, Int32Array.of(0, 1, 2), {
    lowerBound: 11,
    certificate: { kind: 'heaviest' },
  });
  expect(resultWords(file, problem, solution).notes.join()).toContain('part 2 "East" is 20% below its target');
});

test.each([
  ['lightest', 'Slack gives up the greatest lightest part found, 5, for a smaller cut.'],
  ['spread', 'Slack gives up the least spread found, 2, for a smaller cut.'],
])('a %s that slack has made worse is not called the best found', (objective, says) => {
  const weights = 'a weight=4\nb\nc weight=2\nd weight=5';
  const file = readGraph(`@objective ${objective}\n@slack 100%\n${weights}\na -- b\nb -- c weight=5\nc -- d weight=9`);
  const problem = pose(file, 2);
  const words = resultWords(file, problem, solve(problem, {}).solution);
  expect(words.headline).toBe('Within the slack');
  expect(words.proof).toContain(says);
});

test('every result verifies as JSON, with decimal weights and shares too', async () => {
  const amount = fc.integer({ min: 0, max: 999 }).map((cents) => cents / 100);
  const shares = fc.array(fc.constantFrom(0.3, 1, 3, 7), { minLength: 2, maxLength: 3 });
  const objective = fc.constantFrom('heaviest', 'lightest', 'spread');
  const property = fc.asyncProperty(
    fc.array(amount, { minLength: 5, maxLength: 8 }),
    shares,
    objective,
    async (weights, shares, objective) => {
      const graph = fromEdges(
        weights.map((_, v) => [v, (v + 1) % weights.length]),
        { weights },
      );
      const result = await solveWithLibrary(graph, { shares, objective, effort: 'quick' });
      expect(await verify(graph, result)).toMatchObject({ faults: [], result: { objective: result.objective } });
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 60 });
});
