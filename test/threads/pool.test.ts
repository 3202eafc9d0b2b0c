import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { runSeries } from '../../src/solver/tasks/series';
import { IN_PROCESS } from '../../src/solver/kernel/task';
import { sharedCell } from '../../src/threads/taskThread';
import { ThreadPool } from '../../src/threads/threadPool';
import { MEET, MISBEHAVE, SQUARE } from './tasks.fixture';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-threads-'));
const script = path.join(folder, 'thread.js');

beforeAll(async () => {
  const entry = fileURLToPath(new URL('tasks.fixture.ts', import.meta.url));
  await build({ entryPoints: [entry], outfile: script, bundle: true, platform: 'node' });
});
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

function poolOf(size: number, options = {}) {
  const pool = new ThreadPool(size, { script, startAfterMilliseconds: 0, ...options });
  onTestFinished(() => pool.close());
  return pool;
}

async function finish(work) {
  for (let turn = 1; ; turn++) {
    const step = work.next();
    if (step.done) return step.value;
    if (turn % 50 === 0) await setImmediate();
  }
}

/** A task that a thread has begun, and the count of its turns. */
async function misbehaving(pool: ThreadPool, how: string) {
  const turns = sharedCell();
  const [theirs, ours] = [how, 'return'].map((how) => pool.start(MISBEHAVE, { turns, how }));
  await finish(ours.result());
  return { pending: theirs, turns };
}

async function expectToStop(turns: Int32Array) {
  const hasStopped = async () => {
    const before = Atomics.load(turns, 0);
    await setTimeout(200);
    return Atomics.load(turns, 0) === before;
  };
  await expect.poll(hasStopped, { timeout: 60_000 }).toBe(true);
}

/** Each input is made from the sum so far, so the order of merging shows. */
async function seriesOn(runner) {
  const outputs: number[] = [];
  let sum = 0;
  const merge = (output: number) => {
    sum += output;
    return outputs.push(output) === 30;
  };
  await finish(runSeries(runner, SQUARE, { width: 4, next: (index) => (sum + index) % 101, merge }));
  return outputs;
}

test('a series builds each input on the tasks a width before it, and ends when told to', async () => {
  const outputs = await seriesOn(IN_PROCESS);
  expect(outputs.slice(0, 7)).toEqual([0, 1, 4, 9, 4 ** 2, 6 ** 2, 11 ** 2]);
  expect(outputs).toHaveLength(30);
});

test.each([1, 2, 5])('a series gives the same on %i threads', async (size) => {
  expect(await seriesOn(poolOf(size))).toEqual(await seriesOn(IN_PROCESS));
});

test('three threads work at once', async () => {
  const pool = poolOf(3);
  const arrived = sharedCell();
  const threads = new Set();
  const tasks = [0, 1, 2].map(() => pool.start(MEET, { arrived, count: 3 }));
  for (const pending of tasks) threads.add(await finish(pending.result()));
  expect(threads.size).toBe(3);
});

test('no thread starts before tasks have taken a while', async () => {
  const started = vi.fn();
  process.on('worker', started);
  onTestFinished(() => void process.off('worker', started));
  await seriesOn(poolOf(4, { startAfterMilliseconds: 1e9 }));
  expect(started).not.toHaveBeenCalled();
  await seriesOn(poolOf(2));
  expect(started).toHaveBeenCalledTimes(1);
});

test('a task starts while the caller is busy with something else', async () => {
  const arrived = sharedCell();
  poolOf(2, { startAfterMilliseconds: 20 }).start(MEET, { arrived, count: 1 });
  await expect.poll(() => Atomics.load(arrived, 0), { timeout: 60_000 }).toBe(1);
});

test('a cancelled task stops, and its thread takes the next', async () => {
  const pool = poolOf(2);
  const { pending, turns } = await misbehaving(pool, 'run on');
  pending.cancel();
  await expectToStop(turns);
  await misbehaving(pool, 'run on');
});

test('closing the pool stops its threads', async () => {
  const pool = poolOf(2);
  const { turns } = await misbehaving(pool, 'run on');
  pool.close();
  await expectToStop(turns);
});

test("a task's error reaches the caller", async () => {
  const { pending } = await misbehaving(poolOf(2), 'throw');
  await expect(finish(pending.result())).rejects.toThrow(new RangeError('A fault in a task.'));
});

test('the caller does the task of a thread that died', async () => {
  const { pending } = await misbehaving(poolOf(2), 'exit');
  expect(await finish(pending.result())).toBe('done by the caller');
});

test('without the script of a thread, the caller does everything', async () => {
  const pool = poolOf(3, { script: path.join(folder, 'missing.js') });
  expect(await seriesOn(pool)).toEqual(await seriesOn(IN_PROCESS));
});
