import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { SAMPLES } from '../interchange/support';
import { FORMATS } from '../../src/formats/detection/formats';
import { metisPath, useCli } from '../support/cli';

const cli = useCli();
const RING = '@parts 2\na -- b -- c -- d -- e -- f -- a\n';

test('--json prints the fields of the result', () => {
  cli.write({ 'g.graph': metisPath(12) });
  const { assignment, ...result } = cli.json('solve g.graph -k 3');
  expect(result).toEqual({
    objectives: [result.objective, expect.objectContaining({ name: 'cut', value: 2, bound: 2, optimal: true })],
    version: 1,
    vertices: 12,
    edges: 11,
    k: 3,
    size: 4,
    lowerBound: 4,
    ratio: 1,
    optimal: true,
    guarantee: '1',
    cut: 2,
    parts: Array(3).fill({ size: 4, vertices: 4, target: 4, deviation: 0 }),
    certificate: { kind: 'average' },
    lightest: 4,
    objective: { name: 'heaviest', value: 4, bound: 4, optimal: true, certificate: { kind: 'average' } },
    problem: { k: 3, objective: 'heaviest', islands: 'keep' },
  });
  expect(assignment.join('')).toMatch(/^(\d)\1{3}(\d)\2{3}(\d)\3{3}$/);
});

test('the text gives the sizes, the certificate, the dialect and the parts', () => {
  cli.write({ 'g.graph': '@parts 2\na -- "b c"\n"b c" -- "\u001b[2J" -- d\n' });
  const { status, stdout, stderr } = cli.run('solve g.graph');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^2 parts of 2, 2\. Cut 1\.\nOptimal: 4 vertices in 2 parts need a part of 2\.\n/);
  expect(stdout).toContain('Read as a named graph: 4 vertices, 3 edges.');
  expect(stdout).toContain('size 2: a, "b c"\n');
  expect(stdout).not.toContain('\u001b');
});

test('-k overrides @parts, and the same seed gives the same result', () => {
  cli.write({ 'g.graph': RING });
  expect([cli.json('solve g.graph').k, cli.json('solve g.graph -k 3').k]).toEqual([2, 3]);
  expect(cli.json('solve g.graph --seed 7')).toEqual(cli.json('solve g.graph --seed 7'));
});

test('decimal weights are shown as typed, and "none" counts vertices', () => {
  cli.write({ 'g.graph': 'a weight=0.1\nb weight=0.2\nc weight=0.3\na -- b -- c\n' });
  expect(cli.json('solve g.graph -k 2')).toMatchObject({ size: 0.3, lowerBound: 0.3, names: ['a', 'b', 'c'] });
  expect(cli.json('solve g.graph -k 2 --weight none')).toMatchObject({ size: 2, weight: 'none' });
});

test('--weight picks among the weights of a METIS file', () => {
  cli.write({ 'g.graph': '2 1 010 2\n1 7 2\n2 3 1\n' });
  expect([cli.json('solve g.graph -k 2').size, cli.json('solve g.graph -k 2 --weight 2').size]).toEqual([2, 7]);
});

test('pins are kept, and their cost is told', () => {
  cli.write({ 'g.graph': '@parts 2\n@pin a 1\n@pin b 0\na -- b -- c -- d\n' });
  expect(cli.json('solve g.graph')).toMatchObject({ assignment: [1, 0, 0, 0], guarantee: null, lowerBound: 2 });
  expect(cli.run('solve g.graph').stdout).toContain('The pins cost 1');
});

test('--slack overrides @slack, and buys a smaller cut', () => {
  cli.write({ 'g.graph': '@slack 25%\na -- b -- c -- a\nc -- d\nd -- e, f, g, h\ne -- f -- g -- h -- e\n' });
  expect(cli.json('solve g.graph -k 2')).toMatchObject({ size: 5, cut: 1, ratio: 1.25 });
  expect(cli.json('solve g.graph -k 2 --slack 0%').size).toBe(4);
});

test('--trace ends with the rule that stopped the paper', () => {
  cli.write({ 'g.graph': RING });
  expect(cli.json('solve g.graph -k 3 --algorithm paper --trace').trace.at(-1).operation).toBe('stop');
  expect(cli.run('solve g.graph -k 3 --algorithm paper --trace').stdout).toMatch(/\d+\. approx-3 stop/);
});

test.each(Object.entries(SAMPLES))('%s is solved directly: gzipped, or under any name', (format, text) => {
  const name = `g.${FORMATS[format].extensions[0]}`;
  cli.write({ [name]: text, [`${name}.gz`]: gzipSync(text), 'g.txt': text });
  for (const file of [name, `${name}.gz`, 'g.txt'])
    expect(cli.json(`solve ${file} -k 2`)).toMatchObject({ vertices: 4, edges: 4, size: 2 });
});

test('a gzipped .graph is read too', () => {
  cli.write({ 'g.graph.gz': gzipSync(RING) });
  expect(cli.json('solve g.graph.gz').size).toBe(3);
});

test.each([
  ['', '', /g\.graph:1:1: error: .*(empty|no vertices)/],
  ['a -- b\n', '-k 3', /g\.graph:1:1: error: .*3/],
  ['a -- b\nc -- d\n', '-k 1', /2 components.*line 1.*line 2/],
  ['3 2\n2\n1 9\n2\n', '-k 2', /g\.graph:3:3: error: .* \[neighbour-out-of-range\]/],
  ['a -- b -- c\n', '-k 3 --algorithm paper --tolerance 5', /no limits/],
  ['@pin a 0\n@pin c 0\n@pin b 1\na -- b -- c\n', '-k 2', /g\.graph:\d:\d+: error: .*impossible/i],
])('%j with "%s" exits 1', (text, options, message) => {
  cli.write({ 'g.graph': text });
  expect(cli.run(`solve g.graph ${options}`)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each([
  ['missing.graph', 'Cannot read missing.graph: there is no such file'],
  ['.', 'Cannot read .: it is a folder'],
])('%s cannot be read', (file, message) => {
  expect(cli.run(`solve ${file} -k 2`)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

describe('-o', () => {
  test.each([
    [metisPath(2), 'g.graph.part.2', /^(0\n1|1\n0)\n$/],
    ['a -- "b c"', 'g.graph.part.2', /^a \d\n"b c" \d\n$/],
    ['a -- b', 'out.csv', /^vertex,part\na,\d\nb,\d\n$/],
    ['a -- b', 'out.json', /"lowerBound": 1,/],
    ['a -- b', 'out.dot', /"a" -- "b" \[style=dashed/],
  ])('%j is saved to %s', (text, name, content) => {
    cli.write({ 'g.graph': text });
    expect(cli.run(`solve g.graph -k 2 -o ${name}`)).toMatchObject({ status: 0, stderr: '' });
    expect(cli.read(name)).toMatch(content);
  });

  test('a path that cannot be written is refused before the search', () => {
    cli.write({ 'g.graph': RING });
    const { status, stdout, stderr } = cli.run('solve g.graph --json -o nowhere/out');
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toContain('Cannot save nowhere/out: there is no such file or folder');
  });
});

describe('--initial', () => {
  test('an optimal start stays as it is, and gives the k', () => {
    cli.write({ 'g.graph': metisPath(6), start: '2\n2\n0\n0\n1\n1\n' });
    expect(cli.json('solve g.graph --initial start').assignment).toEqual([2, 2, 0, 0, 1, 1]);
    expect(cli.run('solve g.graph --initial start').stdout).toContain('Moved 0 of 6 vertices');
  });

  test('empty and broken parts are repaired', () => {
    cli.write({ 'g.graph': metisPath(6), 'g.graph.part.3': '0\n0\n1\n1\n0\n0\n' });
    expect(cli.run('solve g.graph --initial g.graph.part.3 -o g.graph.part.3').stdout).toContain('Moved 2 of 6');
    expect(cli.json('verify g.graph g.graph.part.3')).toMatchObject({ k: 3, size: 2 });
  });

  test('a start from before an edit only gives warnings', () => {
    cli.write({ 'g.graph': RING, start: 'a 1\nb 1\nc 1\nd 0\ne 0\ngone 0\n' });
    const { status, stdout, stderr } = cli.run('solve g.graph --initial start --json');
    expect([status, JSON.parse(stdout).assignment]).toEqual([0, [1, 1, 1, 0, 0, 0]]);
    expect(stderr).toMatch(/start:6:1: warning: .*\[unknown-name\]/);
  });

  test('a result serves as a start', () => {
    cli.write({ 'g.graph': RING });
    const { assignment } = cli.json('solve g.graph -k 3 -o start.json');
    expect(cli.json('solve g.graph --initial start.json --seed 9').assignment).toEqual(assignment);
  });

  test.each(['0\n1\n', 'x 0\ny 1\n'])("another graph's partition %j is refused", (start) => {
    cli.write({ 'g.graph': RING, start });
    expect(cli.run('solve g.graph --initial start')).toMatchObject({ status: 1, stdout: '' });
  });
});
