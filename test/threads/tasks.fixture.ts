// Tasks that show where and how they ran. Built on its own, this is the script of a thread.
import { threadId, workerData } from 'node:worker_threads';
import { defineTask } from '../../src/solver/tasks/task';
import { serveTasks } from '../../src/threads/serveTasks';

const isPoolThread = workerData?.replies !== undefined;

/** Ends only when `count` tasks are under way at once, and gives its thread. */
export const MEET = defineTask('meet', function* ({ arrived, count }) {
  Atomics.add(arrived, 0, 1);
  while (Atomics.load(arrived, 0) < count) yield;
  return threadId;
});

/** On a pool's thread it counts its turns in `turns` for ever, throws or exits. The caller's waits for a first turn. */
export const MISBEHAVE = defineTask('misbehave', function* ({ turns, how }) {
  while (!isPoolThread && Atomics.load(turns, 0) === 0) yield;
  while (isPoolThread) {
    Atomics.add(turns, 0, 1);
    if (how === 'throw') throw new RangeError('A fault in a task.');
    if (how === 'exit') process.exit(1);
    yield;
  }
  return 'done by the caller';
});

export const SQUARE = defineTask('square', function* (x: number) {
  for (let i = 0; i < 20_000 * (x % 3); i++) yield;
  return x * x;
});

if (isPoolThread) serveTasks();
