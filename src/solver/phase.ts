import { simpleBound } from '../certificate/bounds';
import type { Components } from '../graph/components';
import type { Graph } from '../graph/graph';
import { type Assignment, measure } from '../graph/partition';
import { Incumbent } from './incumbent';
import type { Context, Pausable } from './kernel/context';
import { Partitioner, type PinPlan } from './multilevel/partitioner';
import type { TraceStep } from './paper/trace';
import type { Preferences } from './preferences';
import type { Preset } from './presets/efforts';
import { INITIAL } from './presets/phases';

/**
 * One stage of a search. It offers feasible partitions and proved bounds to `state.incumbent`, which keeps the best,
 * so that a phase can be left out, repeated or stopped at any pause. It sets its budget from `state.preset`.
 */
export type Phase = (state: SearchState) => Pausable;

export interface SearchInput {
  readonly graph: Graph;
  readonly components: Components;
  readonly preferences: Preferences;
  readonly pins: PinPlan | null;
  readonly preset: Preset;
  readonly trace: boolean;
}

/** The result of a method with a proved worst case. A partition at least as light shares its guarantee. */
export interface Guaranteed {
  readonly assignment: Assignment;
  readonly guarantee: string | null;
  /** The vertices that certify the guarantee; empty if the average does. */
  readonly separator: readonly number[];
  readonly trace?: readonly TraceStep[];
}

/** All that the phases of one search share. */
export interface SearchState extends SearchInput {
  readonly k: number;
  readonly context: Context;
  readonly incumbent: Incumbent;
  readonly partitioner: Partitioner;
  /** What the last multilevel partition from scratch cost, to tell whether another can be afforded. */
  restartSteps: number;
  hasBlockBound: boolean;
  /** The last run of a method with a guarantee, and the incumbent's version after it. */
  guaranteed: (Guaranteed & { readonly version: number }) | null;
}

export function createSearchState(context: Context, input: SearchInput): SearchState {
  const { graph, components, preferences, pins, preset } = input;
  const { k, slack } = preferences;
  return {
    ...input,
    k,
    context,
    incumbent: new Incumbent(simpleBound(graph, k, components), preferences, preset.negligibleGap),
    partitioner: new Partitioner(context, graph, k, slack, pins, preset),
    restartSteps: INITIAL.estimatedSteps * (graph.n + graph.offsets[graph.n]),
    hasBlockBound: false,
    guaranteed: null,
  };
}

/** Measures a feasible assignment, and offers it to the incumbent. */
export function offerAssignment({ graph, k, incumbent }: SearchState, part: Assignment): void {
  const { size, cut } = measure(graph, k, part);
  incumbent.offer({ part, size, cut });
}
