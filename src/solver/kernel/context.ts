import type { Graph } from '../../graph/graph';
import { IN_PROCESS, type TaskRunner } from '../tasks/task';
import { kernelChooser } from './chooseKernel';
import type { LevelKernel } from './levelKernel';
import { Workspace } from './workspace';

export type { Pausable } from './pausable';

/** What all phases of one search share: the kernel's workspace, and where its work runs. */
export class Context extends Workspace {
  readonly kernelFor: (graph: Graph) => LevelKernel = kernelChooser(this);

  constructor(
    n: number,
    seed: number,
    readonly runner: TaskRunner = IN_PROCESS,
  ) {
    super(n, seed);
  }
}
