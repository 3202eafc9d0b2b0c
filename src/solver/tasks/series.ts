import type { Pausable } from '../kernel/pausable';
import type { Pending, Task, TaskRunner } from '../kernel/task';

export interface Series<Input, Output> {
  /** How many tasks are under way at once, and so how many threads can help. A constant: the result depends on it. */
  readonly width: number;
  /** The input of task `index`, or null if there are no more. Tasks up to `index - width` have been merged. */
  readonly next: (index: number) => Input | null;
  /** Takes the outputs in the order of their tasks. Returns true to end the series, and drop those under way. */
  readonly merge: (output: Output, index: number) => boolean;
}

/** Runs one task on many inputs, each of which may build on earlier outputs, with the same result on any runner. */
export function* runSeries<Input, Output>(
  runner: TaskRunner,
  task: Task<Input, Output>,
  { width, next, merge }: Series<Input, Output>,
): Pausable {
  const underWay: Pending<Output>[] = [];
  for (let merged = 0, hasMore = true; ; merged++) {
    while (hasMore && underWay.length < width) {
      const input = next(merged + underWay.length);
      if (input === null) hasMore = false;
      else underWay.push(runner.start(task, input));
    }
    const oldest = underWay.shift();
    if (!oldest || merge(yield* oldest.result(), merged)) break;
    yield;
  }
  for (const pending of underWay) pending.cancel();
}
