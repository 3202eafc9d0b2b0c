import type { Pausable } from './pausable';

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
