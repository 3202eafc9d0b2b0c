// The names of the objectives, and the arguments behind their bounds and behind "impossible", as clauses.
import { GroupSizes } from '../certificate/groups';
import { hasStandIns } from '../certificate/multipliers';
import type { CountedReason, Obstacle } from '../certificate/obstacle';
import { givenOf, type Proof } from '../certificate/proof';
import { Refuter } from '../certificate/refuter';
import { boundExtremes, sizeLimitsOf } from '../certificate/strongest';
import { type Decision, posedDecision } from '../exact/decision';
import { leastToMove, startOf } from '../exact/moves';
import { decisionGiven, isRounded, scaleOf } from '../exact/scale';
import type { GraphData } from '../formats/graphData';
import { counted, listed, mentioned } from '../formats/text/wording';
import { componentsOf } from '../graph/components';
import type { ChangeObjective } from '../problem/objectives/change';
import {
  columnOf,
  isMaximised,
  isOnSizes,
  kindOf,
  type Objective,
  type ObjectiveName,
} from '../problem/objectives/objectives';
import type { SplitsObjective } from '../problem/objectives/splits';
import type { Problem } from '../problem/problem';
import { explainBound } from './certificateWords';
import { formatNumber, formatScore, formatWeight, roundedDown } from './numbers';
import { explainCount } from './obstacleWords';

interface ObjectiveWords {
  readonly noun: string;
  readonly superlative: string;
  /** What a plan would have that beats a value. */
  readonly better: (value: string) => string;
  /** Why the trivial bound holds. */
  readonly truism: string;
}

const WORDS: Record<ObjectiveName, ObjectiveWords> = {
  parts: {
    noun: 'parts',
    superlative: 'fewest parts',
    better: (value) => `fewer than ${value}`,
    truism: 'there is at least one part',
  },
  heaviest: {
    noun: 'size',
    superlative: 'least size',
    better: (value) => `every part below ${value}`,
    truism: 'no part can weigh less than nothing',
  },
  lightest: {
    noun: 'lightest',
    superlative: 'greatest lightest part',
    better: (value) => `every part above ${value}`,
    truism: 'no part can weigh more than the whole graph',
  },
  spread: {
    noun: 'spread',
    superlative: 'least spread',
    better: (value) => `a spread below ${value}`,
    truism: 'no spread is less than nothing',
  },
  cut: {
    noun: 'cut',
    superlative: 'least cut',
    better: (value) => `a cut below ${value}`,
    truism: 'no cut is less than nothing',
  },
  change: {
    noun: 'change',
    superlative: 'least change',
    better: (value) => `a change below ${value}`,
    truism: 'no plan moves less than nothing',
  },
  distance: {
    noun: 'distance',
    superlative: 'least distance',
    better: (value) => `a distance below ${value}`,
    truism: 'no distance is less than nothing',
  },
  inertia: {
    noun: 'inertia',
    superlative: 'least inertia',
    better: (value) => `an inertia below ${value}`,
    truism: 'no inertia is less than nothing',
  },
  compactness: {
    noun: 'compactness',
    superlative: 'greatest compactness',
    better: (value) => `a compactness above ${value}`,
    truism: 'no score is infinite',
  },
  splits: {
    noun: 'splits',
    superlative: 'fewest splits',
    better: (value) => `fewer than ${value}`,
    truism: 'no plan has fewer splits than none',
  },
  'split-groups': {
    noun: 'split groups',
    superlative: 'fewest split groups',
    better: (value) => `fewer than ${value}`,
    truism: 'no plan splits fewer groups than none',
  },
};
const MOST_PARTS: ObjectiveWords = {
  noun: 'parts',
  superlative: 'most parts',
  better: (value) => `more than ${value}`,
  truism: 'each vertex is a part already',
};

const LARGE_FOR_FLOWS = 2000;
const REPEATED = '(checking this repeats the search)';

export function wordsFor(objective: Objective): ObjectiveWords {
  return objective.name === 'parts' && isMaximised(objective) ? MOST_PARTS : WORDS[objective.name];
}

export function isCount(objective: Objective): boolean {
  return kindOf(objective).unit === 'count';
}

/** "33", "12.5 a share" or "3 splits of "COUNTY"". A bound is rounded to the side on which it still holds. */
export function formatValue(
  data: GraphData,
  problem: Problem,
  objective: Objective,
  value: number,
  isBound = false,
): string {
  const column = columnOf(objective);
  if (isCount(objective))
    return (
      counted(value, wordsFor(objective).noun.slice(0, -1)) + (column === undefined ? '' : ` of ${mentioned(column)}`)
    );
  if (objective.name === 'cut') return formatWeight(value, data.edgeWeightDecimals);
  if (objective.name === 'compactness') return formatScore(isBound ? Math.ceil(value * 1000) / 1000 : value);
  const amount = value / 10 ** data.weightDecimals;
  if (isRounded(objective)) return formatNumber(isBound ? roundedDown(amount) : amount);
  if (isOnSizes(objective) && problem.shares) return `${Number(amount.toPrecision(12))} a share`;
  return formatWeight(value, data.weightDecimals);
}

/** "a cut below 28". */
export function describeBetter(data: GraphData, problem: Problem, objective: Objective, bound: number): string {
  return wordsFor(objective).better(formatValue(data, problem, objective, bound, true));
}

/** " that is as good in size and splits", or nothing where the proof assumes nothing. */
export function describeGiven({ objectives }: Problem, { certificate }: Proof): string {
  const nouns = givenOf(certificate).flatMap((value, i) => (value === null ? [] : [wordsFor(objectives[i]).noun]));
  const named = [...new Set(nouns)].map(
    (noun) => ({ parts: 'its number of parts', lightest: 'its lightest part' })[noun] ?? noun,
  );
  return named.length > 0 ? ` that is as good in ${listed(named, 'and')}` : '';
}

/** Why no partition keeps the rules, for an obstacle that `checkObstacle` accepts. */
export function explainObstacle(data: GraphData, problem: Problem, obstacle: Obstacle): string {
  if (obstacle.kind === 'exhaustive') return 'a complete search ruled out every one';
  return explainCount(data, posedDecision(problem), obstacle);
}

/** Why no partition is better than the bound, for one that `checkProof` accepts. `value` is that of the plan at hand. */
export function explainProof(stated: GraphData, problem: Problem, index: number, proof: Proof, value?: number): string {
  const data = { ...stated, graph: problem.graph };
  const { bound, certificate } = proof;
  const objective = problem.objectives[index];
  const decision = decisionGiven(problem, givenOf(certificate));
  if (!('underRules' in certificate)) return explainBound(data, decision.mostParts, { lowerBound: bound, certificate });
  const greatest = () => formatWeight(sizeLimitsOf(decision).highest, data.weightDecimals);
  switch (certificate.kind) {
    case 'exhaustive': {
      const given = describeGiven(problem, proof);
      // A bound is rounded to its safe side, so it would not print as the value that it equals.
      if (value === bound && isRounded(objective))
        return `a complete search found no better partition${given} ${REPEATED}`;
      const better = describeBetter(data, problem, objective, bound);
      return `a complete search found no partition${given ? `${given} and has` : ' with'} ${better} ${REPEATED}`;
    }
    case 'extremes': {
      const { heaviest = 0, lightest = 0 } = boundExtremes(decision, new Refuter(problem), certificate) ?? {};
      const why = (name: 'heaviest' | 'lightest', load: number) =>
        `${formatValue(data, problem, objective, load)} (${explainReason(data, decision, { name, equalShare: 1 }, load, certificate[name])})`;
      return `the heaviest part is at least ${why('heaviest', heaviest)}, and the lightest at most ${why('lightest', lightest)}`;
    }
    case 'flows': {
      const weaker = problem.graph.n > LARGE_FOR_FLOWS ? ' (a weak bound: on so large a graph few vertices send)' : '';
      const sources = counted(certificate.flows.length, 'vertex', 'vertices');
      return `a part weighs at most ${greatest()}, so much of a flow sent out from ${sources} must cross the cut, and a smaller cut cannot carry it${weaker}`;
    }
    case 'multipliers': {
      const freed = `even if parts of at most ${greatest()} could be in pieces and share vertices`;
      const weaker = hasStandIns(certificate) ? ' (a weaker bound: the graph is too large to try every centre)' : '';
      return `${freed}, no ${counted(decision.mostParts, 'centre')} would serve every vertex for less${weaker}`;
    }
    case 'excess':
      return objective.name === 'change' ? explainExcess(data, decision, objective) : '';
    case 'groups':
      return 'groups' in objective ? explainGroups(decision, objective, certificate.stranded.length, greatest()) : '';
    default:
      return explainReason(data, decision, objective, bound, certificate);
  }
}

function explainExcess(data: GraphData, decision: Decision, { initial }: ChangeObjective): string {
  const { sizes, moved, loose } = startOf(decision.problem, decision.mostParts, initial);
  const limits = sizeLimitsOf(decision);
  const toMove = leastToMove(sizes, loose, limits);
  const isExcess = toMove === leastToMove(sizes, Infinity, limits);
  const [forced, further] = [moved, toMove].map((weight) => formatWeight(weight, data.weightDecimals));
  const clauses = [
    ...(moved > 0 ? [`${forced} is pinned elsewhere or in a part that is gone`] : []),
    ...(toMove > 0
      ? [
          `the initial plan's ${isExcess ? 'heavy parts must shed' : 'light parts must gain'} ${further} to come within the limits`,
        ]
      : []),
  ];
  return clauses.join(', and ');
}

function explainGroups(decision: Decision, objective: SplitsObjective, stranded: number, greatest: string): string {
  const { forced, byWeight } = new GroupSizes(objective, decision.problem.graph, sizeLimitsOf(decision));
  const heavy = forced.filter((splits) => splits > 0).length;
  const takes = objective.name === 'splits' ? `, which takes ${counted(byWeight, 'split')}` : '';
  const clauses = [
    ...(heavy > 0
      ? [`${counted(heavy, 'group weighs', 'groups weigh')} more than the ${greatest} that a part can hold${takes}`]
      : []),
    ...(stranded > 0
      ? [
          `in ${counted(stranded, 'place')} the neighbouring groups cannot be made into parts within the limits without ${heavy > 0 ? 'a further' : 'a'} split`,
        ]
      : []),
  ];
  return clauses.join(', and ');
}

function explainReason(
  data: GraphData,
  decision: Decision,
  objective: Objective,
  bound: number,
  reason: CountedReason,
): string {
  const { problem, fewestParts } = decision;
  if (reason.kind !== 'trivial') {
    const clause = explainCount(data, scaleOf(objective, decision).betterThan(bound), reason);
    // A tolerance gives other limits for another number of parts.
    const hasOtherLimits =
      objective.name === 'parts' &&
      (typeof problem.constraints.size?.tolerance === 'number' || problem.constraints.balances.length > 0);
    return hasOtherLimits ? `with ${describeBetter(data, problem, objective, bound)}, ${clause}` : clause;
  }
  if (objective.name !== 'cut' || bound === 0) return wordsFor(objective).truism;
  const edges = counted(fewestParts - componentsOf(problem.graph).count, 'edge');
  const weight = problem.graph.edgeWeights
    ? `, of a weight of at least ${formatWeight(bound, data.edgeWeightDecimals)}`
    : '';
  return `${counted(fewestParts, 'part')} cut at least ${edges}${weight}`;
}
