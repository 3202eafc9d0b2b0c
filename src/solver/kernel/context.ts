import type { Graph } from '../../graph/graph';
import { contractBalls } from './coarsening/balls';
import { type ClusterRules, coarsen } from './coarsening/coarsen';
import { IN_PROCESS, type TaskRunner } from './task';
import { Workspace } from './workspace';

export type { Pausable } from './pausable';

/** What all phases of one search share: the kernel's workspace, and where its work runs. */
export class Context extends Workspace {
  readonly kernelFor = (whole: Graph) => ({
    n: whole.n,
    coarsen: (graph: Graph, rules: ClusterRules) => coarsen(this, graph, rules),
    contractBalls: (graph: Graph, count: number, weight: number) => contractBalls(this, graph, count, weight),
  });

  constructor(
    n: number,
    seed: number,
    readonly runner: TaskRunner = IN_PROCESS,
  ) {
    super(n, seed);
  }
}
