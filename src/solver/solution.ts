import type { Bound } from '../certificate/certificate';
import type { Obstacle } from '../certificate/obstacle';
import {
  headlineResult,
  judgeObjectives,
  type ObjectiveResult,
  type Proofs,
  proofsFromSize,
} from '../certificate/proof';
import { type Assignment, measure, type Measures } from '../graph/partition';
import { valueOf } from '../problem/objectives/objectives';
import type { Method } from '../problem/options';
import { type Problem } from '../problem/problem';
import type { TraceStep } from './paper/trace';
import type { TaskRunner } from './kernel/task';

/** How to search, as opposed to what for. */
export interface SearchOptions extends Method {
  /**
   * A warm start in place of the problem's initial plan, to stay close to, part numbers included. `auto` takes anything: parts may be empty or in pieces, and a
   * vertex whose part is outside 0..k-1 counts as unassigned. `paper` needs a feasible partition.
   */
  readonly initial?: Assignment;
  /** Where tasks run; by default in the calling thread. */
  readonly runner?: TaskRunner;
  /** Phases to leave out, by name, for tests and for measuring what each is worth. */
  readonly without?: readonly string[];
}

/** A partition as recomputed by the verifier. Its own bound is about the heaviest part, under no limits or pins. */
export interface Solution extends Measures, Bound {
  readonly k: number;
  readonly assignment: Assignment;
  /** In step with the problem's. */
  readonly objectives: readonly ObjectiveResult[];
  /** The one of those that a result leads with. */
  readonly objective: ObjectiveResult;
  /** Of the first column to keep whole. */
  readonly splits?: number;
  /** The worst-case ratio proved for the method on this kind of input, such as "3/2" or "1"; null if there is none. */
  readonly guarantee: string | null;
  readonly trace?: readonly TraceStep[];
  /** With pins: the best size found without them. */
  readonly sizeWithoutPins?: number;
  /** Where slack was spent: the least size found. */
  readonly sizeWithoutSlack?: number;
  /** The same for a problem that is not plain: the best value of its objective that was found. */
  readonly valueWithoutSlack?: number;
}

/** Why there is no partition to show. */
export type Failure =
  | { readonly reason: 'empty-graph' }
  | { readonly reason: 'too-many-parts'; readonly k: number; readonly n: number }
  | { readonly reason: 'too-many-components'; readonly k: number }
  | { readonly reason: 'paper-pins' | 'paper-disconnected' | 'paper-rules' }
  | { readonly reason: 'paper-initial'; readonly detail: string }
  | {
      readonly reason: 'pins';
      /** Whether the pins are proved impossible, rather than no partition found. */
      readonly proved: boolean;
      /** Indices into `Problem.pins` of the pins at fault. */
      readonly pins: readonly number[];
      /** The cause, as a clause that names parts but no vertices. */
      readonly detail: string;
    }
  | {
      /** The limits, `together`, `apart` or a lock. */
      readonly reason: 'limits';
      /** Null where no partition was found, but one may exist. */
      readonly obstacle: Obstacle | null;
      /** The connected partition that keeps the pins and comes nearest to the other rules. */
      readonly nearest: Solution | null;
    };

export type Outcome =
  | {
      readonly ok: true;
      readonly solution: Solution;
      /** Cut short by a cancel or the time limit. */ readonly stopped: boolean;
    }
  | { readonly ok: false; readonly failure: Failure };

export interface SolveObserver {
  /** Aborting ends the search with the best partition so far. */
  readonly signal?: AbortSignal;
  /** Called with the first partition as soon as there is one, then with better ones or better bounds. */
  readonly onSolution?: (solution: Solution) => void;
  /** Called with the share of the effort that has been spent, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

/** Measures a valid partition into k parts from anywhere, beside bounds that are known for its problem. */
export function solutionOf(
  problem: Problem,
  k: number,
  assignment: Assignment,
  { lowerBound, certificate }: Bound,
  proofs: Proofs = proofsFromSize(problem, k, { lowerBound, certificate }),
): Solution {
  const measures = measure(problem.graph, k, assignment);
  const values = problem.objectives.map((objective) =>
    objective.name === 'cut' ? measures.cut : valueOf(objective, { ...problem, k }, assignment),
  );
  const objectives = judgeObjectives(problem, values, proofs);
  const splits = objectives.find(({ name }) => name === 'splits')?.value;
  const objective = headlineResult(problem, objectives);
  return {
    k,
    assignment,
    ...measures,
    ...(splits !== undefined && { splits }),
    lowerBound,
    certificate,
    guarantee: null,
    objective,
    objectives,
  };
}
