// The built library, as its users load it.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { metisText, populated, squareGrid } from '../../scripts/bench/lib/generators.mjs';
import { build } from '../../scripts/build.mjs';

const out = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-threads-'));
let library;
let threads;

function watch(worker) {
  threads.started++;
  worker.on('error', (error) => threads.errors.push(error)).on('exit', () => threads.ended++);
}

beforeAll(async () => {
  await build({ out, targets: ['index'] });
  library = createRequire(import.meta.url)(path.join(out, 'index.js'));
});
afterAll(() => fs.rmSync(out, { recursive: true, force: true }));
beforeEach(() => {
  threads = { started: 0, ended: 0, errors: [] };
  process.on('worker', watch);
});
afterEach(async () => {
  process.off('worker', watch);
  await expect.poll(() => threads.ended, { timeout: 60_000 }).toBe(threads.started);
  expect(threads.errors).toEqual([]);
});

const map = (n: number) => library.parse(metisText(populated(squareGrid(n))));

test.each([
  ['the heaviest part', { k: 12 }],
  ['the cut within a tolerance', { k: 5, tolerance: 1 }],
])('a thorough search for %s gives the same result on one thread and on three', async (_, problem) => {
  const solveOn = (count: number) => library.solve(map(144), { ...problem, effort: 'thorough', threads: count });
  const alone = await solveOn(1);
  expect(threads.started).toBe(0);
  expect(await solveOn(3)).toEqual(alone);
  expect(threads.started).toBe(2);
});

test('a small job starts no thread', async () => {
  await library.solve(library.parse('a -- b\nb -- c\nc -- d\nd -- a'), { k: 2, effort: 'thorough', threads: 4 });
  await library.solve(map(144), { k: 12, effort: 'quick', threads: 4 });
  expect(threads.started).toBe(0);
});

test('a cancel ends the threads, and gives the best partition so far', async () => {
  const stopper = new AbortController();
  const onProgress = () => threads.started > 0 && stopper.abort();
  const graph = map(400);
  const result = await library.solve(graph, {
    k: 16,
    effort: 'thorough',
    threads: 2,
    signal: stopper.signal,
    onProgress,
  });
  expect(stopper.signal.aborted).toBe(true);
  expect(await library.verify(graph, result)).toMatchObject({ ok: true });
});
