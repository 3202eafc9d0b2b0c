import type { Graph } from '../graph/graph';
import type { Pin } from '../graph/partition';
import { pickOptions, RULES, type Rules } from './options';

/** All that is asked of a partition. Plain data, so it can cross processes. */
export interface Problem {
  readonly graph: Graph;
  readonly k: number;
  /** The percentage by which the size may exceed the best found, to lower the cut. */
  readonly slack: number;
  readonly pins: readonly Pin[];
}

/** A graph, with what its file says about how to split it. */
export interface StatedGraph {
  readonly graph: Graph;
  readonly rules?: Rules;
  readonly pins?: readonly Pin[];
}

/** The problem that a file states, for k parts. Each of `overrides` replaces the file's rule. */
export function pose({ graph, rules, pins = [] }: StatedGraph, k: number, overrides: Rules = {}): Problem {
  const { slack = 0 } = { ...rules, ...pickOptions<Rules>(RULES, overrides) };
  return { graph, k, slack, pins };
}
