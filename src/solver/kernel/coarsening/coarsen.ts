import { sumOf } from '../../../graph/numbers';
import { CLUSTERING } from '../../presets/kernel';
import { Workspace } from '../workspace';

/** A graph whose vertices are connected clusters of a finer one, so that a connected part stays connected. */
export class Contraction {
  readonly coarse!: PortableGraph;
  readonly clusterOf!: Int32Array;
}

export class ClusterRules {
  readonly maxWeight!: f64;
  /** A leaf has nowhere else to go, so it may fill its neighbour's cluster up to this. */
  readonly maxWeightWithLeaves!: f64;
  /** Only vertices with equal labels are joined. */
  readonly labels!: Int32Array | null;
}

export function coarsen(workspace: Workspace, graph: PortableGraph, rules: ClusterRules): Contraction {
  const clusterOf = new Int32Array(graph.n).fill(-1);
  const weights = cluster(workspace, graph, rules, clusterOf);
  workspace.steps += 12 * graph.n + 3 * graph.offsets[graph.n];
  return { coarse: contract(graph, clusterOf, weights), clusterOf };
}

/** Each free vertex joins the neighbour, or its cluster, with the heaviest edge for its weight. Returns the weights. */
function cluster(workspace: Workspace, graph: PortableGraph, rules: ClusterRules, clusterOf: Int32Array): Float64Array {
  const random = workspace.random;
  const n = graph.n;
  const offsets = graph.offsets;
  const neighbours = graph.neighbours;
  const weights = graph.weights;
  const edgeWeights = graph.edgeWeights;
  const labels = rules.labels;
  const meanWeight = sumOf(weights) / n;
  const maxWeight = Math.min(rules.maxWeight, CLUSTERING.maxGrowth * meanWeight);
  const base = CLUSTERING.baseWeight * meanWeight || 1;
  const clusterWeights = new Float64Array(n);
  let clusters = 0;

  const runLength = n > CLUSTERING.cachedRuns * CLUSTERING.runLength ? CLUSTERING.runLength : n;
  const order = new Int32Array(runLength);
  for (let i = 0; i < runLength; i++) order[i] = i;
  random.shuffle(order);
  for (let start = 0; start < n; start += runLength) {
    const scramble = random.below(runLength);
    for (let i = 0; i < runLength; i++) {
      const v = start + (runLength === n ? order[i] : order[i] ^ scramble);
      if (v >= n || clusterOf[v] >= 0) continue;
      const first = offsets[v];
      const end = offsets[v + 1];
      const isLightLeaf = end - first === 1 && weights[v] <= rules.maxWeight;
      const room = (isLightLeaf ? rules.maxWeightWithLeaves : maxWeight) - weights[v];
      let partner = -1;
      let bestRating = 0.0;
      for (let e = first; e < end; e++) {
        const u = neighbours[e];
        const weight = clusterOf[u] < 0 ? weights[u] : clusterWeights[clusterOf[u]];
        if (weight > room || (labels && labels[u] !== labels[v])) continue;
        const rating = (edgeWeights ? edgeWeights[e] : 1) / (weight + base);
        if (rating < bestRating || (rating === bestRating && ((u ^ scramble ^ i) & 2) === 0)) continue;
        bestRating = rating;
        partner = u;
      }
      if (partner >= 0 && clusterOf[partner] < 0) {
        clusterWeights[clusters] = weights[partner];
        clusterOf[partner] = clusters++;
      }
      clusterOf[v] = partner >= 0 ? clusterOf[partner] : clusters++;
      clusterWeights[clusterOf[v]] += weights[v];
    }
  }
  return clusterWeights.subarray(0, clusters);
}

/** `weights` are those of the clusters. */
function contract(graph: PortableGraph, clusterOf: Int32Array, weights: Float64Array): PortableGraph {
  const offsets = graph.offsets;
  const neighbours = graph.neighbours;
  const edgeWeights = graph.edgeWeights;
  const n = weights.length;
  const firstMember = new Int32Array(n).fill(-1);
  const nextMember = new Int32Array(graph.n);
  for (let v = graph.n - 1; v >= 0; v--) {
    nextMember[v] = firstMember[clusterOf[v]];
    firstMember[clusterOf[v]] = v;
  }

  const coarseOffsets = new Int32Array(n + 1);
  // The pages of these that stay unused cost no memory.
  const coarseNeighbours = new Int32Array(offsets[graph.n]);
  const coarseEdgeWeights = new Float64Array(offsets[graph.n]);
  const slotOf = new Int32Array(n).fill(-1);
  let used = 0;
  for (let c = 0; c < n; c++) {
    const start = used;
    for (let v = firstMember[c]; v >= 0; v = nextMember[v]) {
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
        const d = clusterOf[neighbours[e]];
        if (d === c) continue;
        if (slotOf[d] < start) {
          slotOf[d] = used;
          coarseNeighbours[used++] = d;
        }
        coarseEdgeWeights[slotOf[d]] += edgeWeights ? edgeWeights[e] : 1;
      }
    }
    coarseOffsets[c + 1] = used;
  }
  return {
    n,
    offsets: coarseOffsets,
    neighbours: coarseNeighbours.subarray(0, used),
    weights,
    edgeWeights: coarseEdgeWeights.subarray(0, used),
  };
}
