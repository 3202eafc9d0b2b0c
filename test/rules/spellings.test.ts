// Rules mixed at random, as users give them: as directives, as the library's options and as flags.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { neighboursOf } from '../../src/graph/graph';
import { load, solve, verify } from '../../src/index';
import { OBJECTIVE_NAMES, RULES } from '../../src/problem/options';
import { pose } from '../../src/problem/pose';
import { smallFiles } from '../support/arbitraries';
import { bruteForceBest, compareValues } from '../support/bruteForce';
import { useCli } from '../support/cli';

const cli = useCli();
const nameOf = (v) => `v${v}`;

/** A `.graph` file has no place for the borders' lengths, which compactness needs. */
const files = smallFiles({
  objectives: OBJECTIVE_NAMES.filter((name) => name !== 'compactness'),
  mostNamed: 2,
  maxVertices: 7,
  minVertices: 2,
});

function writeGraph({ graph, attributes, coordinates, initial }, directives) {
  const vertices = [...graph.weights.keys()];
  const at = (v) => (coordinates ? ` at=${coordinates[2 * v]},${coordinates[2 * v + 1]}` : '');
  const edgesOf = (v) =>
    [...neighboursOf(graph, v)].flatMap((u, i) =>
      u > v ? `${nameOf(v)} -- ${nameOf(u)} weight=${graph.edgeWeights?.[graph.offsets[v] + i] ?? 1}` : [],
    );
  const lines = [
    '@data g.csv id',
    ...directives,
    ...vertices.map((v) => `${nameOf(v)} weight=${graph.weights[v]}${at(v)}`),
    ...vertices.flatMap(edgesOf),
  ];
  const columns = [...attributes, { name: 'old', values: vertices.map((v) => (initial?.[v] >= 0 ? initial[v] : '')) }];
  const rows = vertices.map((v) => [nameOf(v), ...columns.map(({ values }) => values[v])]);
  cli.write({ 'g.graph': lines.join('\n'), 'g.csv': [['id', ...columns.map(({ name }) => name)], ...rows].join('\n') });
}

/** The rules with vertices by name, then each as the words of one directive and of one flag. */
function spell({ rules, pins, initial }, k) {
  const named = ({ vertex, part }) => ({ vertex: nameOf(vertex), part });
  const sets = (all) => all?.map((set) => set.map(nameOf));
  const given = {
    ...rules,
    k,
    together: sets(rules.together),
    apart: sets(rules.apart),
    centre: rules.centre?.map(named),
    initial: initial && 'old',
  };
  const options = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined && value.length !== 0),
  );
  const items = Object.entries(options).flatMap(([name, value]) =>
    RULES[name].type
      .print(value)
      .split('\n')
      .map((text) => [RULES[name].flag, text]),
  );
  items.push(...pins.map(({ vertex, part }) => ['pin', `${nameOf(vertex)} ${part}`]));
  const asFlag = (flag, text) =>
    flag === 'require'
      ? text
      : ['balance', 'centre', 'pin'].includes(flag)
        ? text.replace(' ', ':')
        : text.replace(/,? /g, ',');
  return {
    options: { ...options, pins: pins.map(named), initial: initial && { column: 'old' } },
    directives: items.map(([flag, text]) => `@${flag} ${text}`),
    flags: items.map(([flag, text]) => `--${flag}=${asFlag(flag, text)}`),
  };
}

async function solveFile(options) {
  try {
    return await solve(await load(cli.pathOf('g.graph')), { effort: 'quick', threads: 1, ...options });
  } catch (error) {
    if (error.name !== 'EvenpartError') throw error;
    return { code: error.code };
  }
}

/** A column without a part 0 counts from 1, and one without a part is no plan. */
const startsAsWritten = ({ stated: { initial }, k }) =>
  !initial || (k !== 'auto' && new Set(initial.filter((p) => p >= 0)).size === k);

test('directives and options give the plan of brute force, and it verifies', async () => {
  let solved = 0;
  const property = fc.asyncProperty(files.filter(startsAsWritten), async ({ stated, k }) => {
    const { options, directives } = spell(stated, k);
    writeGraph(stated, directives);
    const byDirectives = await solveFile({});
    writeGraph(stated, []);
    const result = await solveFile(options);
    expect(result.assignment).toEqual(byDirectives.assignment);
    if (['conflicting-rules', 'bad-option'].includes(result.code)) return;

    const problem = pose(stated, k);
    const best = bruteForceBest(problem);
    expect(best ? undefined : 'impossible').toBe(result.code?.replace(/.*-impossible|too-many-.*/, 'impossible'));
    if (!best) return;
    const values = result.objectives.map(({ value }, i) => {
      const share = problem.objectives[i].equalShare ?? 1;
      return share === 1 ? value : Math.round(value * share);
    });
    if (stated.graph.weights.every((weight) => weight < 2 ** 40))
      expect(compareValues(problem, values, best.values)).toBe(0);
    const stored = JSON.parse(JSON.stringify(result));
    expect((await verify(await load(cli.pathOf('g.graph')), stored)).faults).toEqual([]);
    solved++;
  });
  await fc.assert(property, { seed: 18, numRuns: 250 });
  expect(solved).toBeGreaterThan(60);
});

test('flags give the same as options', async () => {
  const property = fc.asyncProperty(files.filter(startsAsWritten), async ({ stated, k }) => {
    const { options, flags } = spell(stated, k);
    writeGraph(stated, []);
    const { status, stdout } = cli.run(['solve', 'g.graph', '--effort=quick', '--json', ...flags]);
    expect(status === 0 ? JSON.parse(stdout).assignment : undefined).toEqual((await solveFile(options)).assignment);
  });
  await fc.assert(property, { seed: 19, numRuns: 25 });
});
