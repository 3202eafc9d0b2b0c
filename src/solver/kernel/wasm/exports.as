// The functions that jobs.ts calls. An instance works on one job at a time.
import { Bisection } from '../cycle/bisection';
import { VCycle } from '../cycle/vCycle';
import { Workspace } from '../workspace';

let workspace: Workspace = changetype<Workspace>(0);
let workspaceEnd: usize = 0;
let cycle: VCycle = changetype<VCycle>(0);
let bisection: Bisection = changetype<Bisection>(0);

/** Frees the last job. The workspace is used again if it is large enough for n vertices. */
export function reset(n: i32): void {
  if (workspaceEnd == 0 || workspace.n < n) {
    freeFrom(0);
    workspace = new Workspace(n, 0);
    // Made now, so that they outlast a job.
    workspace.bundles;
    workspace.queues;
    workspaceEnd = arenaTop();
  }
  freeFrom(workspaceEnd);
}

export function lend(randomState: i32, steps: f64): void {
  workspace.random.state[0] = randomState;
  workspace.steps = steps;
}

export function randomState(): i32 {
  return workspace.random.state[0];
}

export function steps(): f64 {
  return workspace.steps;
}

export function allocate(bytes: usize): usize {
  return __alloc(bytes);
}

export function newGraph(n: i32, offsets: Int32Array, neighbours: Int32Array, weights: Float64Array, edgeWeights: Float64Array | null): PortableGraph {
  return { n, offsets, neighbours, weights, edgeWeights };
}

export function newCycle(graph: PortableGraph, limits: Float64Array, floors: Float64Array, start: Int32Array | null, pinned: Uint8Array | null, fillsUp: bool, minCutRounds: i32, tolerance: f64): void {
  cycle = new VCycle(workspace, graph, { limits, floors, start, pinned, fillsUp, minCutRounds, tolerance });
}

export function coarsen(): bool {
  return cycle.coarsen();
}

export function coarsest(): PortableGraph {
  return cycle.coarsest();
}

export function begin(part: Int32Array): void {
  cycle.begin(part);
}

export function refine(): bool {
  return cycle.refine();
}

export function resultCut(): f64 {
  return cycle.result().cut;
}

export function resultArray(index: i32): usize {
  const result = cycle.result();
  const arrays = [result.part, result.counts, result.foreign, result.firstBoundary, result.nextBoundary, result.previousBoundary];
  return index < arrays.length ? changetype<usize>(arrays[index]) : changetype<usize>(result.sizes);
}

export function newBisection(graph: PortableGraph, pieceOf: Int32Array, counts: Int32Array, shares: Float64Array, tries: i32): void {
  bisection = new Bisection(workspace, graph, pieceOf, counts, shares, tries);
}

/** A halving keeps nothing that it allocates. */
export function bisect(): bool {
  const top = arenaTop();
  const hasMore = bisection.step();
  freeFrom(top);
  return hasMore;
}
