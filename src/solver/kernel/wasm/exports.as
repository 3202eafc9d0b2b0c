// What the kernel's TypeScript needs to compile as AssemblyScript, and the functions that wasmKernel.ts calls.
// A declaration here takes the place of one with the same name there.

type Int = i32;
type Assignment = Int32Array;
type Work = Workspace;

/** A typed array as a bare address, which saves the standard one's indirection. */
@unmanaged @final class Cells<T> {
  constructor(length: Int) {
    return changetype<Cells<T>>(allocateZeroed(<usize>length << alignof<T>()));
  }

  @inline get length(): Int {
    return load<u32>(changetype<usize>(this) - 4) >> alignof<T>();
  }

  @inline @operator('[]') read(i: Int): T {
    return load<T>(changetype<usize>(this) + (<usize>i << alignof<T>()));
  }

  @inline @operator('[]=') write(i: Int, value: T): void {
    store<T>(changetype<usize>(this) + (<usize>i << alignof<T>()), value);
  }

  fill(value: T): Cells<T> {
    for (let i = 0, end = this.length; i < end; i++) this[i] = value;
    return this;
  }

  set(source: Cells<T>): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), <usize>source.length << alignof<T>());
  }

  /** Only from 0, and it shortens the array itself. */
  subarray(start: Int, end: Int): Cells<T> {
    if (start != 0) unreachable();
    store<u32>(changetype<usize>(this) - 4, end << alignof<T>());
    return this;
  }
}
type Uint8Array = Cells<u8>;
type Int32Array = Cells<i32>;
type Float64Array = Cells<f64>;

/** Only precise balancing exchanges, and that is never asked for here. */
function exchange(workspace: Workspace, partition: WorkingPartition, from: Int, to: Int, least: f64, most: f64): bool {
  return unreachable();
}

let shared: Workspace = changetype<Workspace>(0);
let refined: WorkingPartition = changetype<WorkingPartition>(0);

export function reserve(n: Int): void {
  shared = new Workspace(n, 0);
  // Made now, so that they outlast a call.
  shared.bundles;
  shared.queues;
  keepArena();
}

export function beginCall(randomState: Int): void {
  clearArena();
  shared.random.state[0] = randomState;
  shared.steps = 0;
}

export function randomState(): Int {
  return shared.random.state[0];
}

export function stepsTaken(): f64 {
  return shared.steps;
}

export function allocate(bytes: usize): usize {
  return __alloc(bytes);
}

export function newGraph(n: Int, offsets: Int32Array, neighbours: Int32Array, weights: Float64Array, edgeWeights: Float64Array | null): Graph {
  return { n, offsets, neighbours, weights, edgeWeights };
}

export function callCoarsen(graph: Graph, maxWeight: f64, maxWeightWithLeaves: f64, labels: Int32Array | null): Int32Array {
  return arraysOf(coarsen(shared, graph, { maxWeight, maxWeightWithLeaves, labels }));
}

export function callContractBalls(graph: Graph, maxCount: Int, maxWeight: f64): Int32Array {
  return arraysOf(contractBalls(shared, graph, maxCount, maxWeight));
}

export function callGrowHalf(graph: Graph, targets: Float64Array, tries: Int): Int32Array {
  return growHalf(shared, graph, targets, tries);
}

export function callRefineLevel(graph: Graph, part: Int32Array, pinned: Uint8Array | null, limits: Float64Array, floor: f64, balanceSteps: f64, balancePatience: Int, refineRounds: Int): Int32Array {
  refined = refineLevel(shared, graph, part, pinned, { limits, floor, balanceSteps, balancePatience, refineRounds });
  const lists: Int[] = [];
  for (let p = 0; p < refined.k; p++) {
    if (!refined.adjacencyIsCurrent[p]) continue;
    const adjacent = refined.adjacency[p];
    lists.push(adjacent.length);
    for (let i = 0; i < adjacent.length; i++) lists.push(adjacent[i]);
  }
  return cellsOf([
    address(refined.part), address(refined.sizes), address(refined.counts), address(refined.foreign),
    address(refined.firstBoundary), address(refined.nextBoundary), address(refined.previousBoundary),
    address(refined.adjacencyIsCurrent), address(cellsOf(lists)),
  ]);
}

export function refinedCut(): f64 {
  return refined.cut;
}

function arraysOf(contraction: Contraction): Int32Array {
  const coarse = contraction.coarse;
  return cellsOf([
    address(contraction.clusterOf), address(coarse.offsets), address(coarse.neighbours), address(coarse.weights),
    address(coarse.edgeWeights),
  ]);
}

function address<T>(array: T): Int {
  return changetype<Int>(array);
}

function cellsOf(list: Int[]): Int32Array {
  const cells = new Cells<i32>(list.length);
  for (let i = 0; i < list.length; i++) cells[i] = list[i];
  return cells;
}
