import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { useCli } from '../support/cli';
import { PAST_LIMITS } from '../support/pastLimits.mjs';

const cli = useCli();

test.each(PAST_LIMITS)('$what is refused, naming the limit', ({ name, limit, write }) => {
  write(cli.pathOf(name));
  const { status, stderr } = cli.run(`solve ${name} -k 2`);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^\S+:\d+:\d+: error: .*\[limit-exceeded\]\n$/);
  expect(stderr).toContain(limit);
});

test('a deeply nested result is refused too', () => {
  cli.write({ 'g.graph': 'a -- b', 'r.json': `{"version": ${'['.repeat(1000)}` });
  expect(cli.run('verify g.graph r.json')).toMatchObject({ status: 1, stderr: expect.stringContaining('200 levels') });
});

test('a large gzip within the limit is read', () => {
  const comments = gzipSync(Buffer.alloc(2 ** 24, `#${' '.repeat(1022)}\n`));
  cli.write({ 'g.csv.gz': Buffer.concat([gzipSync('a,b\n'), ...Array(9).fill(comments), gzipSync('b,c\n')]) });
  expect(cli.json('solve g.csv.gz -k 3').names).toEqual(['a', 'b', 'c']);
});

test('a gzip that is cut short is named as such', () => {
  cli.write({ 'g.csv.gz': gzipSync('a,b\nb,c\n').subarray(0, -10) });
  expect(cli.run('solve g.csv.gz -k 2')).toMatchObject({ status: 1, stderr: expect.stringContaining('cut short') });
});
