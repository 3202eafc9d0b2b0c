import { type Graph, neighboursOf } from '../../src/graph/graph';
import { measure, type Pin } from '../../src/graph/partition';
import { findBreaches } from '../../src/problem/constraints/constraints';
import { type Objective, signOf } from '../../src/problem/objectives/objectives';
import { autoPartsOf, findObjective, type Problem } from '../../src/problem/problem';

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

/** A partition that keeps every rule. `values` are in step with the problem's objectives. */
export interface Candidate {
  k: number;
  assignment: Int32Array;
  values: number[];
}

/** An objective's figure straight from its definition, sharing no code with the product's. */
export function figureOf({ graph, shares }: Problem, objective: Objective, k: number, assignment: Int32Array): number {
  const add = (items: readonly number[], term: (item: number) => number) =>
    items.reduce((total, item) => total + term(item), 0);
  const vertices = [...assignment.keys()];
  const parts = Array.from({ length: k }, (_, part) => vertices.filter((v) => assignment[v] === part));
  const loads = parts.map((own, part) => add(own, (v) => graph.weights[v]) / (shares?.[part] ?? 1));
  switch (objective.name) {
    case 'parts':
      return k;
    case 'heaviest':
      return Math.max(...loads);
    case 'lightest':
      return Math.min(...loads);
    case 'spread':
      return Math.max(...loads) - Math.min(...loads);
    case 'cut':
      return measure(graph, k, assignment).cut;
    case 'change':
      return add(vertices, (v) => ([-1, assignment[v]].includes(objective.initial[v]) ? 0 : graph.weights[v]));
    case 'splits':
    case 'split-groups': {
      const { groupOf } = objective.groups;
      const beyond = (group: number) => new Set(assignment.filter((_, v) => groupOf[v] === group)).size - 1;
      return add([...new Set(groupOf)], (group) =>
        objective.name === 'splits' ? beyond(group) : Math.sign(beyond(group)),
      );
    }
    case 'compactness': {
      const { borders, coasts } = objective.outlines;
      const edgesOf = (v: number) => Array.from(neighboursOf(borders, v), (_, i) => borders.offsets[v] + i);
      const outer = (v: number) =>
        coasts[v] +
        add(edgesOf(v), (e) => (assignment[borders.neighbours[e]] === assignment[v] ? 0 : borders.edgeWeights![e]));
      return (
        k /
        add(
          [...parts.keys()],
          (p) => add(parts[p], outer) ** 2 / (4 * Math.PI * add(parts[p], (v) => borders.weights[v])),
        )
      );
    }
    case 'distance':
    case 'inertia': {
      const { points, centres, name } = objective;
      const between = (u: number, v: number) =>
        points
          ? Math.hypot(...[0, 1, 2].map((axis) => points[3 * u + axis] - points[3 * v + axis]))
          : edgesBetween(graph, u, v);
      const about = (centre: number, own: number[]) =>
        add(own, (v) => graph.weights[v] * between(centre, v) ** (name === 'inertia' ? 2 : 1));
      return add([...parts.keys()], (p) => {
        const stated = centres.find(({ part }) => part === p);
        return Math.min(...(stated ? [stated.vertex] : parts[p]).map((centre) => about(centre, parts[p])));
      });
    }
  }
}

function edgesBetween(graph: Graph, from: number, to: number): number {
  const depths = new Map([[from, 0]]);
  for (const [v, depth] of depths) for (const u of neighboursOf(graph, v)) if (!depths.has(u)) depths.set(u, depth + 1);
  return depths.get(to) ?? Infinity;
}

/** Every partition that keeps the problem's rules, with one numbering where it cannot matter. Up to about 9 vertices. */
export function allPartitions(problem: Problem): Candidate[] {
  const { graph, shares, objectives } = problem;
  const { pins, conditions } = problem.constraints;
  const initial = findObjective(problem, 'change')?.initial ?? [];
  const isNamed = (part: number) =>
    shares !== null || initial.includes(part) || conditions.some((own) => own.part === part);
  const sizes = connectedSetSizes(graph);
  const found: Candidate[] = [];
  const assignment = new Int32Array(graph.n);
  const judge = (k: number) => {
    if (pins.some((pin) => assignment[pin.vertex] !== pin.part) || findBreaches(problem, k, assignment).length > 0)
      return;
    const values = objectives.map((objective) => figureOf(problem, objective, k, assignment));
    found.push({ k, assignment: assignment.slice(), values });
  };
  /** `parts` are those still without a set, the named ones first. */
  const number = (sets: number[], parts: number[], k: number) => {
    if (parts.length === 0) return judge(k);
    const [part, ...rest] = parts;
    const pin = pins.find((own) => own.part === part);
    const isPinned = (set: number) => pins.some(({ vertex }) => set & (1 << vertex));
    const choices = sets.filter((set) => (pin ? set & (1 << pin.vertex) : !isPinned(set)));
    for (const set of isNamed(part) ? choices : choices.slice(0, 1)) {
      for (let v = 0; v < graph.n; v++) if (set & (1 << v)) assignment[v] = part;
      number(
        sets.filter((other) => other !== set),
        rest,
        k,
      );
    }
  };
  const divide = (free: number, sets: number[]) => {
    if (free === 0 && (autoPartsOf(problem) || sets.length === problem.k))
      number(
        sets,
        [...sets.keys()].sort((p, q) => Number(isNamed(q)) - Number(isNamed(p))),
        sets.length,
      );
    if (!autoPartsOf(problem) && sets.length === problem.k) return;
    for (let set = free; set > 0; set = (set - 1) & free) {
      if (set & free & -free && sizes[set] < Infinity) divide(free ^ set, [...sets, set]);
    }
  };
  divide(sizes.length - 1, []);
  return found;
}

/** Negative if `a` is better, by the first objective in which they differ by more than rounding. */
export function compareValues({ objectives }: Problem, a: readonly number[], b: readonly number[]): number {
  const isRounded = (i: number) => ['distance', 'inertia', 'compactness'].includes(objectives[i].name);
  const i = a.findIndex((value, i) => Math.abs(value - b[i]) > (isRounded(i) ? 1e-12 * value : 0));
  return i < 0 ? 0 : signOf(objectives[i]) * (a[i] - b[i]);
}

export function bruteForceBest(problem: Problem, candidates = allPartitions(problem)): Candidate | null {
  const better = (best: Candidate, own: Candidate) =>
    compareValues(problem, own.values, best.values) < 0 ? own : best;
  return candidates.length > 0 ? candidates.reduce(better) : null;
}
