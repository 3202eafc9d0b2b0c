import type { Graph } from '../../src/graph/graph';
import type { Pin } from '../../src/graph/partition';

/**
 * The least size of a partition into k non-empty connected parts that keeps the pins; Infinity if there is none.
 * It tries every subset for every part and shares no code with the solver. Quick up to about 12 vertices.
 */
export function bruteForceOptimum(graph: Graph, k: number, pins: readonly Pin[] = []): number {
  const sizes = connectedSetSizes(graph);
  const all = sizes.length - 1;
  const maskOf = (chosen: readonly Pin[]) => chosen.reduce((mask, pin) => mask | (1 << pin.vertex), 0);

  let best = new Float64Array(all + 1).fill(Infinity);
  best[0] = 0;
  for (let part = 0; part < k; part++) {
    const required = maskOf(pins.filter((pin) => pin.part === part));
    const next = new Float64Array(all + 1).fill(Infinity);
    for (let used = 0; used <= all; used++) {
      if (best[used] === Infinity) continue;
      const free = all ^ used;
      // Without pins the parts are interchangeable, so the next one may as well take the lowest free vertex.
      const needed = pins.length > 0 ? required : free & -free;
      for (let set = free; set > 0; set = (set - 1) & free) {
        if ((set & needed) === needed) next[used | set] = Math.min(next[used | set], Math.max(best[used], sizes[set]));
      }
    }
    best = next;
  }
  return pins.every((pin) => pin.part < k) ? best[all] : Infinity;
}

/** By bit mask: the weight of the set, or Infinity if it is not connected. */
function connectedSetSizes({ n, offsets, neighbours, weights }: Graph): Float64Array {
  const sizes = new Float64Array(1 << n).fill(Infinity);
  for (let v = 0; v < n; v++) sizes[1 << v] = weights[v];
  for (let set = 1; set < sizes.length; set++) {
    if (sizes[set] === Infinity) continue;
    for (let v = 0; v < n; v++) {
      if (!(set & (1 << v))) continue;
      for (let e = offsets[v]; e < offsets[v + 1]; e++) {
        const u = neighbours[e];
        if (!(set & (1 << u))) sizes[set | (1 << u)] = sizes[set] + weights[u];
      }
    }
  }
  return sizes;
}
