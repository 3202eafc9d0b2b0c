import { describe, expect, test } from 'vitest';
import { separatorRulesOut } from '../../src/certificate/counting';
import { leastLimit } from '../../src/certificate/limit';
import { buildGraph } from '../../src/graph/build';
import { piecesWithout } from '../../src/graph/pieces';
import { paperStartFault } from '../../src/solver/paper/paper';
import cases from './cases.json';
import { checkedRun, expectWithin, label } from './support';

const run = ({ n, edges, k, initial }: (typeof cases)[number]) =>
  checkedRun(buildGraph(n, edges.flat()), k, Int32Array.from(initial));

/** The steps that a case's `expect` allows to come first. */
function allowedFirstSteps(expected: string): string[] {
  const patterns: [RegExp, (match: string[]) => string][] = [
    [/stop (T\d)/g, ([, rule]) => `stop ${rule}`],
    [/stops at once/g, () => 'stop half'],
    [/stops at a star/g, () => 'stop star'],
    [/^(Approx-3 )?Merge/g, () => 'merge'],
    [/^(Approx-3 )?Pull/g, () => 'pull'],
    [/even split/g, () => 'even-split'],
    [/Bridge-(\d) branch (\w)/g, ([, bridge, branch]) => `bridge-${bridge} ${branch}`],
    [/branch C is also fine/g, () => 'bridge-2 C'],
    [/Bridge-3, the (V\d side)/g, ([, side]) => `bridge-3 ${side}`],
    [/then largest parts are split/g, () => 'split'],
    [/star with/g, () => 'split star'],
  ];
  return patterns.flatMap(([pattern, step]) => [...expected.matchAll(pattern)].map(step));
}

describe.each(cases)('$name', (example) => {
  const { n, edges, k, initial, optimum, expect: expected } = example;

  test('ends within its guarantee of the bound and of the optimum', () => {
    expect(paperStartFault(buildGraph(n, edges.flat()), k, Int32Array.from(initial))).toBeNull();
    const { size, guarantee, lowerBound } = run(example);
    expect(lowerBound).toBeLessThanOrEqual(optimum);
    expect(size).toBeGreaterThanOrEqual(optimum);
    expectWithin(size, guarantee, lowerBound);
    if (/optimal/.test(expected)) expect(size).toBe(optimum);
  });

  test(expected, () => {
    const { size, separator, trace } = run(example);
    const [start, first] = trace;
    expect(allowedFirstSteps(expected)).toContain(label(first));

    const byRank = [...start.sizes.keys()].sort((p, q) => start.sizes[p] - start.sizes[q]);
    const partsIn = (pattern: RegExp) =>
      [...expected.matchAll(pattern)].map((match) => match.slice(1).map((rank) => byRank[Number(rank) - 1]));
    const flows = first.moves.map(([, from, to]) => [from, to]);
    for (const flow of partsIn(/Pull from V(\d) into V(\d)/g)) expect(flows).toEqual(flows.map(() => flow));
    if (first.operation === 'merge')
      expect(partsIn(/Merge of V(\d) and V(\d)/g)).toContainEqual(flows.find(([from]) => from !== byRank[k - 1]));

    const stated = /size (\d+), S=(\[.*\]), bound (\d+)/.exec(expected);
    if (!stated) return;
    expect([size, separator]).toEqual([Number(stated[1]), JSON.parse(stated[2])]);
    const { pieceSizes } = piecesWithout(buildGraph(n, edges.flat()), separator);
    expect(leastLimit(separatorRulesOut(pieceSizes, separator.length, n, k), 0, n)).toBe(Number(stated[3]));
  });
});

test('the 70 cases reach every operation, branch and stop rule', () => {
  expect(cases).toHaveLength(70);
  const reached = new Set(
    cases.flatMap((example) => run(example).trace.map((step) => `${step.algorithm} ${label(step)}`)),
  );
  const of = (algorithm: string, steps: string) => steps.split(', ').map((step) => `${algorithm} ${step}`);
  expect(reached).toEqual(
    new Set([
      ...of('approx-3', 'start, merge, pull, stop half, stop star'),
      ...of('half-k', 'split, split star, stop half, stop star'),
      ...of('approx-4', 'start, merge, pull, even-split'),
      ...of('approx-4 bridge-1', 'A, B, C'),
      ...of('approx-4 bridge-2', 'A, B, C'),
      ...of('approx-4 bridge-3', 'V3 side, V4 side'),
      ...of('approx-4 stop', 'T0, T1, T2, T3, T4, T5, T6, T7, T8'),
    ]),
  );
});
