import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { useCli } from '../support/cli';

const cli = useCli();
const inputs = (...names) =>
  cli.write(
    Object.fromEntries(
      names.map((name) => [name, fs.readFileSync(new URL(`../fixtures/inputs/${name}`, import.meta.url))]),
    ),
  );
const TOWN = {
  'g.graph': '@data g.csv\n@weight pop\na -- b -- c -- d -- e -- f\n',
  'g.csv':
    'vertex,pop,young,county,town,old\na,2,2,X,P,01\nb,2,1,X,P,01\nc,2,0,X,Q,01\nd,2,0,Y,Q,01\ne,2,1,Y,R,02\nf,2,1,Y,R,02\n',
  'mine.csv': 'name,district,note\na,North,"x, y"\nb,South,\nc,North,\nd,South,\ne,South,\nf,South,end\n',
};
const figures = ({ objectives }) =>
  Object.fromEntries(objectives.map(({ name, column = '', value }) => [name + column, value]));

describe('score', () => {
  test('gives every figure of each plan, valid or not, under its own labels', () => {
    cli.write(TOWN);
    const { plans } = cli.json(
      'score g.graph old mine.csv --keep-whole county --keep-whole town --columns young,young/pop',
    );
    expect(plans).toMatchObject([
      { name: 'old', valid: true, faults: [], unassigned: 0, k: 2, size: 8, lightest: 4, cut: 1 },
      { name: 'mine.csv', valid: false, faults: [{ code: 'part-in-pieces' }, { code: 'part-in-pieces' }], cut: 3 },
    ]);
    expect(plans[0].parts[0]).toMatchObject({ name: '01', pieces: 1, columns: { young: 3, 'young/pop': 0.375 } });
    expect(plans[1].faults[0].message).toMatch(/^Part "North" is in 2 pieces/);
    expect(figures(plans[0])).toMatchObject({ change: 0, distance: 10, splitscounty: 1, splitstown: 0, spread: 4 });
    expect(figures(plans[1])).toMatchObject({ change: 4, splitscounty: 1, 'split-groupstown': 2 });
  });

  test('prints them side by side, with the faults after them', () => {
    cli.write(TOWN);
    const { status, stdout } = cli.run('score g.graph old mine.csv -k 3 --require young>=3');
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /\nCut +1 \* +3\n[^]*old is not valid:\n.*the rules ask for 3[^]*does not hold in part 02 \(2\)/,
    );
  });

  test('bounds the size of a plan that leaves out what weighs nothing', () => {
    cli.write({ 'g.graph': '4 3 10\n3 2\n2 1 3\n2 2 4\n0 3\n', 'p.txt': '0\n1\n1\nZZ\n' });
    cli.run('score g.graph p.txt -o r.html');
    expect(cli.read('r.html')).toMatch(/No plan in 2 parts has a heaviest part below 4:.*In this plan it is 4\./);
  });

  test('saves its tables, and a report', () => {
    cli.write(TOWN);
    cli.run('score g.graph old --keep-whole county --split-groups s.csv --cut-edges c.csv -o r.html');
    expect(cli.read('s.csv')).toBe('column,group,part,weight,vertices\ncounty,Y,"02",4,2\ncounty,Y,"01",2,1\n');
    expect(cli.read('c.csv')).toBe('from,to,from_part,to_part,weight,id\nd,e,"01","02",1,\n');
    expect(cli.read('r.html')).toMatch(
      /Split groups of county[^]*No plan in 2 parts has a heaviest part below 6[^]*Rules/,
    );
    cli.run('score g.graph old mine.csv --summary t.csv --columns young/pop');
    expect(cli.read('t.csv')).toMatch(/^plan,part,.*young\/pop.*faults\n(old,.*\n){2}(mine.csv,.*in 2 pieces.*\n){2}$/);
  });

  test('names the cut edges by their own ids', () => {
    cli.write({
      'n.inp': '[JUNCTIONS]\nJ1 0 1\nJ2 0 1\nJ3 0 1\n[PIPES]\nP1 J1 J2 1 1 1\nP2 J2 J3 1 1 1\n',
      p: '1\n1\n2\n',
    });
    expect(cli.run('score n.inp p --cut-edges -').stdout).toContain('\nJ2,J3,1,2,1,P2\n');
  });

  test.each([
    ['old bad.csv', 1, 'bad.csv:3:1: error: Expected a part'],
    ['old nothing', 1, 'There is no file or column "nothing"'],
    ['old --columns young/county', 1, '"county" holds text'],
    ['old --split-groups s.csv', 1, 'needs a column to keep whole'],
    ['old mine.csv -o out.csv', 2, 'can hold only one plan'],
    ['mine.csv -o mine.csv', 2, 'that is being read'],
  ])('%s is refused', (words, status, says) => {
    cli.write({ ...TOWN, 'bad.csv': 'name,part\na,1\nb,NA\nc,1\nd,2\ne,2\nf,2\n' });
    expect(cli.run(`score g.graph ${words}`)).toEqual({ status, stdout: '', stderr: expect.stringContaining(says) });
  });
});

describe('a real plan', () => {
  test.each(['plan-blank.csv', 'plan-zz.csv', 'plan-0.csv --unassigned 0'])('%s leaves the lake out', (words) => {
    inputs('lake.geojson', words.split(' ')[0]);
    expect(cli.run(`verify lake.geojson ${words} --weight pop -o r.json`)).toEqual({
      status: 0,
      stdout: expect.stringContaining('2 parts of 20, 20.'),
      stderr: expect.stringContaining('2 vertices are unassigned'),
    });
    expect(cli.json('verify lake.geojson r.json')).toMatchObject({
      valid: true,
      unassigned: 2,
      size: 20,
      labels: ['1', '2'],
    });
  });

  test('with a part 0 that weighs nothing gets a hint', () => {
    inputs('lake.geojson', 'plan-0.csv');
    expect(cli.run('score lake.geojson plan-0.csv --weight pop').stderr).toContain('--unassigned 0');
  });

  test.each(['plan.zip', 'plan.xlsx'])('may come as %s', (name) => {
    inputs('row.geojson', name);
    expect(cli.json(`verify row.geojson ${name}`).k).toBe(2);
  });

  test('may give an island to any part', () => {
    inputs('ferry.geojson');
    expect(cli.run('verify ferry.geojson ward --weight pop')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('21, 20'),
    });
  });

  test('is drawn under its labels', () => {
    inputs('row.geojson');
    cli.run('verify row.geojson ward -o out.svg');
    expect(
      cli
        .read('out.svg')
        .match(/(?<=>)[^<]+(?=<\/text>)/g)
        .sort(),
    ).toEqual(['1', '2', 'Part 1: 2 (0%)', 'Part 2: 2 (0%)']);
  });

  test('is repaired in its own file, with the least change', () => {
    cli.write(TOWN);
    const { stdout } = cli.run('solve g.graph --initial mine.csv --tolerance 0 --objective change -o mine.csv');
    expect(stdout).toMatch(/^[^.]* 2\. Optimal[^]*Moved 1 of 6 .* a weight of 2 /);
    expect(cli.read('mine.csv')).toBe(TOWN['mine.csv'].replace('b,South', 'b,North'));
  });

  test('is saved though it is not valid, and says so', () => {
    cli.write(TOWN);
    expect(cli.run('verify g.graph mine.csv -o r.json').status).toBe(1);
    expect(JSON.parse(cli.read('r.json'))).toMatchObject({ valid: false, labels: ['North', 'South'] });
    expect(cli.run('verify g.graph r.json').status).toBe(1);
  });
});

test('--save-nearest gives the nearest plan, without bounds, and still fails', () => {
  cli.write(TOWN);
  const { status, stdout, stderr } = cli.run('solve g.graph -k 4 --tolerance 1 --save-nearest --json -o near');
  expect([status, stderr]).toEqual([1, expect.stringContaining('[limits-impossible]')]);
  expect(JSON.parse(stdout)).toMatchObject({ name: 'Nearest', valid: false, k: 4, size: 4 });
  expect(stdout).not.toContain('optimal');
  expect(cli.json('score g.graph near').plans[0].size).toBe(4);
});

describe('a result', () => {
  const FLAGS =
    '--tolerance 40 --objective change,distance --center a:0 --pin f:1 --require young>=1 --keep-whole county --keep-whole town';

  test('records all that it needs to be verified', () => {
    cli.write({ ...TOWN, 'g.graph': `@initial start\n${TOWN['g.graph']}`, start: '1\n1\n1\n1\n1\n2\n' });
    const result = cli.json(`solve g.graph ${FLAGS} -o r.json`);
    expect(result).toMatchObject({
      objective: { name: 'change', value: 2, optimal: true },
      problem: { initial: [0, 0, 0, 0, 0, 1], centre: [{ vertex: 0, part: 0 }], keepWhole: ['county', 'town'] },
      parts: [{ name: '1', centre: 0, weights: { young: 3 } }, { name: '2' }],
    });
    expect(figures(result)).toEqual({ change: 2, distance: 14, splitscounty: 1, splitstown: 0, cut: 1 });
    fs.rmSync(cli.pathOf('start'));
    expect(cli.json('verify g.graph r.json')).toEqual(result);
  });

  test('is rejected where any of its objectives claims too much', () => {
    cli.write(TOWN);
    const result = cli.json(`solve g.graph --initial old ${FLAGS}`);
    for (const [index, alteration] of [
      [1, { value: 13 }],
      [2, { bound: 2 }],
      [2, { bound: 1, certificate: { kind: 'trivial', underRules: true } }],
      [4, { bound: null, certificate: null, optimal: true }],
    ]) {
      const objectives = result.objectives.with(index, { ...result.objectives[index], ...alteration });
      cli.write({ 'r.json': JSON.stringify({ ...result, objectives }) });
      expect(cli.run('verify g.graph r.json').status).toBe(1);
    }
  });
});

test.each([
  ['@initial three\n@parts 2\n', ''],
  ['', '--initial p -k 2'],
])('the weight of a part that is given up counts as moved: %j %s', (directives, flags) => {
  const rows = [...'abcdef'].map((name, v) => `${name},${1 + (v >> 1)}\n`).join('');
  cli.write({
    'g.graph': `@data g.csv\n${directives}a -- b -- c -- d -- e -- f\n`,
    'g.csv': `vertex,three\n${rows}`,
    p: rows,
  });
  expect(cli.json(`solve g.graph ${flags} --tolerance 0 --objective change`)).toMatchObject({
    k: 2,
    labels: ['1', '2'],
    objective: { value: 3 },
  });
});
