import { IN_PROCESS, type TaskRunner } from './task';
import { Workspace } from './workspace';

export type { Pausable } from './pausable';

/** What all phases of one search share: the kernel's workspace, and where its work runs. */
export class Context extends Workspace {
  constructor(
    n: number,
    seed: number,
    readonly runner: TaskRunner = IN_PROCESS,
  ) {
    super(n, seed);
  }
}
