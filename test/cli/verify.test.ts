import { describe, expect, test } from 'vitest';
import { metisPath, useCli } from '../support/cli';

const cli = useCli();
const STAR = '@parts 3\nhub -- a, b, c, d, e\na -- b\n';

describe('a result', () => {
  test.each([
    ['a star', STAR, ''],
    ['decimals of 16 digits', 'a weight=9.000000000000001\nb weight=0\na -- b\n', '-k 2'],
    ['a common divisor', 'a weight=0.2\nb weight=0.2\nc weight=0.2\na -- b -- c -- a\n', '-k 2'],
    ['a chosen weight', '2 1 010 2\n1 7 2\n2 3 1\n', '-k 2 --weight 2'],
    ['its weights set aside', 'graph { a [weight=5]; a -- b }', '-k 2 --weight none'],
    ['a trace', STAR, '--algorithm paper --trace'],
  ])('with %s verifies, and is printed again', (_, text, options) => {
    cli.write({ 'g.graph': text });
    const result = cli.json(`solve g.graph ${options} -o r.json`);
    expect(cli.json('verify g.graph r.json')).toEqual({ ...result, trace: undefined });
  });

  test('verifies as PowerShell redirects it, in UTF-16', () => {
    cli.write({ 'g.graph': STAR });
    cli.write({ r: Buffer.from(`\ufeff${cli.run('solve g.graph --json').stdout}`, 'utf16le') });
    expect(cli.run('verify g.graph r').stdout).toMatch(/^Verified/);
  });

  test('is rejected with any one thing altered', () => {
    cli.write({ 'g.graph': STAR });
    const result = cli.json('solve g.graph');
    const alterations = [
      [{ assignment: [0, 1, 1, 1, 2, 0] }, 'pieces'],
      [{ assignment: [0, 0, 0, 0, 0, 1] }, 'Part 2 is empty'],
      [{ assignment: [0, 0, 0, 0, 1, 2] }, '"size" is 3 in the result, but is really 4'],
      [{ assignment: [0, 1, 2] }, '3 entries'],
      [{ assignment: [0, 1, 1, 2, 0, 0.5] }, 'list of part numbers'],
      [{ k: 4 }, 'k = 4, not 3'],
      [{ k: 4, problem: undefined }, 'Part 3 is empty'],
      [{ k: 1e15, problem: undefined }, 'is empty'],
      [{ lowerBound: 4 }, 'above the size'],
      [{ lowerBound: 2 }, 'proves more'],
      [{ lowerBound: 2.5 }, 'not a size'],
      [{ certificate: { kind: 'average' } }, 'proves less'],
      [{ certificate: { kind: 'separator', vertices: [3] } }, 'proves less'],
      [{ certificate: { kind: 'separator', vertices: 'hub' } }, 'lists no vertices'],
      [{ certificate: { kind: 'average', divisor: 3 } }, 'divisor'],
      [{ certificate: { kind: 'trust' } }, 'no known kind'],
      [{ certificate: null }, '"certificate"'],
      [{ guarantee: '1/2' }, 'guarantee'],
      [{ size: 2 }, '"size"'],
      [{ size: undefined }, 'lacks "size"'],
      [{ cut: 0 }, '"cut"'],
      [{ ratio: 1.5 }, '"ratio"'],
      [{ optimal: false }, '"optimal"'],
      [{ edges: 5 }, '"edges"'],
      [{ parts: [] }, '"parts"'],
      [{ names: result.names.toReversed() }, '"names"'],
      [{ version: 2 }, 'version 2'],
    ];
    for (const [alteration, message] of alterations) {
      cli.write({ 'r.json': JSON.stringify({ ...result, ...alteration }) });
      expect(cli.run('verify g.graph r.json --json')).toEqual({
        status: 1,
        stdout: '',
        stderr: expect.stringContaining(message),
      });
    }
  });

  test('is rejected once the graph has a pin that it breaks', () => {
    cli.write({ 'g.graph': STAR });
    const { assignment } = cli.json('solve g.graph -o r.json');
    cli.write({ 'g.graph': `${STAR}@pin hub ${(assignment[0] + 1) % 3}\n` });
    expect(cli.run('verify g.graph r.json')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('pins vertex "hub"'),
    });
  });
});

describe('a partition file', () => {
  test('is measured against the bound and compared with our own', () => {
    cli.write({ 'g.graph': metisPath(4), p: '1\n0\n0\n0\n' });
    const { status, stdout } = cli.run('verify g.graph p');
    expect(status).toBe(0);
    expect(stdout).toContain('2 parts of 3, 1. Cut 1.\nThe size is at most 1.5 times the optimum');
    expect(stdout).toContain('they differ at 1 of 4: vertex 2.');
  });

  test('becomes a result that verifies', () => {
    cli.write({ 'g.graph': metisPath(4), p: '1\n0\n0\n0\n' });
    const result = cli.json('verify g.graph p');
    expect(result).toMatchObject({ assignment: [1, 0, 0, 0], size: 3, lowerBound: 2, optimal: false, guarantee: null });
    cli.write({ r: JSON.stringify(result) });
    expect(cli.run('verify g.graph r').status).toBe(0);
  });

  test.each([
    ['p', '0\n1\n1\n0\n', /p:4:1: error: Part 0 is in 2 pieces: vertex 4 .*\[part-in-pieces\]/],
    ['g.graph.part.3', '0\n0\n1\n1\n', /Part 2 is empty.*\[empty-part\]/],
    ['p', '0\n1\n', /\[wrong-length\]/],
    ['p', '', /\[wrong-length\]/],
  ])('%s holding %j exits 1', (name, text, message) => {
    cli.write({ 'g.graph': metisPath(4), [name]: text });
    expect(cli.run(`verify g.graph ${name} --json`)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
