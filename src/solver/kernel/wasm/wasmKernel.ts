// Calls the kernel as WebAssembly, which is fast from its first call. A call copies its arrays in and its result out.
import type { Graph } from '../../../graph/graph';
import type { Assignment } from '../../../graph/partition';
import type { ClusterRules, Contraction } from '../coarsening/coarsen';
import type { LevelKernel } from '../levelKernel';
import type { LevelPlan } from '../refineLevel';
import { WorkingPartition } from '../workingPartition';
import type { Workspace } from '../workspace';
import { KERNEL_BINARY } from './binary';

/** What Node and browsers offer, typed here since the solver depends on neither. */
interface Host {
  readonly WebAssembly: {
    readonly Module: new (bytes: Uint8Array) => object;
    readonly Instance: new (module: object) => { readonly exports: Exports };
  };
}

/** Arrays and graphs are passed as addresses, and null as 0. `exports.as` has the parameters. */
interface Exports extends Record<ExportName, (...values: number[]) => number> {
  readonly memory: { readonly buffer: ArrayBuffer };
}
type ExportName =
  | 'reserve'
  | 'beginCall'
  | 'randomState'
  | 'stepsTaken'
  | 'allocate'
  | 'newGraph'
  | 'callCoarsen'
  | 'callContractBalls'
  | 'callGrowHalf'
  | 'callRefineLevel'
  | 'refinedCut';

type Cells = Uint8Array | Int32Array | Float64Array;

let compiled: object | undefined;

/** Null where WebAssembly is missing or forbidden, or cannot have its memory. */
export function loadWasmKernel(workspace: Workspace): LevelKernel | null {
  if (KERNEL_BINARY === null) return null;
  try {
    const { Module, Instance } = (globalThis as unknown as Host).WebAssembly;
    compiled ??= new Module(decode(KERNEL_BINARY));
    return new WasmKernel(workspace, new Instance(compiled).exports);
  } catch {
    return null;
  }
}

function decode(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

class WasmKernel implements LevelKernel {
  constructor(
    private readonly workspace: Workspace,
    private readonly wasm: Exports,
  ) {
    wasm.reserve(workspace.n);
  }

  coarsen(graph: Graph, { maxWeight, maxWeightWithLeaves, labels }: ClusterRules): Contraction {
    return this.contraction(
      this.call(graph, (copy) => this.wasm.callCoarsen(copy, maxWeight, maxWeightWithLeaves, this.copyIn(labels))),
    );
  }

  contractBalls(graph: Graph, maxCount: number, maxWeight: number): Contraction {
    return this.contraction(this.call(graph, (copy) => this.wasm.callContractBalls(copy, maxCount, maxWeight)));
  }

  growHalf(graph: Graph, targets: Float64Array, tries: number): Assignment {
    return this.call(graph, (copy) => this.wasm.callGrowHalf(copy, this.copyIn(targets), tries)).slice();
  }

  refineLevel(graph: Graph, part: Assignment, pinned: Uint8Array | null, plan: LevelPlan): WorkingPartition {
    const { limits, floor, balanceSteps, balancePatience, refineRounds } = plan;
    const addresses = this.call(graph, (copy) => {
      const arrays = [part, pinned, limits].map((array) => this.copyIn(array));
      return this.wasm.callRefineLevel(copy, ...arrays, floor, balanceSteps, balancePatience, refineRounds);
    });

    const partition = new WorkingPartition(graph, limits.length, part, pinned, this.workspace, true);
    const { sizes, counts, foreign, firstBoundary, nextBoundary, previousBoundary, adjacencyIsCurrent } = partition;
    const arrays = [part, sizes, counts, foreign, firstBoundary, nextBoundary, previousBoundary, adjacencyIsCurrent];
    arrays.forEach((array, i) => bytesOf(array).set(this.view(Uint8Array, addresses[i])));
    partition.cut = this.wasm.refinedCut();
    // Each current list of adjacent parts follows its length.
    const lists = this.view(Int32Array, addresses[arrays.length]);
    for (let p = 0, start = 0; p < partition.k; p++) {
      const length = adjacencyIsCurrent[p] ? lists[start++] : 0;
      partition.adjacency.push(Array.from(lists.subarray(start, (start += length))));
    }
    return partition;
  }

  /** Lends the workspace's randomness to one call, and counts its steps. The result lasts until the next call. */
  private call(graph: Graph, run: (copy: number) => number): Int32Array {
    const { wasm, workspace } = this;
    const { n, offsets, neighbours, weights, edgeWeights } = graph;
    wasm.beginCall(workspace.random.state[0]);
    const arrays = [offsets, neighbours, weights, edgeWeights].map((array) => this.copyIn(array));
    const result = run(wasm.newGraph(n, ...arrays));
    workspace.random.state[0] = wasm.randomState();
    workspace.steps += wasm.stepsTaken();
    return this.view(Int32Array, result);
  }

  private contraction([clusterOf, offsets, neighbours, weights, edgeWeights]: Int32Array): Contraction {
    const clusterWeights = this.view(Float64Array, weights).slice();
    return {
      clusterOf: this.view(Int32Array, clusterOf).slice(),
      coarse: {
        n: clusterWeights.length,
        offsets: this.view(Int32Array, offsets).slice(),
        neighbours: this.view(Int32Array, neighbours).slice(),
        weights: clusterWeights,
        edgeWeights: this.view(Float64Array, edgeWeights).slice(),
      },
    };
  }

  private copyIn(array: Cells | null): number {
    if (!array) return 0;
    const address = this.wasm.allocate(array.byteLength);
    new Uint8Array(this.wasm.memory.buffer).set(bytesOf(array), address);
    return address;
  }

  private view<View extends Cells>(
    Type: { new (buffer: ArrayBuffer, start: number, length: number): View; readonly BYTES_PER_ELEMENT: number },
    address: number,
  ): View {
    const { buffer } = this.wasm.memory;
    const bytes = new DataView(buffer).getUint32(address - 4, true);
    return new Type(buffer, address, bytes / Type.BYTES_PER_ELEMENT);
  }
}

function bytesOf({ buffer, byteOffset, byteLength }: Cells): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
