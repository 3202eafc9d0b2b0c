import { expect, test } from 'vitest';
import { metisPath, useCli } from '../support/cli';

const cli = useCli();
const codes = (stdout) =>
  stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => line.replace(/^(\S+ \w+): .* \[/, '$1 ['));

test('a sound file prints no problem', () => {
  cli.write({ 'g.graph': metisPath(3) });
  expect(cli.run('check g.graph')).toEqual({
    status: 0,
    stdout: '',
    stderr: 'g.graph: No problems. Read as METIS: 3 vertices, 2 edges.\n',
  });
});

test('every file is checked, whatever is wrong with those before it', () => {
  cli.write({
    'a.graph': '3 5\n2\n1 3\n2\n',
    'b.gml': 'graph [',
    'c.graph': 'a -- a -- b\n',
    'c.graph.part.2': 'a 0\nb 0\n',
  });
  const { status, stdout } = cli.run('check missing.graph a.graph b.gml c.graph c.graph.part.2');
  expect(status).toBe(1);
  expect(codes(stdout)).toEqual([
    'missing.graph:1:1: error [unreadable]',
    'a.graph:1:3: error [edge-count]',
    'b.gml:1:8: error [bad-syntax]',
    expect.stringMatching(/^c\.graph:1:\d: warning \[self-loop\]$/),
    'c.graph.part.2:1:1: error [empty-part]',
  ]);
});

test('a warning alone exits 0', () => {
  cli.write({ 'g.graph': 'a -- a -- b\n' });
  expect(cli.run('check g.graph').status).toBe(0);
});

test('islands are an error only for a k that is too small', () => {
  cli.write({ 'g.graph': 'a -- b\nc -- d\ne -- f\n' });
  expect(['', '-k 3', '-k 2', '-k 7'].map((k) => cli.run(`check g.graph ${k}`).status)).toEqual([0, 0, 1, 1]);
});

test('pins that cannot be met are an error', () => {
  cli.write({ 'g.graph': '@parts 2\n@pin a 0\n@pin c 0\n@pin b 1\na -- b -- c\n' });
  expect(cli.run('check g.graph')).toMatchObject({ status: 1, stdout: expect.stringMatching(/^g\.graph:2:/) });
});
