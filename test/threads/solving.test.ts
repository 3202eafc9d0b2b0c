import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { metisText, populated, squareGrid } from '../../scripts/bench/lib/generators.mjs';
import { build } from '../../scripts/build.mjs';
import { gridGraph } from '../../src/graph/generators';
import { pose } from '../../src/problem/pose';
import { withConstraints } from '../../src/problem/problem';
import { solveLive } from '../../src/solver/solve';
import { ThreadPool } from '../../src/threads/threadPool';
import { withRandomWeights } from '../solver/support';

// With short slices, `normal` is shared out as `thorough` is, in a twentieth of the time.
vi.mock('../../src/solver/presets/tasks', async (original) => ({
  LANES: { ...(await original()).LANES, sliceSteps: 1e6 },
}));
vi.mock('../../src/solver/presets/annealing', async (original) => {
  const presets = await original();
  return { ...presets, LEGS: { ...presets.LEGS, legSteps: 1e6 } };
});

const out = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-threads-'));
let threads;

function watch(worker) {
  threads.started++;
  worker.on('error', (error) => threads.errors.push(error)).on('exit', () => threads.ended++);
}

beforeAll(() => build({ out, targets: ['index'] }));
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

const grid = { graph: withRandomWeights(gridGraph(12, 12), 1e6) };
const corners = [0, 143].map((vertex, part) => ({ vertex, part }));

test.each([
  ['for the heaviest part', pose(grid, 12)],
  ['with pins', pose({ ...grid, pins: corners }, 12)],
  ['under rules', withConstraints(pose(grid, 4, { tolerance: 2 }), { apart: [[0, 1]] })],
])('a search %s gives the same result on one thread and on three', async (_, problem) => {
  const runner = new ThreadPool(3, { script: path.join(out, 'thread.js'), startAfterMilliseconds: 0 });
  const shared = await solveLive(problem, { runner }, {}).finally(() => runner.close());
  expect(threads.started).toBe(2);
  expect(shared).toEqual(await solveLive(problem, {}, {}));
});

describe('the built library', () => {
  const library = () => createRequire(import.meta.url)(path.join(out, 'index.js'));
  const map = () => library().parse(metisText(populated(squareGrid(400))));

  test('starts no thread for a small job', async () => {
    const { parse, solve } = library();
    await solve(parse('a -- b\nb -- c\nc -- d\nd -- a'), { k: 2, effort: 'thorough', threads: 4 });
    await solve(map(), { k: 12, effort: 'quick', threads: 4 });
    expect(threads.started).toBe(0);
  });

  test('ends its threads on a cancel, and gives the best partition so far', async () => {
    const { solve, verify } = library();
    const stopper = new AbortController();
    const onProgress = () => threads.started > 0 && stopper.abort();
    const result = await solve(map(), { k: 8, effort: 'thorough', threads: 2, signal: stopper.signal, onProgress });
    expect([threads.started, stopper.signal.aborted]).toEqual([1, true]);
    expect(await verify(map(), result)).toMatchObject({ ok: true });
  });
});
