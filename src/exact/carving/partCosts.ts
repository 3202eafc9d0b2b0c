// Targets and conditions as costs that add up over the parts, so that carving can spend a budget part by part.
import { buildGraph } from '../../graph/build';
import type { Graph } from '../../graph/graph';
import { UNASSIGNED } from '../../graph/partition';
import { centreByEdges, centreInSpace } from '../../problem/centres';
import type { Condition } from '../../problem/constraints/conditions';
import { inverseScore } from '../../problem/objectives/compactness';
import { type DistanceObjective, powerOf } from '../../problem/objectives/distance';
import type { Groups } from '../../problem/objectives/splits';
import type { Outlines } from '../../problem/outlines';
import type { CentrePrices, Decision, Target } from '../decision';

type Vertices = readonly number[];

export interface PartCost {
  /** The parts of a plan that answers the decision cost no more than this together. */
  readonly budget: number;
  /** `rest` are the vertices that are then still free. */
  readonly of: (members: Vertices, part: number, rest: Vertices) => number;
  /** Whether a count shows that so many parts of the free vertices cost more than is left. */
  readonly rulesOut?: (free: Vertices, parts: number, left: number) => boolean;
  /** Where the cost limits the length of the borders between parts. */
  readonly borders?: BorderLimit;
  readonly prices?: CentrePrices;
}

export interface BorderLimit {
  /** The problem's graph, with lengths that are scaled and rounded down as its edge weights. */
  readonly graph: Graph;
  readonly longest: (free: Vertices, left: number) => number;
}

/** Far more than rounding can move a sum of floats, as a share of it. Whole plans are then measured exactly. */
const MARGIN = 1e-9;
const SCALED_LENGTH = 2 ** 30;

export function partCostsOf({ problem, mostParts: k, targets }: Decision): PartCost[] {
  return [
    ...problem.constraints.conditions.map((condition) => missesOf(condition, k)),
    ...targets.map((target) => costOf(problem.graph, k, target)).filter(({ budget }) => budget < Infinity),
  ];
}

function costOf(graph: Graph, k: number, { objective, toBeat, prices }: Target): PartCost {
  const whole = Math.ceil(toBeat) - 1;
  switch (objective.name) {
    case 'change': {
      const moves = (v: number, part: number) => objective.initial[v] !== part && objective.initial[v] !== UNASSIGNED;
      return {
        budget: whole,
        of: (members, part) =>
          sumOver(
            graph.weights,
            members.filter((v) => moves(v, part)),
          ),
      };
    }
    case 'distance':
    case 'inertia':
      return { ...distanceCost(graph, objective, toBeat * (1 + MARGIN)), prices };
    case 'compactness':
      return shapeCost(graph, objective.outlines, toBeat > 0 ? (k / toBeat) * (1 + MARGIN) : Infinity);
    case 'splits':
      return { budget: whole, of: (members, _, rest) => dividedGroups(objective.groups, members, rest).length };
    case 'split-groups': {
      const { groups } = objective;
      const sizes = countByGroup(groups, [...groups.groupOf.keys()]);
      const of: PartCost['of'] = (members, _, rest) => {
        const free = countByGroup(groups, [...members, ...rest]);
        return dividedGroups(groups, members, rest).filter((group) => free[group] === sizes[group]).length;
      };
      return { budget: whole, of };
    }
  }
}

/** A part costs 1 if it misses the condition. */
function missesOf({ columns, inequalities, part: only, count }: Condition, k: number): PartCost {
  const isBelow = (vertices: Vertices, parts: number) =>
    inequalities.some(({ amounts, least, isExact, exact }) => {
      if (isExact) return sumOver(amounts, vertices) < parts * least;
      const terms = columns.map(({ values }, i) => BigInt(exact.factors[i]) * BigInt(sumOver(values, vertices)));
      return terms.reduce((a, b) => a + b) < BigInt(parts) * BigInt(exact.least);
    });
  if (only !== null)
    return { budget: only < k ? 0 : -1, of: (members, part) => (part === only && isBelow(members, 1) ? 1 : 0) };
  return {
    budget: k - (count ?? k),
    of: (members) => (isBelow(members, 1) ? 1 : 0),
    rulesOut: (free, parts, left) => left === 0 && isBelow(free, parts),
  };
}

function distanceCost(graph: Graph, objective: DistanceObjective, budget: number): PartCost {
  const { points, centres } = objective;
  const power = powerOf(objective);
  const find = points ? centreInSpace(graph.weights, points, power) : centreByEdges(graph, power);
  return { budget, of: (members, part) => find(members, centres.find((pin) => pin.part === part)?.vertex).cost };
}

/** By Cauchy and Schwarz, the parts' inverse scores add up to at least that of their total area and total perimeter. */
function shapeCost(graph: Graph, { borders, coasts }: Outlines, budget: number): PartCost {
  const { n, offsets, neighbours, weights: areas, edgeWeights: lengths } = borders;
  const isInside = new Uint8Array(n);
  const perimeterOf = (vertices: Vertices) => {
    let perimeter = sumOver(coasts, vertices);
    for (const v of vertices) isInside[v] = 1;
    for (const v of vertices)
      for (let e = offsets[v]; e < offsets[v + 1]; e++) if (!isInside[neighbours[e]]) perimeter += lengths?.[e] ?? 1;
    isInside.fill(0);
    return perimeter;
  };
  const lengthOf = (u: number, v: number) => {
    const at = neighbours.subarray(offsets[u], offsets[u + 1]).indexOf(v);
    return at < 0 ? 0 : (lengths?.[offsets[u] + at] ?? 1);
  };
  const scale = SCALED_LENGTH / (lengths?.reduce((a, b) => a + b, 0) || neighbours.length || 1);
  const [ends, edgeWeights]: number[][] = [[], []];
  for (let v = 0; v < n; v++) {
    for (const u of graph.neighbours.subarray(graph.offsets[v], graph.offsets[v + 1])) {
      ends.push(v, u);
      edgeWeights.push(Math.floor(scale * Math.min(lengthOf(u, v), lengthOf(v, u))));
    }
  }
  const longest = (free: Vertices, left: number) => {
    const perimeters = Math.sqrt(4 * Math.PI * sumOver(areas, free) * left) * (1 + MARGIN);
    return Math.floor((scale * (perimeters - perimeterOf(free))) / 2) + 1;
  };
  return {
    budget,
    of: (members) => inverseScore(sumOver(areas, members), perimeterOf(members)),
    borders: { graph: buildGraph(n, ends, { weights: graph.weights, edgeWeights }), longest },
  };
}

function dividedGroups({ groupOf }: Groups, members: Vertices, rest: Vertices): number[] {
  const left = new Set(rest.map((v) => groupOf[v]));
  return [...new Set(members.map((v) => groupOf[v]))].filter((group) => left.has(group));
}

function countByGroup({ groupOf, count }: Groups, vertices: Vertices): Int32Array {
  const counts = new Int32Array(count);
  for (const v of vertices) counts[groupOf[v]]++;
  return counts;
}

function sumOver(values: Float64Array, vertices: Vertices): number {
  let total = 0;
  for (const v of vertices) total += values[v];
  return total;
}
