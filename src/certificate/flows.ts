// A bound on the cut from a multicommodity flow. Whatever a source sends beyond its own part crosses the cut, and a
// cut edge carries no more than the most congested one. All that decides is in whole numbers.
import { commonDivisor } from '../exact/arithmetic';
import type { Graph } from '../graph/graph';
import { asRecord, isIndex } from './shape';

export interface Flow {
  readonly source: number;
  /** In pairs: how many edges to skip, and what the next one carries from its lower end to its higher one. */
  readonly amounts: readonly number[];
}

/** Each edge once, in the order that flows count them: by its lower end, and then as that vertex lists it. */
export interface EdgeList {
  readonly lower: Int32Array;
  readonly higher: Int32Array;
  readonly capacities: Float64Array;
}

/** With these limits no sum of amounts reaches 2^53. */
export const GREATEST_AMOUNT = 2 ** 30;
const MOST_NUMBERS = 2 ** 23;

export function listEdges({ n, offsets, neighbours, edgeWeights }: Graph): EdgeList {
  const m = offsets[n] / 2;
  const edges = { lower: new Int32Array(m), higher: new Int32Array(m), capacities: new Float64Array(m) };
  for (let v = 0, edge = 0; v < n; v++) {
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      if (neighbours[e] < v) continue;
      edges.lower[edge] = v;
      edges.higher[edge] = neighbours[e];
      edges.capacities[edge++] = edgeWeights ? edgeWeights[e] : 1;
    }
  }
  return edges;
}

/** Null unless they are well formed. */
export function readFlows({ n, offsets }: Graph, stored: unknown): Flow[] | null {
  if (!Array.isArray(stored)) return null;
  const flows: Flow[] = [];
  let numbers = 0;
  for (const { source, amounts } of stored.map(asRecord)) {
    if (!isIndex(source, n) || !Array.isArray(amounts) || amounts.length % 2 !== 0) return null;
    if ((numbers += amounts.length) > MOST_NUMBERS) return null;
    const own: unknown[] = amounts;
    for (let i = 0, left = offsets[n] / 2; i < own.length; i += 2) {
      const [skip, amount] = [own[i], own[i + 1]];
      if (!isIndex(skip, left) || !Number.isInteger(amount) || Math.abs(Number(amount)) > GREATEST_AMOUNT) return null;
      left -= skip + 1;
    }
    flows.push({ source, amounts: own as number[] });
  }
  return flows;
}

function forEachAmount({ amounts }: Flow, visit: (edge: number, amount: number) => void): void {
  for (let i = 0, edge = -1; i < amounts.length; i += 2) visit((edge += amounts[i] + 1), amounts[i + 1]);
}

/** By edge, all that it carries. */
export function loadsOf({ capacities }: EdgeList, flows: readonly Flow[]): Float64Array {
  const loads = new Float64Array(capacities.length);
  for (const flow of flows) forEachAmount(flow, (edge, amount) => (loads[edge] += Math.abs(amount)));
  return loads;
}

/** The least cut of a partition whose parts weigh at most `greatestSize`. */
export function cutBoundOf(graph: Graph, greatestSize: number, flows: readonly Flow[]): number {
  const edges = listEdges(graph);
  let crossing = 0n;
  for (const flow of flows) crossing += leastLeaving(graph.weights, greatestSize, flow.source, receiptsOf(edges, flow));
  let [load, capacity] = [0n, 1n];
  loadsOf(edges, flows).forEach((own, edge) => {
    if (own === 0) return;
    const [ownLoad, ownCapacity] = [BigInt(own), BigInt(edges.capacities[edge])];
    if (ownLoad * capacity > load * ownCapacity) [load, capacity] = [ownLoad, ownCapacity];
  });
  if (crossing === 0n || load === 0n) return 0;
  // Every cut is a multiple of the edge weights' divisor.
  const divisor = BigInt(commonDivisor({ n: edges.capacities.length, weights: edges.capacities }));
  return Number(((crossing * capacity + load * divisor - 1n) / (load * divisor)) * divisor);
}

function receiptsOf({ lower, higher }: EdgeList, flow: Flow): Map<number, number> {
  const receipts = new Map<number, number>();
  forEachAmount(flow, (edge, amount) => {
    receipts.set(higher[edge], (receipts.get(higher[edge]) ?? 0) + amount);
    receipts.set(lower[edge], (receipts.get(lower[edge]) ?? 0) - amount);
  });
  receipts.delete(flow.source);
  return receipts;
}

/**
 * The least that the vertices outside the source's part receive. For any price p, that is at least the sum of
 * min(receipt, p x weight), less p x the room in the part. Floats only choose the price.
 */
function leastLeaving(
  weights: Float64Array,
  greatestSize: number,
  source: number,
  receipts: Map<number, number>,
): bigint {
  const room = Math.max(0, greatestSize - weights[source]);
  const takers = [...receipts].filter(([v, receipt]) => receipt > 0 && weights[v] > 0);
  takers.sort(([u, first], [v, second]) => second / weights[v] - first / weights[u]);
  let filled = 0;
  const last = takers.find(([v]) => (filled += weights[v]) > room);
  if (!last) return 0n;
  const [above, below] = [BigInt(last[1]), BigInt(weights[last[0]])];
  let leaving = -above * BigInt(room);
  for (const [v, receipt] of receipts) {
    const [own, priced] = [below * BigInt(receipt), above * BigInt(weights[v])];
    leaving += own < priced ? own : priced;
  }
  return leaving > 0n ? leaving / below : 0n;
}
