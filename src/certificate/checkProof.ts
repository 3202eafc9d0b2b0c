// The verifier for bounds on the objectives, and for obstacles. A stored certificate is trusted in nothing.
import { type Decision, posedDecision } from '../exact/decision';
import { areTied, decisionGiven, isRounded, scaleOf } from '../exact/scale';
import { runToEnd } from '../exact/stepCounter';
import type { DistanceObjective } from '../problem/objectives/distance';
import { kindOf, type Objective, type ObjectiveByName, type ObjectiveName } from '../problem/objectives/objectives';
import type { SplitsObjective } from '../problem/objectives/splits';
import type { Problem } from '../problem/problem';
import type { Certificate } from './certificate';
import { cutBoundOf, readFlows } from './flows';
import { GroupSizes, readStranded } from './groups';
import { CentreRelaxation, readMultipliers } from './multipliers';
import { Refuter } from './refuter';
import { asRecord, isIndex, readCountedObstacle, readCountedReason } from './shape';
import { boundExtremes, boundOfReason, changeBound, pricedScale, sizeLimitsOf, trivialBound } from './strongest';
import { checkBound, repeatSearch } from './verify';

export interface ProofClaim {
  readonly bound: unknown;
  readonly certificate: unknown;
  /** The value of the partition that comes with the bound, if one does. A bound beyond it fails with no search. */
  readonly value?: number;
}

type Fields = Partial<Record<string, unknown>>;
/** Gives the bound that a certificate proves, null if it leaves no value at all, or what is wrong with it. */
type Prover<Own> = (objective: Own, decision: Decision, certificate: Fields) => number | string | null;

const OTHER_OBJECTIVE = 'the certificate is about another objective';
const OTHER_PRICES = "the certificate's prices are not for this graph";
/** A bound from multipliers is rounded down to be printed, by less than this share. */
const PRINTED = 1e-4;

/** Why the obstacle does not prove that no partition keeps the rules, as a clause, or null if it does. */
export function checkObstacle(problem: Problem, stored: unknown): string | null {
  const decision = posedDecision(problem);
  if (asRecord(stored).kind === 'exhaustive') return repeatSearch(decision, 'that keeps the rules');
  const obstacle = readCountedObstacle(problem, stored);
  if (typeof obstacle === 'string') return obstacle;
  return new Refuter(problem).testOf(obstacle)(decision)
    ? null
    : `the ${obstacle.kind} certificate does not rule out every partition`;
}

/**
 * Why the certificate does not prove the bound on `problem.objectives[index]`, as a clause, or null if it does. A
 * certificate proves one number, except that `exhaustive` holds for any bound that the repeated search confirms.
 */
export function checkProof(problem: Problem, index: number, { bound, certificate, value }: ProofClaim): string | null {
  const objective = problem.objectives[index];
  const fields = asRecord(certificate);
  const given = readGiven(problem, index, fields);
  if (typeof given === 'string') return given;
  if (!isValue(problem, objective, bound)) return 'the bound is not a value that the objective could have';
  const decision = decisionGiven(problem, given);
  const scale = scaleOf(objective, decision);
  if (value !== undefined && scale.isBetter(value, bound) && !areTied(objective, value, bound))
    return 'the partition itself is better than the bound';

  if (fields.underRules === undefined) {
    if (objective.name !== 'heaviest' || problem.shares || decision.fewestParts < decision.mostParts)
      return OTHER_OBJECTIVE;
    return checkBound(problem.graph, decision.mostParts, { lowerBound: bound, certificate: fields as Certificate });
  }
  if (fields.underRules !== true) return 'the certificate is of no known kind';
  if (fields.kind === 'exhaustive') {
    const multipliers = readMultipliers(problem.graph, asRecord(fields.multipliers));
    const searched =
      fields.multipliers === undefined ? scale : multipliers && pricedScale(objective, decision, multipliers);
    if (!searched) return OTHER_PRICES;
    const onSplits = () => scaleOf(problem.objectives[0], posedDecision(problem)).betterThan(Number(fields.splits));
    return (
      (fields.splits === undefined ? null : repeatSearch(onSplits(), 'with fewer splits')) ??
      repeatSearch(searched.betterThan(bound), 'that is better than the bound')
    );
  }
  const prove = PROVERS[objective.name] as Prover<Objective>;
  const proved = fields.kind === 'trivial' ? trivialBound(objective, decision) : prove(objective, decision, fields);
  if (typeof proved === 'string') return proved;
  const holds =
    proved !== null && (isRounded(objective) ? bound <= proved && bound >= proved * (1 - PRINTED) : bound === proved);
  return holds ? null : `the ${String(fields.kind)} certificate proves another bound than the stated one`;
}

function isValue(problem: Problem, objective: Objective, value: unknown): value is number {
  if (typeof value !== 'number' || !(value >= 0 && value < Infinity)) return false;
  return Number.isInteger(value) || !kindOf(objective).isWhole(objective, problem);
}

function readGiven(
  problem: Problem,
  index: number,
  { given, splits, kind, underRules }: Fields,
): (number | null)[] | string {
  const { objectives, graph } = problem;
  if (splits !== undefined) {
    const isAfterSplits = index === 1 && objectives[0].name === 'splits' && given === undefined;
    if (!isAfterSplits || kind !== 'exhaustive' || underRules !== true)
      return 'the certificate proves nothing about splits';
    return isIndex(splits, graph.n) ? [splits] : 'the certificate has no number of splits';
  }
  if (given === undefined) return [];
  const isGiven = (value: unknown, i: number): value is number | null =>
    value === null ||
    (isValue(problem, objectives[i], value) && (objectives[i].name !== 'parts' || isIndex(value - 1, graph.n)));
  const values: unknown[] | null = Array.isArray(given) && given.length === index ? [...(given as unknown[])] : null;
  return values?.every(isGiven) ? values : 'the certificate does not give a value for each objective before its own';
}

const byCount: Prover<Objective> = (objective, decision, certificate) => {
  const reason = readCountedReason(decision.problem, certificate);
  if (typeof reason === 'string') return reason;
  return boundOfReason(scaleOf(objective, decision), new Refuter(decision.problem), reason);
};

const byMultipliers: Prover<DistanceObjective> = (objective, decision, certificate) => {
  const { graph } = decision.problem;
  if (certificate.kind !== 'multipliers' || decision.fewestParts < decision.mostParts) return OTHER_OBJECTIVE;
  const multipliers = readMultipliers(graph, certificate);
  const relaxation = new CentreRelaxation(objective, graph, sizeLimitsOf(decision));
  const sites = multipliers && runToEnd(relaxation.sites(multipliers));
  if (!sites || sites.length !== multipliers.sizePrices.length) return OTHER_PRICES;
  return runToEnd(relaxation.bound(sites, multipliers));
};

const byGroups: Prover<SplitsObjective> = (objective, decision, { kind, stranded }) => {
  const limits = sizeLimitsOf(decision);
  if (kind !== 'groups' || limits.highest <= 0) return OTHER_OBJECTIVE;
  const listed = readStranded(objective.groups.count, stranded);
  if (!listed) return "the certificate's clusters are not of this column's groups";
  return (
    new GroupSizes(objective, decision.problem.graph, limits).boundWith(listed) ??
    'the groups that the certificate names do not each force a split'
  );
};

const PROVERS: { readonly [Name in ObjectiveName]: Prover<ObjectiveByName[Name]> } = {
  parts: byCount,
  heaviest: byCount,
  lightest: byCount,
  spread(_, decision, certificate) {
    if (certificate.kind !== 'extremes') return OTHER_OBJECTIVE;
    const heaviest = readCountedReason(decision.problem, certificate.heaviest);
    const lightest = readCountedReason(decision.problem, certificate.lightest);
    if (typeof heaviest === 'string') return heaviest;
    if (typeof lightest === 'string') return lightest;
    return boundExtremes(decision, new Refuter(decision.problem), { heaviest, lightest })?.spread ?? null;
  },
  cut(_, decision, certificate) {
    if (certificate.kind !== 'flows') return OTHER_OBJECTIVE;
    const { graph } = decision.problem;
    const flows = readFlows(graph, certificate.flows);
    return flows
      ? cutBoundOf(graph, sizeLimitsOf(decision).highest, flows)
      : "the certificate's flows are not on this graph";
  },
  change: (objective, decision, { kind }) => (kind === 'excess' ? changeBound(objective, decision) : OTHER_OBJECTIVE),
  distance: byMultipliers,
  inertia: byMultipliers,
  compactness: () => OTHER_OBJECTIVE,
  splits: byGroups,
  'split-groups': byGroups,
};
