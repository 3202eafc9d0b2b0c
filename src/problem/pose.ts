// From the rules as the user states them to the problem that the solver takes.
import { ceilDivide, type Graph, totalWeight } from '../graph/graph';
import { findLinks, withLinks } from '../graph/links';
import { findAttribute, toGroups } from './attributes';
import { ceilOf, floorOf, times, toFraction } from './fraction';
import type { Rules, Vertex } from './options';
import type { Problem } from './problem';
import { furtherWeight, rulesOf, type StatedGraph, vertexFinder } from './statedGraph';

type Linked = Pick<Problem, 'graph' | 'links'>;

/** The editor poses the same graph many times. */
const linkedGraphs = new WeakMap<Graph, Linked & { readonly coordinates: StatedGraph['coordinates'] }>();

/**
 * The problem that a file states, for k parts. Each of `overrides` replaces the file's rule. The rules must have no
 * fault that `findRuleFaults` reports, except that shares and locks for another k are left out.
 */
export function pose(stated: StatedGraph, k: number | 'auto', overrides: Rules = {}): Problem {
  const { pins = [], weightDecimals = 0, attributes = [] } = stated;
  const rules = rulesOf(stated, overrides);
  const scaled = (size: number) => times(toFraction(size), [10n ** BigInt(weightDecimals), 1n]);
  const minSize = rules.minSize === undefined ? null : ceilOf(scaled(rules.minSize));
  const maxSize = rules.maxSize === undefined ? null : floorOf(scaled(rules.maxSize));
  const tolerance = rules.tolerance ?? null;
  const parts = k === 'auto' ? estimateParts(stated.graph, minSize, maxSize) : k;
  const find = vertexFinder(stated);
  const resolve = (sets: readonly (readonly Vertex[])[] = []) => sets.map((set) => [...new Set(set.map(find))]);
  const groups = rules.keepWhole === undefined ? undefined : findAttribute(attributes, rules.keepWhole);
  const { graph, links } = linksIslands(stated, rules) ? linked(stated) : { graph: stated.graph, links: [] };
  return {
    graph,
    links,
    k: parts,
    autoParts: k !== 'auto' ? null : maxSize === null ? 'most' : 'fewest',
    objective: rules.objective ?? ((tolerance ?? minSize ?? maxSize) === null ? 'heaviest' : 'cut'),
    slack: rules.slack ?? 0,
    shares: rules.shares?.length === k ? rules.shares : null,
    tolerance,
    minSize,
    maxSize,
    balances: (rules.balance ?? []).map(({ weight: name, tolerance }) => {
      const amounts = furtherWeight(stated, name);
      if (!amounts) throw new RangeError(`There is no weight "${name}" to balance.`);
      return { name: findAttribute(attributes, name)?.name ?? name, tolerance, ...amounts };
    }),
    pins,
    locked: [...new Set(rules.lock)].filter((part) => pins.some((pin) => pin.part === part)),
    together: resolve(rules.together),
    apart: resolve(rules.apart),
    keepWhole: groups ? { name: groups.name, ...toGroups(groups) } : null,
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

function linked({ graph, coordinates, edgeWeightDecimals = 0 }: StatedGraph): Linked {
  const known = linkedGraphs.get(graph);
  if (known && known.coordinates === coordinates) return known;
  const links = findLinks(graph, coordinates ?? null);
  const result = { graph: withLinks(graph, links, 10 ** edgeWeightDecimals), links, coordinates };
  linkedGraphs.set(graph, result);
  return result;
}

function estimateParts(graph: Graph, minSize: number | null, maxSize: number | null): number {
  const total = totalWeight(graph);
  const parts = maxSize === null ? (minSize ? Math.floor(total / minSize) : graph.n) : ceilDivide(total, maxSize || 1);
  return Math.max(1, Math.min(parts, graph.n));
}
