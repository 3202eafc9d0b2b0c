// Finds the flows of a `flows` certificate by multiplicative weights, after Garg and Könemann. An edge grows longer
// as it fills, and the source that can send flow beyond a part's worth of weight most cheaply goes next.
import { cutBoundOf, type EdgeList, type Flow, GREATEST_AMOUNT, listEdges } from '../certificate/flows';
import { STEPS_IN_A_TURN } from '../exact/stepCounter';
import { findComponents } from '../graph/components';
import { type Graph, totalWeight } from '../graph/graph';
import { Heap } from '../graph/heap';

export interface RoutingLimits {
  readonly greatestSize: number;
  /** The cut of a known plan, at which the work ends. */
  readonly cut: number;
  readonly steps: number;
  readonly amounts: number;
}

/** With fewer trees than this for each source, its flow is too uneven to prove much. */
const TREES_FOR_A_SOURCE = 20;
const MOST_NUMBERS_KEPT = 1e7;
/** Lengths grow at a rate of this over the square root of the congestion. */
const RATE = 3;
/** The rate is set anew whenever the congestion has grown by this factor. */
const EPOCH = 1.3;
const SHORTEST_EXPONENT = -40;
/** Flows are rounded to whole numbers so large that the bound loses about 1 / this. */
const PRECISION = 300;

/** Null where the graph is too large for the steps, or one part could hold it. */
export function* routeFlows(
  graph: Graph,
  limits: RoutingLimits,
): Generator<number, { bound: number; flows: Flow[] } | null> {
  const { greatestSize, steps } = limits;
  const [m, total] = [graph.offsets[graph.n] / 2, totalWeight(graph)];
  // A source's flow reaches about three parts' worth of the graph.
  const reached = m * Math.min(1, (3 * greatestSize) / total);
  const count = Math.floor(
    Math.min(graph.n, limits.amounts / reached, steps / (TREES_FOR_A_SOURCE * 12 * reached), MOST_NUMBERS_KEPT / m),
  );
  if (greatestSize >= total || !(count >= Math.min(graph.n, total / greatestSize))) return null;
  const router = new Router(graph, greatestSize, chooseSources(graph, count));
  for (let paused = 0; router.steps < steps && router.startEpoch(limits.cut);) {
    while (router.steps < steps && router.routeNext()) {
      if (router.steps < paused + STEPS_IN_A_TURN) continue;
      yield router.steps - paused;
      paused = router.steps;
    }
  }
  const flows = router.rounded();
  return { bound: cutBoundOf(graph, greatestSize, flows), flows };
}

/** The vertex with the most edges in each stretch of a walk through the graph. */
function chooseSources(graph: Graph, count: number): number[] {
  const { n, offsets } = graph;
  const { vertices } = findComponents(graph);
  return Array.from({ length: count }, (_, i) =>
    vertices
      .subarray(Math.floor((i * n) / count), Math.floor(((i + 1) * n) / count))
      .reduce((best, v) => (offsets[v + 1] - offsets[v] > offsets[best + 1] - offsets[best] ? v : best)),
  );
}

interface Source {
  readonly vertex: number;
  /** By edge. */
  flow: Float64Array | null;
  /** What it last cost to send a unit beyond the part. Within an epoch this only rises. */
  cost: number;
}

class Router {
  steps = 0;
  private readonly edges: EdgeList;
  private readonly tree: ShortestPaths;
  private readonly sources: Source[];
  private queue = new Heap<Source>((a, b) => a.cost - b.cost);
  private readonly loads: Float64Array;
  private readonly lengths: Float64Array;
  /** All that is sure to cross the cut, and the greatest load for a unit of an edge's weight. */
  private crossing = 0;
  private congestion = 0;
  /** No flows from these sources prove more. */
  private ceiling = Infinity;
  private rate = 0;
  private epochEnd = 0;
  private readonly unit: number;

  constructor(
    private readonly graph: Graph,
    private readonly greatestSize: number,
    sources: readonly number[],
  ) {
    this.edges = listEdges(graph);
    const { capacities } = this.edges;
    [this.loads, this.lengths] = [new Float64Array(capacities.length), new Float64Array(capacities.length)];
    this.tree = new ShortestPaths(graph, this.edges, this.lengths);
    this.sources = sources.map((vertex) => ({ vertex, flow: null, cost: 0 }));
    this.unit = capacities.reduce((a, b) => a + b, 0) / capacities.length;
  }

  /** False once no more can be gained. */
  startEpoch(cut: number): boolean {
    const { loads, lengths, congestion, sources } = this;
    const { capacities } = this.edges;
    const cheapest = sources.reduce((least, { cost }) => Math.min(least, cost), Infinity);
    if (cheapest > 0)
      this.ceiling = Math.min(
        this.ceiling,
        lengths.reduce((sum, length, e) => sum + (length < Infinity ? length * capacities[e] : 0), 0) / cheapest,
      );
    const proved = congestion > 0 ? (this.crossing / congestion) * (1 - 1 / PRECISION) : 0;
    if (cheapest === Infinity || Math.ceil(proved) >= Math.min(cut, this.ceiling * (1 - 3 / PRECISION))) return false;

    this.rate = Math.min(1, RATE / Math.sqrt(congestion));
    this.epochEnd = Math.max(congestion * EPOCH, 10);
    capacities.forEach((capacity, e) => {
      const exponent = Math.max(SHORTEST_EXPONENT, this.rate * (loads[e] / capacity - congestion));
      lengths[e] = capacity > 0 ? (Math.exp(exponent) * this.unit) / capacity : Infinity;
    });
    this.steps += 10 * lengths.length;
    this.queue = new Heap<Source>((a, b) => a.cost - b.cost);
    for (const source of sources) this.queue.push(Object.assign(source, { cost: 0 }));
    return true;
  }

  /** Prices the source that seems cheapest, and routes its flow if it still is. False at the end of the epoch. */
  routeNext(): boolean {
    const { queue, tree } = this;
    const source = queue.pop();
    if (!source) return false;
    source.cost = tree.grow(source.vertex, this.greatestSize);
    this.steps += tree.steps;
    if (source.cost === Infinity) return true;
    const rival = queue.pop();
    if (source.cost <= (rival?.cost ?? Infinity) * (1 + this.rate / 2)) this.route(source);
    if (rival) queue.push(rival);
    queue.push(source);
    return this.congestion < this.epochEnd;
  }

  /** Sends each vertex of the tree flow in proportion to its weight, so much that one edge's congestion rises by 1. */
  private route(source: Source): void {
    const { loads, lengths, rate } = this;
    const { order, size, via, carried } = this.tree;
    const { lower, higher, capacities } = this.edges;
    const flow = (source.flow ??= new Float64Array(loads.length));
    let fullest = 0;
    for (let i = 0; i < size; i++) carried[order[i]] = this.graph.weights[order[i]];
    for (let i = size - 1; i > 0; i--) {
      const v = order[i];
      carried[lower[via[v]] + higher[via[v]] - v] += carried[v];
      fullest = Math.max(fullest, carried[v] / capacities[via[v]]);
    }
    this.crossing += (carried[source.vertex] - this.greatestSize) / fullest;
    for (let i = 1; i < size; i++) {
      const v = order[i];
      const e = via[v];
      const amount = carried[v] / fullest;
      const rise = (rate * amount) / capacities[e];
      flow[e] += higher[e] === v ? amount : -amount;
      loads[e] += amount;
      lengths[e] *= 1 + rise + 0.5 * rise * rise;
      if (loads[e] > this.congestion * capacities[e]) this.congestion = loads[e] / capacities[e];
    }
    this.steps += 4 * size;
  }

  rounded(): Flow[] {
    const used = this.sources.flatMap(({ vertex, flow }) => (flow ? [{ vertex, flow }] : []));
    let [entries, greatest] = [0, 0];
    for (const { flow } of used) {
      for (const amount of flow) {
        if (amount !== 0) entries++;
        greatest = Math.max(greatest, Math.abs(amount));
      }
    }
    const scale = Math.min((PRECISION * entries) / 8 / this.crossing, GREATEST_AMOUNT / greatest);
    return used.map(({ vertex, flow }) => {
      const amounts: number[] = [];
      for (let e = 0, next = 0; e < flow.length; e++) {
        const amount = Math.round(flow[e] * scale);
        if (amount === 0) continue;
        amounts.push(e - next, amount);
        next = e + 1;
      }
      return { source: vertex, amounts };
    });
  }
}

/** Dijkstra's algorithm, with a heap in typed arrays. */
class ShortestPaths {
  /** The first `size` are the tree's vertices, nearest first. Each is reached `via` an edge. */
  readonly order: Int32Array;
  size = 0;
  readonly via: Int32Array;
  readonly carried: Float64Array;
  steps = 0;
  private readonly edgeOf: Int32Array;
  private readonly distances: Float64Array;
  private readonly seenIn: Int32Array;
  private searches = 0;
  private readonly keys: Float64Array;
  private readonly items: Int32Array;

  constructor(
    private readonly graph: Graph,
    { lower, higher }: EdgeList,
    private readonly lengths: Float64Array,
  ) {
    const { n, offsets, neighbours } = graph;
    [this.order, this.via, this.seenIn] = [new Int32Array(n), new Int32Array(n), new Int32Array(n)];
    [this.carried, this.distances] = [new Float64Array(n), new Float64Array(n)];
    [this.keys, this.items] = [new Float64Array(offsets[n] + 2), new Int32Array(offsets[n] + 2)];
    const numbers = new Map(Array.from(lower, (v, edge) => [v * n + higher[edge], edge]));
    this.edgeOf = new Int32Array(offsets[n]);
    for (let v = 0; v < n; v++) {
      for (let e = offsets[v]; e < offsets[v + 1]; e++)
        this.edgeOf[e] = numbers.get(Math.min(v, neighbours[e]) * n + Math.max(v, neighbours[e])) ?? 0;
    }
  }

  /** Grows the tree for as long as that lowers its cost for each unit of weight beyond `room`, and gives that cost. */
  grow(source: number, room: number): number {
    const { offsets, neighbours, weights } = this.graph;
    const { order, via, edgeOf, distances, seenIn, keys, items, lengths } = this;
    const search = ++this.searches;
    let [heaped, size, weight, cost, steps] = [1, 0, 0, 0, 50];
    [keys[1], items[1], distances[source], seenIn[source]] = [0, source, 0, search];
    while (heaped > 0) {
      const distance = keys[1];
      const v = items[1];
      const lastKey = keys[heaped];
      const lastItem = items[heaped--];
      let at = 1;
      for (let child = 2; child <= heaped; at = child, child *= 2) {
        if (child < heaped && keys[child + 1] < keys[child]) child++;
        if (keys[child] >= lastKey) break;
        keys[at] = keys[child];
        items[at] = items[child];
      }
      keys[at] = lastKey;
      items[at] = lastItem;
      if (distance > distances[v]) continue;
      if (weight > room && distance * (weight - room) >= cost && cost > 0) break;
      order[size++] = v;
      weight += weights[v];
      cost += weights[v] * distance;
      steps += 16 + 2 * (offsets[v + 1] - offsets[v]);
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
        const u = neighbours[e];
        const further = distance + lengths[edgeOf[e]];
        if (further >= (seenIn[u] === search ? distances[u] : Infinity)) continue;
        seenIn[u] = search;
        distances[u] = further;
        via[u] = edgeOf[e];
        for (at = ++heaped; at > 1 && keys[at >> 1] > further; at >>= 1) {
          keys[at] = keys[at >> 1];
          items[at] = items[at >> 1];
        }
        keys[at] = further;
        items[at] = u;
      }
    }
    [this.size, this.steps] = [size, steps];
    return weight > room && cost > 0 ? cost / (weight - room) : Infinity;
  }
}
