// From the rules as the user states them to the problem that the solver takes. Equal problems get one form here.
import { ceilDivide, type Graph, totalWeight } from '../graph/graph';
import { findLinks, withLinks } from '../graph/links';
import type { Pin } from '../graph/partition';
import { findAttribute } from './attributes';
import { type Condition, poseCondition } from './constraints/conditions';
import type { FurtherWeight, SizeLimits } from './constraints/sums';
import { ceilOf, floorOf, times, toFraction } from './fraction';
import type { Objective } from './objectives/objectives';
import type { Balance, Rules, Vertex } from './options';
import { poseObjective, prioritiesOf, statedAim } from './poseObjectives';
import type { Problem } from './problem';
import { centresOf, furtherWeight, rulesOf, type StatedGraph, vertexFinder } from './statedGraph';

type Linked = Pick<Problem, 'graph' | 'links'>;

/** The editor poses the same graph many times. */
const linkedGraphs = new WeakMap<Graph, Linked & { readonly coordinates: StatedGraph['coordinates'] }>();

/**
 * The problem that a file states, for k parts. Each of `overrides` replaces the file's rule. The rules must have no
 * fault that `findRuleFaults` reports, except that shares and locks for another k are left out.
 */
export function pose(stated: StatedGraph, k: number | 'auto', overrides: Rules = {}): Problem {
  const rules = rulesOf(stated, overrides);
  const limits = sizeLimitsOf(stated, rules);
  const shares =
    rules.shares?.length === k && rules.shares.some((share, _, [first]) => share !== first) ? rules.shares : null;
  const find = vertexFinder(stated);
  const resolve = (sets: readonly (readonly Vertex[])[] = []) =>
    sets.map((set) => [...new Set(set.map(find))]).filter((set) => set.length > 1);
  const centres = centresOf(stated, rules);
  const pins = withPins(stated.pins ?? [], centres);
  const { graph, links } = linksIslands(stated, rules) ? linked(stated) : { graph: stated.graph, links: [] };
  const count: Objective[] = k === 'auto' ? [{ name: 'parts', best: limits.maxSize === null ? 'most' : 'fewest' }] : [];
  const named = prioritiesOf(rules).flatMap((name) => {
    const posed = poseObjective(
      stated,
      { ...rules, shares: rules.shares?.length === k ? rules.shares : undefined },
      name,
    );
    if (!posed) throw new RangeError(`The graph lacks what the objective ${name} needs.`);
    return posed;
  });
  return {
    graph,
    links,
    k: k === 'auto' ? estimateParts(stated.graph, limits) : k,
    shares,
    constraints: {
      size: k === 'auto' ? limits : bindingLimits(limits, totalWeight(graph), shares ? Infinity : k),
      balances: (rules.balance ?? []).map((balance) => poseBalance(stated, balance)),
      conditions: (rules.require ?? []).map((text) => conditionOf(stated, text)),
      together: resolve(rules.together),
      apart: resolve(rules.apart),
      pins,
      locked: [...new Set(rules.lock)].filter((part) => pins.some((pin) => pin.part === part)),
    },
    objectives: [...count, ...named],
    aim: statedAim(rules),
    slack: rules.slack ?? 0,
    centres,
    initial: stated.initial ?? null,
  };
}

/** The problem that a partition into k parts is held against. It leaves k open where the rules do. */
export function poseFor(stated: StatedGraph, k: number): Problem {
  return pose(stated, stated.rules?.k === 'auto' ? 'auto' : k);
}

/** Polygons are linked unless the rules say otherwise. */
export function linksIslands({ shapes }: StatedGraph, { islands }: Rules): boolean {
  return islands === undefined ? shapes !== undefined : islands === 'link';
}

function sizeLimitsOf({ weightDecimals = 0 }: StatedGraph, { tolerance, minSize, maxSize }: Rules): SizeLimits {
  const scaled = (size: number) => times(toFraction(size), [10n ** BigInt(weightDecimals), 1n]);
  return {
    tolerance: tolerance ?? null,
    minSize: minSize === undefined ? null : ceilOf(scaled(minSize)),
    maxSize: maxSize === undefined ? null : floorOf(scaled(maxSize)),
  };
}

/** Without those that every partition into `equalParts` keeps. */
function bindingLimits(
  { tolerance, minSize, maxSize }: SizeLimits,
  total: number,
  equalParts: number,
): SizeLimits | null {
  const binding = {
    tolerance: tolerance !== null && tolerance < 100 * Math.max(1, equalParts - 1) ? tolerance : null,
    minSize: minSize || null,
    maxSize: maxSize !== null && maxSize < total ? maxSize : null,
  };
  return Object.values(binding).some((limit) => limit !== null) ? binding : null;
}

function poseBalance(stated: StatedGraph, { weight: name, tolerance }: Balance): FurtherWeight {
  const amounts = furtherWeight(stated, name);
  if (!amounts) throw new RangeError(`There is no weight "${name}" to balance.`);
  return { name: findAttribute(stated.attributes ?? [], name)?.name ?? name, tolerance, ...amounts };
}

function conditionOf(stated: StatedGraph, text: string): Condition {
  const condition = poseCondition(stated, text);
  if ('kind' in condition) throw new RangeError(`The condition "${text}" has a fault: ${condition.kind}.`);
  return condition;
}

function withPins(pins: readonly Pin[], more: readonly Pin[]): readonly Pin[] {
  const added = more.filter(({ vertex, part }) => !pins.some((pin) => pin.vertex === vertex && pin.part === part));
  return added.length > 0 ? [...pins, ...added] : pins;
}

function linked({ graph, coordinates, edgeWeightDecimals = 0 }: StatedGraph): Linked {
  const known = linkedGraphs.get(graph);
  if (known && known.coordinates === coordinates) return known;
  const links = findLinks(graph, coordinates ?? null);
  const result = { graph: withLinks(graph, links, 10 ** edgeWeightDecimals), links, coordinates };
  linkedGraphs.set(graph, result);
  return result;
}

function estimateParts(graph: Graph, { minSize, maxSize }: SizeLimits): number {
  const total = totalWeight(graph);
  const parts = maxSize === null ? (minSize ? Math.floor(total / minSize) : graph.n) : ceilDivide(total, maxSize || 1);
  return Math.max(1, Math.min(parts, graph.n));
}
