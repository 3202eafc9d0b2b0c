// Starts the kernel's long jobs as WebAssembly, which is fast from its first call, or else as JavaScript. The two agree
// step for step, so only time is at stake.
import type { Graph } from '../../../graph/graph';
import { WASM } from '../../presets/kernel';
import { Bisection } from '../cycle/bisection';
import { type CyclePlan, VCycle } from '../cycle/vCycle';
import { WorkingPartition } from '../workingPartition';
import type { Workspace } from '../workspace';
import { Instance } from './instance';

function instanceFor(workspace: Workspace, graph: Graph): Instance | null {
  const suits = workspace.n >= WASM.minVertices && graph.n <= WASM.maxVertices;
  return suits && graph.offsets[graph.n] <= WASM.maxEdgeEnds ? Instance.take(workspace, graph.n) : null;
}

/** The job ends with `result`. */
export function startCycle(workspace: Workspace, graph: Graph, plan: CyclePlan): Pick<VCycle, keyof VCycle> {
  const instance = instanceFor(workspace, graph);
  if (!instance) return new VCycle(workspace, graph, plan);
  const { wasm } = instance;
  const { limits, floors, start, pinned } = plan;
  const arrays = [limits, floors, start, pinned].map((array) => instance.copyIn(array));
  wasm.newCycle(instance.copyGraphIn(graph), ...arrays, Number(plan.fillsUp), plan.minCutRounds, plan.tolerance);
  return {
    coarsen: () => instance.run(wasm.coarsen),
    coarsest: () => instance.copyGraphOut(wasm.coarsest()),
    begin: (part) => void wasm.begin(instance.copyIn(part)),
    refine: () => instance.run(wasm.refine),
    result() {
      const partition = new WorkingPartition(graph, limits.length, new Int32Array(graph.n), pinned, workspace, true);
      const { part, counts, foreign, firstBoundary, nextBoundary, previousBoundary, sizes } = partition;
      [part, counts, foreign, firstBoundary, nextBoundary, previousBoundary, sizes].forEach((array, i) =>
        instance.copyOut(wasm.resultArray(i), array),
      );
      partition.cut = wasm.resultCut();
      instance.giveBack();
      return partition;
    },
  };
}

/** `pieceOf` and `counts` are current after `end`. */
export function startBisection(
  workspace: Workspace,
  graph: Graph,
  pieceOf: Int32Array,
  counts: Int32Array,
  shares: Float64Array,
  tries: number,
): { step(): boolean; end?(): void } {
  const instance = instanceFor(workspace, graph);
  if (!instance) return new Bisection(workspace, graph, pieceOf, counts, shares, tries);
  const addresses = [instance.copyIn(pieceOf), instance.copyIn(counts)];
  instance.wasm.newBisection(instance.copyGraphIn(graph), ...addresses, instance.copyIn(shares), tries);
  return {
    step: () => instance.run(instance.wasm.bisect),
    end() {
      [pieceOf, counts].forEach((array, i) => instance.copyOut(addresses[i], array));
      instance.giveBack();
    },
  };
}
