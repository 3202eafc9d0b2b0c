import { findBreaches, NO_CONSTRAINTS } from '../problem/constraints/constraints';
import { type Limit, limitsOf, sizeLimitOf } from '../problem/constraints/sums';
import type { Graph } from '../graph/graph';
import { edgeCut } from '../graph/partition';
import { greatestSizeBelow, leastSizeAbove } from '../problem/loads';
import { type Objective, signOf, valueOf } from '../problem/objectives/objectives';
import { bandOf, type SizeObjectiveName } from '../problem/objectives/sizes';
import type { FoundPlan } from './plan';
import { autoPartsOf, type Problem, withParts } from '../problem/problem';

/** An objective that has no field of its own in a decision, and the value that it must be strictly better than. */
export interface Target {
  readonly objective: Exclude<Objective, { name: 'parts' | 'cut' | SizeObjectiveName }>;
  readonly toBeat: number;
  /** For distance and inertia. They change no answer, only how soon it is found. */
  readonly prices?: CentrePrices;
}

/** A part costs at least what its vertices have `paid`, and for its centre, the `fixed` cost and their `terms`. */
export interface CentrePrices {
  readonly paid: Float64Array;
  readonly centres: readonly PricedCentre[];
}

export interface PricedCentre {
  readonly vertex: number;
  /** Where it is a stated centre. */
  readonly part: number | null;
  readonly fixed: number;
  readonly terms: Float64Array;
}

/** A decision problem: is there a partition that keeps the problem's rules, and these too? A proof is the answer "no". */
export interface Decision {
  readonly problem: Problem;
  readonly fewestParts: number;
  readonly mostParts: number;
  /** Every part's load is strictly between these two. */
  readonly loadAbove: number;
  readonly loadBelow: number;
  readonly spreadBelow: number;
  readonly cutBelow: number;
  readonly targets: readonly Target[];
}

/** Whether the problem has a partition at all. */
export function posedDecision(problem: Problem): Decision {
  const { k, graph } = problem;
  const autoParts = autoPartsOf(problem);
  return {
    problem,
    fewestParts: autoParts ? 1 : k,
    mostParts: autoParts ? graph.n : k,
    loadAbove: -Infinity,
    loadBelow: Infinity,
    spreadBelow: Infinity,
    cutBelow: Infinity,
    targets: [],
  };
}

/** The paper's problem: the least heaviest part, under no rules. */
export function paperProblem(graph: Graph, k: number): Problem {
  const objectives = [{ name: 'heaviest', equalShare: 1 }, { name: 'cut' }] as const;
  return {
    graph,
    k,
    links: [],
    shares: null,
    constraints: NO_CONSTRAINTS,
    objectives,
    aim: 'heaviest',
    slack: 0,
    centres: [],
    initial: null,
  };
}

/** Whether a connected partition that keeps the pins, and has a number of parts that is asked for, keeps all else. */
export function isAnswer(decision: Decision, { k, assignment }: FoundPlan): boolean {
  const setting = { ...decision.problem, k };
  const { low, high } = bandOf(setting, assignment);
  return (
    low > decision.loadAbove &&
    high < decision.loadBelow &&
    high - low < decision.spreadBelow &&
    edgeCut(setting.graph, assignment) < decision.cutBelow &&
    findBreaches(setting, k, assignment).length === 0 &&
    decision.targets.every(
      ({ objective, toBeat }) => signOf(objective) * (valueOf(objective, setting, assignment) - toBeat) < 0,
    )
  );
}

/** The decision's limits for k parts. Those on the size come first, stated or not. */
export function limitsAsked({ problem, loadAbove, loadBelow }: Decision, k: number): Limit[] {
  const fixed = withParts(problem, k);
  const size = sizeLimitOf(fixed);
  let [share, above, below] = [NaN, 0, 0];
  for (let part = 0; part < k; part++) {
    if (share !== (problem.shares?.[part] ?? 1)) {
      share = problem.shares?.[part] ?? 1;
      [above, below] = [leastSizeAbove(loadAbove, share), greatestSizeBelow(loadBelow, share)];
    }
    size.least[part] = Math.max(size.least[part], above);
    size.most[part] = Math.min(size.most[part], below);
  }
  return [
    size,
    ...(problem.constraints.balances.length > 0 ? limitsOf(fixed).filter(({ balance }) => balance !== null) : []),
  ];
}
