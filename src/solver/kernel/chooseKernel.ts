import type { Graph } from '../../graph/graph';
import { WASM } from '../presets/kernel';
import { contractBalls } from './coarsening/balls';
import { coarsen } from './coarsening/coarsen';
import { growHalf } from './growHalf';
import type { LevelKernel } from './levelKernel';
import { refineLevel } from './refineLevel';
import { loadWasmKernel } from './wasm/wasmKernel';
import type { Workspace } from './workspace';

/** Chooses WebAssembly or JavaScript for each graph. They agree step for step, so only time is at stake. */
export function kernelChooser(workspace: Workspace): (graph: Graph) => LevelKernel {
  const script = scriptKernel(workspace);
  const { n } = workspace;
  let fastest = n < WASM.minVertices || n > WASM.maxVertices ? script : null;
  return (graph) =>
    graph.offsets[graph.n] > WASM.maxEdgeEnds ? script : (fastest ??= loadWasmKernel(workspace) ?? script);
}

export function scriptKernel(workspace: Workspace): LevelKernel {
  return {
    coarsen: (graph, rules) => coarsen(workspace, graph, rules),
    contractBalls: (graph, maxCount, maxWeight) => contractBalls(workspace, graph, maxCount, maxWeight),
    growHalf: (graph, targets, tries) => growHalf(workspace, graph, targets, tries),
    refineLevel: (graph, part, pinned, plan) => refineLevel(workspace, graph, part, pinned, plan),
  };
}
