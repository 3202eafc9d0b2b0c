import type { Graph } from '../../../graph/graph';
import type { Workspace } from '../workspace';
import { KERNEL_BINARY } from './binary';

/** What Node and browsers offer, typed here since the solver depends on neither. */
interface Host {
  readonly WebAssembly: {
    readonly Module: new (bytes: Uint8Array) => object;
    readonly Instance: new (module: object) => { readonly exports: Exports };
  };
}

type Setup = 'reset' | 'lend' | 'randomState' | 'steps' | 'allocate' | 'newGraph' | 'newBisection' | 'newCycle';
type Step = 'bisect' | 'coarsen' | 'coarsest' | 'begin' | 'refine' | 'resultCut' | 'resultArray';
/** Arrays and graphs are passed as addresses, which arrive signed, and null as 0. `exports.as` has the parameters. */
interface Exports extends Record<Setup | Step, (...values: number[]) => number> {
  readonly memory: { readonly buffer: ArrayBuffer };
}

type Cells = Uint8Array | Int32Array | Float64Array;

let compiled: object | undefined;
/** Fresh memory is slow, so later jobs take these. They are held weakly, so that an idle process lets them go. */
const spare: WeakRef<Exports>[] = [];

/** An instance of the compiled kernel, for one job. */
export class Instance {
  private constructor(
    readonly wasm: Exports,
    private readonly workspace: Workspace,
  ) {}

  /** For graphs of up to n vertices. Null where WebAssembly is missing or forbidden, or cannot have its memory. */
  static take(workspace: Workspace, n: number): Instance | null {
    if (KERNEL_BINARY === null) return null;
    try {
      const { WebAssembly } = globalThis as unknown as Host;
      compiled ??= new WebAssembly.Module(decode(KERNEL_BINARY));
      const wasm = spare.pop()?.deref() ?? new WebAssembly.Instance(compiled).exports;
      wasm.reset(n);
      return new Instance(wasm, workspace);
    } catch {
      return null;
    }
  }

  giveBack(): void {
    spare.push(new WeakRef(this.wasm));
  }

  /** Lends the workspace's randomness and its count of steps to one call. */
  run(step: () => number): boolean {
    const { wasm, workspace } = this;
    wasm.lend(workspace.random.state[0], workspace.steps);
    const result = step();
    workspace.random.state[0] = wasm.randomState();
    workspace.steps = wasm.steps();
    return result !== 0;
  }

  copyIn(array: Cells | null): number {
    if (!array) return 0;
    const address = this.wasm.allocate(array.byteLength);
    new Uint8Array(this.wasm.memory.buffer).set(bytesOf(array), address >>> 0);
    return address;
  }

  copyOut<Target extends Cells>(address: number, target: Target): Target {
    bytesOf(target).set(new Uint8Array(this.wasm.memory.buffer, address >>> 0, target.byteLength));
    return target;
  }

  copyGraphIn({ n, offsets, neighbours, weights, edgeWeights }: Graph): number {
    return this.wasm.newGraph(n, ...[offsets, neighbours, weights, edgeWeights].map((array) => this.copyIn(array)));
  }

  copyGraphOut(address: number): Graph {
    const [n, offsetsAt, neighboursAt, weightsAt, edgeWeightsAt] = this.copyOut(address, new Int32Array(5));
    const offsets = this.copyOut(offsetsAt, new Int32Array(n + 1));
    return {
      n,
      offsets,
      neighbours: this.copyOut(neighboursAt, new Int32Array(offsets[n])),
      weights: this.copyOut(weightsAt, new Float64Array(n)),
      edgeWeights: edgeWeightsAt === 0 ? null : this.copyOut(edgeWeightsAt, new Float64Array(offsets[n])),
    };
  }
}

function decode(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function bytesOf({ buffer, byteOffset, byteLength }: Cells): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
