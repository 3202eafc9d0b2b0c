// Stress minimisation by stochastic gradient descent (Zheng, Pawar and Goodman, 2019), with pivots standing in for
// distant vertices (Ortmann, Klimenta and Brandes, 2016).
import type { Graph } from '../../src/graph/graph';
import type { Random } from '../../src/graph/random';
import type { Positions } from '../geometry';
import type { Pivots } from './pivotMds';

/** Pair moves for a whole run; it bounds the time whatever the size. */
const MOVES = 12e6;

/** Moves the vertices so that distances in the picture follow those in the graph, with edges of length 1. */
export function reduceStress(graph: Graph, pivots: Pivots, positions: Positions, random: Random): void {
  const { n, offsets, neighbours } = graph;
  const count = pivots.vertices.length;
  const order = Int32Array.from({ length: n }, (_, v) => v);
  const rounds = Math.max(6, Math.min(60, Math.floor(MOVES / (n * count + offsets[n]))));
  const share = n / count;
  // A vast sheet gets few rounds, so its pivots must pull harder to flatten it.
  const strength = Math.max(0.5, share / 2000);
  const turns = Int32Array.from(pivots.vertices.keys());

  const pull = (v: number, u: number, wanted: number, rate: number): void => {
    const dx = positions[2 * v] - positions[2 * u];
    const dy = positions[2 * v + 1] - positions[2 * u + 1];
    const step = Math.min(rate, 0.5) * (wanted / (Math.sqrt(dx * dx + dy * dy) + 1e-9) - 1);
    positions[2 * v] += step * dx;
    positions[2 * v + 1] += step * dy;
  };

  for (let round = 0; round < rounds; round++) {
    const rate = 4 * (count === n ? 0.0005 : 0.01) ** (round / (rounds - 1));
    random.shuffle(turns);
    for (const turn of turns) {
      const pivot = pivots.vertices[turn];
      const distances = pivots.distances[turn];
      for (let v = 0; v < n; v++) {
        const distance = distances[v];
        // A pivot is weighted by the vertices that it stands for; for a close vertex, only by those between the two.
        if (distance > 1)
          pull(v, pivot, distance, (rate * Math.min(share, distance * strength)) / (distance * distance));
      }
    }
    random.shuffle(order);
    for (const v of order) {
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) pull(v, neighbours[e], 1, rate);
    }
  }
}

/**
 * Moves each vertex towards the mean of its neighbours, which undoes the steps that whole-number distances leave. With
 * an assignment, only those in its own part count.
 */
export function relaxTowardsNeighbours(
  { n, offsets, neighbours }: Graph,
  axis: Float64Array,
  rounds: number,
  assignment?: Int32Array,
): void {
  for (let round = 0; round < rounds; round++) {
    for (let v = 0; v < n; v++) {
      let sum = axis[v];
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
        const u = neighbours[e];
        sum += axis[assignment && assignment[u] !== assignment[v] ? v : u];
      }
      axis[v] = sum / (offsets[v + 1] - offsets[v] + 1);
    }
  }
}
