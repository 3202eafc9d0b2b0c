// The arguments behind bounds on the objective, and behind "impossible", as clauses.
import type { CountedReason, ObjectiveBound } from '../certificate/objective';
import type { Obstacle } from '../certificate/obstacle';
import { Arguments } from '../certificate/rules/arguments';
import { boundExtremes } from '../certificate/rules/strongest';
import { posedQuestion } from '../exact/rules/question';
import { scaleOf } from '../exact/rules/scale';
import type { GraphData } from '../formats/graphData';
import { counted } from '../formats/text/wording';
import { findComponents } from '../graph/components';
import { isMaximised, objectiveName } from '../problem/interim';
import type { Problem } from '../problem/problem';
import { explainBound } from './certificateWords';
import { formatWeight } from './numbers';
import { explainCount } from './obstacleWords';

const REPEATED = '(checking this repeats the search)';

/** Why no partition keeps the rules, for an obstacle that `checkObstacle` accepts. */
export function explainObstacle(data: GraphData, problem: Problem, obstacle: Obstacle): string {
  if (obstacle.kind === 'exhaustive') return 'a complete search ruled out every one';
  return explainCount(data, posedQuestion(problem), obstacle);
}

/** Why no partition is better than the bound, for one that `checkObjectiveBound` accepts. */
export function explainObjectiveBound(data: GraphData, problem: Problem, proof: ObjectiveBound): string {
  const { bound, certificate } = proof;
  if (!('underRules' in certificate))
    return explainBound({ ...data, graph: problem.graph }, problem.k, { lowerBound: bound, certificate });
  const name = objectiveName(problem);
  if (certificate.kind === 'exhaustive') {
    const better = describeBetter(data, problem, bound);
    if (!certificate.splits) {
      const whole = certificate.splits === 0 ? 'no splits and ' : '';
      return `a complete search found no partition with ${whole}${better} ${REPEATED}`;
    }
    const fewer = `fewer than ${counted(certificate.splits, 'split')}`;
    return `a complete search found no partition with ${fewer}, and none with as many and ${better} ${REPEATED}`;
  }
  if (certificate.kind === 'extremes') {
    const { heaviest = 0, lightest = 0 } = boundExtremes(problem, new Arguments(problem), certificate) ?? {};
    const why = (side: 'heaviest' | 'lightest', value: number) =>
      `${formatLoad(data, problem, value)} (${explainReason(data, { ...problem, aim: side, objectives: [{ name: side, equalShare: 1 }] }, value, certificate[side])})`;
    return `the heaviest part is at least ${why('heaviest', heaviest)}, and the lightest at most ${why('lightest', lightest)}`;
  }
  if (name === 'spread') return 'no spread is less than nothing';
  if (name !== 'cut') return explainReason(data, problem, bound, certificate);
  if (bound === 0) return 'no cut is less than nothing';
  const edges = counted(problem.k - findComponents(problem.graph).count, 'edge');
  const weight = problem.graph.edgeWeights
    ? `, of a weight of at least ${formatWeight(bound, data.edgeWeightDecimals)}`
    : '';
  return `${counted(problem.k, 'part')} cut at least ${edges}${weight}`;
}

function explainReason(data: GraphData, problem: Problem, bound: number, reason: CountedReason): string {
  const name = objectiveName(problem);
  if (reason.kind !== 'trivial') {
    const clause = explainCount(data, scaleOf(name, posedQuestion(problem)).betterThan(bound), reason);
    // A tolerance gives other limits for another number of parts.
    const hasOtherLimits =
      name === 'parts' &&
      (typeof problem.constraints.size?.tolerance === 'number' || problem.constraints.balances.length > 0);
    return hasOtherLimits ? `with ${describeBetter(data, problem, bound)}, ${clause}` : clause;
  }
  if (name === 'parts') return isMaximised(problem) ? 'each vertex is a part already' : 'there is at least one part';
  return name === 'lightest' ? 'no part can weigh more than the whole graph' : 'no part can weigh less than nothing';
}

function describeBetter(data: GraphData, problem: Problem, bound: number): string {
  const load = formatLoad(data, problem, bound);
  return {
    parts: `${isMaximised(problem) ? 'more' : 'fewer'} than ${counted(bound, 'part')}`,
    heaviest: `every part below ${load}`,
    lightest: `every part above ${load}`,
    spread: `a spread below ${load}`,
    cut: `a cut below ${formatWeight(Math.round(bound), data.edgeWeightDecimals)}`,
  }[objectiveName(problem)];
}

function formatLoad({ weightDecimals }: GraphData, { shares }: Problem, load: number): string {
  if (!shares) return formatWeight(load, weightDecimals);
  return `${Number((load / 10 ** weightDecimals).toPrecision(12))} a share`;
}
