import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { EvenpartError, fromEdges, load, parse, score, solve, verify } from '../../src/index';
import { metisPath, useCli } from '../support/cli';

const cli = useCli();
const example = (name) => path.join(root, 'examples', name);
const nine = () => parse(metisPath(9));
const attempt = async (action) => action();

test.each([
  ['us-states.graph', '-k 5 --slack 2 --seed 3', { k: 5, slack: 2, seed: 3 }],
  ['pins.graph', '', {}],
  ['hub.graph', '--algorithm paper --trace', { algorithm: 'paper', trace: true }],
])("the result for %s %s equals the command line's JSON", async (name, flags, options) => {
  const printed = cli.run(`solve ${name} ${flags} --json`, { cwd: example('') }).stdout;
  const graph = await load(example(name));
  const result = await solve(graph, options);
  expect(result).toEqual(JSON.parse(printed));
  expect(await verify(graph, result)).toMatchObject({ ok: true, faults: [], result: { size: result.size } });
});

test('load takes other formats and a weight', async () => {
  cli.write({ 'g.dot': 'graph { a [pop=3]; b [pop=1]; c [pop=2]; a -- b -- c }' });
  const graph = await load(cli.pathOf('g.dot'), { weight: 'pop' });
  expect(graph).toMatchObject({ vertices: 3, edges: 2, names: ['a', 'b', 'c'], weight: 'pop' });
  expect(await solve(graph, { k: 2 })).toMatchObject({ size: 3, weight: 'pop', optimal: true });
});

describe('fromEdges', () => {
  test('takes indices, with exact decimals', async () => {
    const edges = [
      [0, 1, 0.1],
      [1, 2, 0.2],
    ];
    const graph = fromEdges(edges, { weights: new Float64Array([0.1, 0.2, 0.3]) });
    expect([graph.names, graph.weights(), graph.edgeList()]).toEqual([null, [0.1, 0.2, 0.3], edges]);
    expect(await solve(graph, { k: 2 })).toMatchObject({ size: 0.3, cut: 0.2, optimal: true });
  });

  test.each([{ b: 2, a: 1, c: 0 }, new Map(Object.entries({ b: 2, a: 1, c: 0 }))])('takes names', (weights) => {
    const graph = fromEdges([['a', 'b']], { weights });
    expect([graph.names, graph.weights(), graph.edges]).toEqual([['b', 'a', 'c'], [2, 1, 0], 1]);
  });

  test('says what it drops', () => {
    const graph = fromEdges(Array.of([0, 1], [1, 1], [0, 1]));
    expect(graph.diagnostics.map(({ code }) => code)).toEqual(['dropped-loops', 'dropped-repeats']);
  });
});

test.each([
  ['unknown-vertex', '99', () => solve(nine(), { k: 2, pins: [{ vertex: 99, part: 0 }] })],
  ['unknown-vertex', '"x"', () => solve(parse('a -- b'), { k: 2, pins: [{ vertex: 'x', part: 0 }] })],
  ['unknown-vertex', '7', () => fromEdges([[0, 7]], { weights: [1, 1, 1] })],
  ['unknown-vertex', '-1', () => fromEdges([[0, -1]])],
  ['unknown-vertex', '0.5', () => fromEdges([[0, 0.5]])],
  ['unknown-vertex', '"b"', () => fromEdges([[0, 'b']])],
  ['missing-weight', '"b"', () => fromEdges([['a', 'b']], { weights: { a: 1 } })],
  ['negative-weight', '-2', () => fromEdges([[0, 1]], { weights: [1, -2] })],
  ['bad-number', 'NaN', () => fromEdges([[0, 1]], { weights: [1, NaN] })],
  ['bad-number', '0', () => fromEdges([[0, 1, 0]])],
  ['limit-exceeded', '4000000001', () => fromEdges([[0, 4e9]])],
  ['bad-option', 'null', () => fromEdges(null)],
  ['bad-option', '[0]', () => fromEdges([[0]])],
  ['bad-option', '"fast"', () => solve(nine(), { k: 2, effort: 'fast' })],
  ['bad-option', '2.5', () => solve(nine(), { k: 2.5 })],
  ['bad-option', '"2"', () => solve(nine(), { k: '2' })],
  ['bad-option', '-1', () => solve(nine(), { k: 2, slack: -1 })],
  ['bad-option', '1.5', () => solve(nine(), { k: 2, pins: [{ vertex: 0, part: 1.5 }] })],
  ['bad-option', 'Did you mean timeLimit?', () => solve(nine(), { k: 2, timelimit: 1 })],
  ['bad-option', 'where the graph is read', () => solve(nine(), { k: 2, weight: 'pop' })],
  ['bad-option', 'How many parts?', () => solve(nine())],
  ['bad-option', 'not 2', () => solve(nine(), 2)],
  ['bad-option', 'await it', () => solve(load(example('hub.graph')))],
  ['bad-option', '42', () => parse(42)],
  ['bad-option', '"x"', () => verify(nine(), [0, 'x'])],
  ['wrong-length', '2 part numbers', () => solve(nine(), { k: 2, initial: [0, 1] })],
  ['too-many-parts', '10 parts', () => solve(nine(), { k: 10 })],
  ['pins-impossible', 'impossible', () => solve(nine(), { k: 2, pins: [{ vertex: 0, part: 5 }] })],
  ['bad-directive', 'line 2:8', () => parse('a -- b\n@parts x')],
  ['unreadable', 'nowhere.graph', () => load('nowhere.graph')],
])('throws %s, quoting %s', async (code, quote, action) => {
  const error = await attempt(action).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(EvenpartError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(quote) });
});

test('keeps pins that are given by index or by name', async () => {
  const pins = [
    { vertex: 'a', part: 1 },
    { vertex: 2, part: 1 },
  ];
  expect((await solve(parse('a -- b -- c -- d'), { k: 2, pins })).assignment).toEqual([1, 1, 1, 0]);
});

test('repairs a list, a result or a file', async () => {
  const start = [1, 1, 1, 1, 1, 0, 0, 0, 0];
  const result = await solve(nine(), { initial: start.with(0, -1) });
  cli.write({ 'g.part.2': start.join('\n') });
  for (const initial of [result, cli.pathOf('g.part.2')])
    expect((await solve(nine(), { initial })).assignment).toEqual(start);
});

test('verify answers a wrong plan with its faults', async () => {
  const result = await solve(nine(), { k: 3 });
  const codesOf = async (plan) => (await verify(nine(), plan)).faults.map(({ code }) => code);
  expect(await codesOf({ ...result, cut: 1 })).toEqual(['wrong-result']);
  expect(await codesOf([0, 0, 1, 1, 1, 1, 0, 0, 0])).toEqual(['part-in-pieces']);
  expect((await verify(nine(), [0, 1, 1, 1, 1, 1, 1, 1, 1])).result).toMatchObject({ size: 8, lowerBound: 5 });
});

test('reports progress, and gives the best so far when it is aborted', async () => {
  const graph = await load(example('texas-counties.graph'));
  const stopper = new AbortController();
  const seen = [];
  const onProgress = (fraction, best) => best && seen.push([fraction, best.size]) && stopper.abort();
  const result = await solve(graph, { k: 7, effort: 'thorough', signal: stopper.signal, onProgress });
  expect(seen).toHaveLength(1);
  expect(seen[0][0]).toBeLessThan(1);
  expect(result.size).toBeLessThanOrEqual(seen[0][1]);
  expect((await verify(graph, result)).ok).toBe(true);
});

test('a result verifies with the pins that it records', async () => {
  const graph = parse('a -- b -- c -- d');
  const result = await solve(graph, { k: 2, lock: 0, pins: [{ vertex: 0, part: 0 }] });
  expect(await verify(graph, result)).toMatchObject({ ok: true, result: { assignment: [0, 1, 1, 1] } });
});

test('a start may give no vertex a part', async () => {
  expect(await solve(parse('a -- b -- c -- d'), { k: 2, initial: [-1, -1, -1, -1] })).toMatchObject({ size: 2 });
});

test("score takes any plans, and equals the command line's JSON", async () => {
  cli.write({ 'g.graph': 'a -- b -- c -- d', mine: 'a 1\nb 2\nc 2\nd 1\n' });
  const graph = await load(cli.pathOf('g.graph'));
  expect(await score(graph, [cli.pathOf('mine')], { tolerance: 5 })).toEqual(
    cli.json('score g.graph mine --tolerance 5'),
  );
  const { plans } = await score(graph, [await solve(graph, { k: 2 }), [0, 0, -1, 1]]);
  expect(plans).toMatchObject([
    { name: 'Plan 1', valid: true },
    { name: 'Plan 2', valid: false, unassigned: 1, faults: [{ code: 'missing-vertex' }] },
  ]);
  await expect(score(graph, [0, 0, 1, 1])).rejects.toThrow('score needs a list of plans');
});

test('a graph gives one objective as a word, and its rules can be given back as options', async () => {
  const graph = parse('@parts 2\n@objective spread\na -- b -- c');
  expect(graph.rules).toEqual({ k: 2, objective: 'spread' });
  expect((await solve(graph, { ...graph.rules, center: { a: 1 } })).assignment[0]).toBe(1);
});
