import { describe, expect, test } from 'vitest';
import { metisPath, useCli } from '../support/cli';

const cli = useCli();
const ZONES = 'a -- b -- c -- d -- e -- f\n';
const TABLE = 'id,pop,jobs,town,plan\na,1.5,1,N,01\nb,1,1,N,01\nc,1,0,N,02\nd,1,0,S,02\ne,1,1,S,02\nf,0.5,1,S,02\n';
const verified = (result) => {
  cli.write({ 'r.json': JSON.stringify(result) });
  return cli.run('verify g.graph r.json');
};

describe('a result', () => {
  test('records every rule and how the file was read, so verify needs no flags', () => {
    cli.write({ 'g.graph': ZONES, 't.csv': TABLE });
    const flags =
      '--data t.csv --weight pop -k 2 --tolerance 20 --balance jobs:0 --keep-whole town --apart a,f --part 1:East';
    const result = cli.json(`solve g.graph ${flags}`);
    expect(result).toMatchObject({
      size: 3.5,
      lightest: 2.5,
      splits: 0,
      objective: { name: 'cut', value: 1, bound: 1, optimal: true },
      problem: { k: 2, tolerance: 20, keepWhole: 'town', apart: [[0, 5]], reading: { data: 't.csv' } },
      parts: [{ target: 3, weights: { jobs: 2 } }, { name: 'East' }],
    });
    expect(verified(result)).toMatchObject({ status: 0, stdout: expect.stringContaining('Verified') });

    for (const [change, says] of [
      [{ problem: { ...result.problem, tolerance: 1 } }, 'limit of'],
      [{ problem: { ...result.problem, colour: 1 } }, 'does not know'],
      [{ problem: { ...result.problem, pins: [{ vertex: 9, part: 0 }] } }, 'not in the graph'],
      [{ objective: { ...result.objective, bound: 2 } }, "objective's bound"],
      [{ objective: { ...result.objective, name: 'spread' } }, '"objective" does not match'],
      [{ splits: 1 }, '"splits" is 1'],
      [{ lightest: 3 }, '"lightest" is 3'],
      [{ parts: result.parts.map((part) => ({ ...part, deviation: 0 })) }, '"parts" does not match'],
    ])
      expect(verified({ ...result, ...change })).toMatchObject({ status: 1, stderr: expect.stringContaining(says) });
  });

  test('must also keep a rule that the file has gained since', () => {
    cli.write({ 'g.graph': ZONES });
    const result = cli.json('solve g.graph -k 2');
    cli.write({ 'g.graph': `@together c, d\n${ZONES}` });
    expect(verified(result)).toMatchObject({ status: 1, stderr: expect.stringContaining('must be together') });
  });

  test('has the links, which its edges do not count', () => {
    cli.write({ 'g.graph': '4 2\n2\n1 3\n2\n\n', 'g.xyz': '0 0\n1 0\n2 0\n-1 0\n' });
    const result = cli.json('solve g.graph -k 2 --islands link');
    expect(result).toMatchObject({ edges: 2, links: [[0, 3]], size: 2, optimal: true });
    expect(verified(result).status).toBe(0);
    expect(verified({ ...result, links: [[2, 3]] }).stderr).toContain('"links" does not match');
  });
});

test.each([
  ['--shares 2,1', '2 parts of 4, 2.', 'The deviations are all 0%.'],
  ['-k auto --max-size 2.5', '3 parts of 2, 2, 2.', 'Optimal'],
  ['-k auto --min-size 2.5', '2 parts of 3, 3.', 'Every size is at least 3.'],
  ['-k 4 --objective lightest', '4 parts of', 'Optimal'],
])('solve %s', (flags, ...says) => {
  cli.write({ 'g.graph': ZONES });
  const { status, stdout } = cli.run(`solve g.graph ${flags}`);
  expect(status).toBe(0);
  for (const text of says) expect(stdout).toContain(text);
});

test('limits that cannot be met give the reason and the nearest limits', () => {
  cli.write({ 'g.graph': `@parts 2\n@tolerance 1%\n"Big County" weight=1500\n"Big County" -- b\nb weight=500\n` });
  const { status, stdout, stderr } = cli.run('solve g.graph --json');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(
    /^g\.graph:2:12: error: .*"Big County".* 500 to 1,500, which is a tolerance of 50%.*\[limits-impossible\]/,
  );
  expect(cli.run('check g.graph').stdout).toContain('[limits-impossible]');
  expect(cli.run('solve g.graph --tolerance 50').status).toBe(0);
});

test.each([
  ['--slack 1 --tolerance 1', 2, '--slack cannot stand beside --tolerance'],
  ['--shares 1,1,1', 2, 'one share for each'],
  ['--objective best', 2, 'heaviest, lightest, spread, cut'],
  ['--balance jobs', 2, 'such as VAP:5'],
  ['--keep-whole town', 1, '[no-such-column]'],
  ['--together a,z', 1, '[unknown-vertex]'],
])('solve -k 2 %s is refused', (flags, status, says) => {
  cli.write({ 'g.graph': ZONES });
  expect(cli.run(`solve g.graph -k 2 ${flags}`)).toEqual({ status, stdout: '', stderr: expect.stringContaining(says) });
});

test('a light island is warned of, and no longer once it is linked', () => {
  cli.write({ 'g.graph': `${ZONES}rock\n` });
  expect(cli.run('solve g.graph -k 2').stderr).toMatch(/warning: .*@islands link.*\[light-island\]/);
  expect(cli.run('solve g.graph -k 2 --islands link')).toMatchObject({
    stderr: '',
    stdout: expect.stringContaining('4, 3'),
  });
});

test('a plan in a column is verified and repaired against the rules', () => {
  cli.write({ 'g.graph': `@data t.csv\n${ZONES}`, 't.csv': TABLE });
  expect(cli.run('verify g.graph plan').stdout).toContain('2 parts of 4, 2.');
  const strict = cli.run('verify g.graph plan --tolerance 0');
  expect(strict).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Part 01 has size 2, below the limit of 3'),
  });
  expect(cli.json('solve g.graph --initial plan --tolerance 0').assignment).toEqual([0, 0, 0, 1, 1, 1]);
  expect(cli.run('verify g.graph plna').stderr).toContain('"plan"');
});

describe('in a pipeline', () => {
  test('"-" is standard input', () => {
    expect(JSON.parse(cli.run('solve - -k 2 --json', { input: 'from,to\na,b\nb,c\nc,d\n' }).stdout).size).toBe(2);
    cli.write({ 'g.graph': metisPath(4) });
    expect(cli.run('verify g.graph -', { input: '0\n0\n1\n1\n' }).status).toBe(0);
    expect(cli.run('check -', { input: 'a -> b' })).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^-:1:3/),
    });
    expect(cli.run('verify - -').status).toBe(2);
  });

  test('"-" is standard output, and no file of that name is written', () => {
    cli.write({ 'g.graph': metisPath(4) });
    expect(cli.run('solve g.graph -k 2 -o -')).toMatchObject({
      stdout: expect.stringMatching(/^(0\n0\n1\n1|1\n1\n0\n0)\n$/),
      stderr: expect.stringContaining('Optimal'),
    });
    expect(cli.run('convert - - --to metis -k 2', { input: 'graph { 1 -- 2 }' }).stdout).toContain(
      '% @parts 2\n2 1\n2\n1\n',
    );
    expect(() => cli.read('-')).toThrow();
  });
});
