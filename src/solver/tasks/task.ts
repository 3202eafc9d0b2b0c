import type { Pausable } from '../kernel/pausable';
import type { Task } from '../kernel/task';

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
