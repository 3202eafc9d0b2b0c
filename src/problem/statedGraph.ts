// A graph with what its file states, and how a rule's words are looked up in it.
import type { Assignment, Pin } from '../graph/partition';
import { type Amounts, findAttribute, toAmounts } from './attributes';
import type { Drawn } from './outlines';
import { pickOptions, RULES, type Rules, type Vertex } from './options';

/** What `pose` needs of a file's data. */
export interface StatedGraph extends Drawn {
  readonly rules?: Rules;
  readonly pins?: readonly Pin[];
  readonly names?: readonly string[] | null;
  readonly coordinates?: Float64Array | null;
  /** Whether the coordinates are longitudes and latitudes. Where the file does not say, their values decide. */
  readonly areDegrees?: boolean;
  /** The plan that `rules.initial` names, as whoever opens files has read it. */
  readonly initial?: Assignment;
  readonly weightDecimals?: number;
  readonly edgeWeightDecimals?: number;
  readonly extras?: { readonly weights: readonly Float64Array[] };
}

/** The file's rules, with each of `overrides` in place of its own. */
export function rulesOf({ rules = {} }: Pick<StatedGraph, 'rules'>, overrides: Rules = {}): Rules {
  const given = pickOptions<Rules>(RULES, overrides);
  // Shares give k, so they override @parts as -k does.
  return { ...rules, ...(given.shares && { k: given.shares.length }), ...given };
}

/** The number of parts that the rules give, if they do. */
export function partsOf({ k, shares }: Rules): number | 'auto' | undefined {
  return k ?? shares?.length;
}

/** The same, where `auto` says nothing: a given partition has the parts that it has. */
export function fixedPartsOf(rules: Rules): number | undefined {
  const k = partsOf(rules);
  return k === 'auto' ? undefined : k;
}

/** Finds a vertex by its index or by its name, which without names is its number from 1. Gives -1 if there is none. */
export function vertexFinder({ graph: { n }, names }: StatedGraph): (vertex: Vertex) => number {
  let byName: Map<string, number> | undefined;
  const inRange = (v: number): number => (Number.isInteger(v) && v >= 0 && v < n ? v : -1);
  return (vertex) => {
    if (typeof vertex === 'number') return inRange(vertex);
    if (!names) return /^\d+$/.test(vertex) ? inRange(Number(vertex) - 1) : -1;
    byName ??= new Map(names.map((name, v) => [name, v]));
    return byName.get(vertex.normalize()) ?? -1;
  };
}

/** A column, or the Nth weight of a METIS file. Null if there is none, or if it does not hold amounts. */
export function furtherWeight(stated: StatedGraph, name: string): Amounts | null {
  const { graph, attributes = [], extras, weightDecimals = 0 } = stated;
  const attribute = findAttribute(attributes, name);
  if (attribute) return toAmounts(attribute);
  const values = /^[1-9]\d*$/.test(name) ? (extras?.weights ?? [graph.weights]).at(Number(name) - 1) : undefined;
  return values ? { values, decimals: weightDecimals } : null;
}

export function centresOf(stated: StatedGraph, { centre = [] }: Rules): Pin[] {
  const find = vertexFinder(stated);
  return centre.map(({ vertex, part }) => ({ vertex: find(vertex), part }));
}
