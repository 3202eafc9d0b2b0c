import type { Pausable } from '../kernel/pausable';

/**
 * Work that any thread can do. Its input and output are plain data, which `structuredClone` keeps, and its output
 * depends on the input alone: it has its own seed, reads no clock and leaves the input unchanged.
 */
export interface Task<Input, Output> {
  readonly name: string;
  readonly run: (input: Input) => Pausable<Output>;
}

/** A task that has been started. Take its result once, or cancel it. */
export interface Pending<Output> {
  result(): Pausable<Output>;
  cancel(): void;
}

/** Decides where and when tasks run. There is no asking whether one has finished, so results cannot depend on that. */
export interface TaskRunner {
  /** The input must stay as it is until the result has been taken. */
  start<Input, Output>(task: Task<Input, Output>, input: Input): Pending<Output>;
}

/** Runs a task when its result is asked for, so a cancelled one costs nothing. */
export const IN_PROCESS: TaskRunner = {
  start: (task, input) => ({ result: () => task.run(input), cancel: () => undefined }),
};

const defined = new Map<string, Task<never, unknown>>();

/** To be called at the top of a module of the solver, so that every thread knows the task by its name. */
export function defineTask<Input, Output>(name: string, run: (input: Input) => Pausable<Output>): Task<Input, Output> {
  if (defined.has(name)) throw new Error(`Two tasks are named "${name}".`);
  const task = { name, run };
  defined.set(name, task);
  return task;
}

export function taskNamed(name: string): Task<never, unknown> {
  const task = defined.get(name);
  if (!task) throw new Error(`There is no task named "${name}".`);
  return task;
}
