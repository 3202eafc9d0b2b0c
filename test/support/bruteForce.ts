import type { Graph } from '../../src/graph/graph';
import { measure, type Pin } from '../../src/graph/partition';
import { findBreaches } from '../../src/problem/constraints/constraints';
import { countSplits } from '../../src/problem/objectives/splits';
import { firstGroupsOf, autoPartsOf, type Problem } from '../../src/problem/problem';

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

/** A partition that keeps every rule, with all that it can be judged by. */
export interface Candidate {
  k: number;
  assignment: Int32Array;
  parts: number;
  heaviest: number;
  lightest: number;
  spread: number;
  cut: number;
  splits: number;
}

/** Every partition that keeps the problem's rules, with one numbering where it cannot matter. Up to about 9 vertices. */
export function allPartitions(problem: Problem): Candidate[] {
  const { graph, shares } = problem;
  const { pins } = problem.constraints;
  const keepWhole = firstGroupsOf(problem);
  const sizes = connectedSetSizes(graph);
  const found: Candidate[] = [];
  const assignment = new Int32Array(graph.n);
  const judge = (k: number) => {
    if (pins.some((pin) => assignment[pin.vertex] !== pin.part) || findBreaches(problem, k, assignment).length > 0)
      return;
    const { parts, cut } = measure(graph, k, assignment);
    const loads = parts.map(({ size }, part) => (shares ? size / shares[part] : size));
    const [heaviest, lightest] = [Math.max(...loads), Math.min(...loads)];
    const splits = keepWhole ? countSplits(keepWhole, assignment) : 0;
    found.push({
      k,
      assignment: assignment.slice(),
      parts: k,
      heaviest,
      lightest,
      spread: heaviest - lightest,
      cut,
      splits,
    });
  };
  const number = (sets: number[], part: number, k: number) => {
    if (part === k) return judge(k);
    const pin = pins.find((own) => own.part === part);
    const isPinned = (set: number) => pins.some(({ vertex }) => set & (1 << vertex));
    const choices = sets.filter((set) => (pin ? set & (1 << pin.vertex) : !isPinned(set)));
    for (const set of shares ? choices : choices.slice(0, 1)) {
      for (let v = 0; v < graph.n; v++) if (set & (1 << v)) assignment[v] = part;
      number(
        sets.filter((other) => other !== set),
        part + 1,
        k,
      );
    }
  };
  const divide = (free: number, sets: number[]) => {
    if (free === 0 && (autoPartsOf(problem) || sets.length === problem.k)) number(sets, 0, sets.length);
    if (!autoPartsOf(problem) && sets.length === problem.k) return;
    for (let set = free; set > 0; set = (set - 1) & free) {
      if (set & free & -free && sizes[set] < Infinity) divide(free ^ set, [...sets, set]);
    }
  };
  divide(sizes.length - 1, []);
  return found;
}

/** The best partition: by the number of parts under `autoParts`, an objective on sizes, splits, then the cut. */
export function bruteForceBest(problem: Problem, candidates = allPartitions(problem)): Candidate | null {
  const { aim: objective } = problem;
  const autoParts = autoPartsOf(problem);
  const rank = (own: Candidate) => [
    autoParts === 'most' ? -own.k : own.k,
    objective === 'cut' ? 0 : objective === 'lightest' ? -own.lightest : own[objective],
    own.splits,
    own.cut,
  ];
  const compare = (a: Candidate, b: Candidate) => rank(a).reduce((order, value, i) => order || value - rank(b)[i], 0);
  return candidates.length > 0 ? candidates.reduce((best, own) => (compare(own, best) < 0 ? own : best)) : null;
}
