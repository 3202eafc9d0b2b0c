// A result JSON judged against its graph. Nothing that it says is trusted, and no partition is searched for.
import type { Bound, Certificate } from '../certificate/certificate';
import { checkBound, checkGuarantee, checkPartition } from '../certificate/verify';
import type { GraphData } from '../formats/graphData';
import { isJsonObject } from '../formats/partitions/posedProblem';
import { type Labelled, withLabels } from '../formats/partitions/plan';
import type { ClaimedPlan, ClaimedResult } from '../formats/partitions/readResult';
import { resultFields } from '../formats/partitions/result';
import type { Assignment } from '../graph/partition';
import { findBreaches } from '../problem/constraints/constraints';
import type { Rules } from '../problem/options';
import { poseFor } from '../problem/pose';
import { fixedPartsOf, rulesOf } from '../problem/statedGraph';
import { type Solution, solutionOf } from '../solver/solution';
import { describeBreach } from './breaches';
import { checkedProofs, scaled } from './resultProofs';
import { findRuleFaults } from './ruleFaults';
import { describeFault } from './score/faults';

export type CheckedResult =
  /** `posed` is the graph with the rules and the pins that the result was solved for. */
  | { readonly ok: true; readonly solution: Solution; readonly posed: GraphData }
  | { readonly ok: false; readonly faults: readonly string[] };

const REQUIRED_FIGURES = ['vertices', 'edges', 'size', 'ratio', 'optimal', 'cut', 'parts'];
/** Older results lack these. The assignment goes by position, so the names only confirm it. */
const OPTIONAL_FIGURES = ['names', 'lightest', 'splits', 'objective', 'objectives', 'links'];
const OPTIONAL_PART_FIGURES = ['target', 'deviation', 'name', 'centre', 'weights', 'polsbyPopper'];
/** Floats, which another program may have copied with fewer digits. */
const INEXACT_FIGURES = ['ratio', 'target', 'deviation', 'polsbyPopper'];
const MEASURED_OBJECTIVES = ['distance', 'inertia', 'compactness'];
const FLOAT_TOLERANCE = 1e-12;
const MOST_FAULTS = 10;

/**
 * The certificates are checked for the problem that the result records. The partition must also keep the rules that
 * the file has now, where the result has none of their kind, and all of `overrides`.
 */
export function checkResult(data: GraphData, claimed: ClaimedResult, overrides: Rules = {}): CheckedResult {
  const { k, guarantee } = claimed;
  const failed = (faults: readonly string[]): CheckedResult => ({ ok: false, faults: faults.slice(0, MOST_FAULTS) });
  const posed = posedBy(data, claimed);
  if (posed.initial && posed.initial.length !== data.graph.n)
    return failed(["The result's initial plan is for another graph."]);
  // What is optimised is no rule that a plan could break.
  const rules = rulesOf({ rules: rulesOf(data, { ...posed.rules, slack: 0 }) }, { ...overrides, objective: undefined });
  const { objective, initial } = posed.rules;
  const current = { ...posed, pins: [...data.pins, ...posed.pins], rules: { ...rules, objective, initial } };
  const faults = [posed, current]
    .map((stated) => brokenRules(stated, k, claimed.assignment))
    .find(({ length }) => length);
  if (faults) return failed(faults);

  const problem = poseFor(posed, k);
  const assignment = Int32Array.from(claimed.assignment);
  const bound = claimedBound(claimed, data.weightDecimals);
  const onSize = solutionOf(problem, k, assignment, bound);
  const flaw = checkBound(problem.graph, k, onSize);
  if (flaw) return failed([`The lower bound does not hold up: ${flaw}.`]);
  const proofs = checkedProofs(posed, problem, onSize, claimed);
  if (typeof proofs === 'string') return failed([...wrongFigures(posed, onSize, claimed, REQUIRED_FIGURES), proofs]);

  const solution = { ...solutionOf(problem, k, assignment, bound, proofs), guarantee };
  const breach = checkGuarantee(problem.graph, k, { ...solution, pins: problem.constraints.pins });
  const wrong = [
    ...wrongFigures(posed, solution, claimed, [...REQUIRED_FIGURES, ...OPTIONAL_FIGURES]),
    ...(breach ? [`The guarantee does not hold up: ${breach}.`] : []),
  ];
  return wrong.length > 0 ? failed(wrong) : { ok: true, solution, posed };
}

/** The graph with the rules, the pins, the initial plan and the labels that a saved plan records, in place of its own. */
export function posedBy(data: GraphData, { k, labels, problem }: ClaimedPlan): Labelled<GraphData> {
  const { rules = { k }, pins = data.pins, initial } = problem ?? {};
  const named = initial ? { ...rules, initial: 'the initial plan' } : rules;
  return withLabels({ ...data, rules: named, pins, initial }, { labels: labels ?? [] });
}

function brokenRules(data: GraphData, k: number, parts: readonly number[]): string[] {
  const asked = fixedPartsOf(data.rules) ?? k;
  if (asked !== k) return [`The result is for k = ${k}, not ${asked}.`];
  const stray = data.pins.find(({ vertex }) => vertex >= data.graph.n);
  if (stray) return [`The result pins the vertex of index ${stray.vertex}, which is not in the graph.`];
  const errors = findRuleFaults(data).filter(({ severity }) => severity === 'error');
  if (errors.length > 0) return errors.map(({ message }) => message);
  const problem = poseFor(data, k);
  const faults = checkPartition(problem.graph, k, parts, problem.constraints.pins).slice(0, MOST_FAULTS);
  if (faults.length > 0) return faults.map((fault) => describeFault(data, fault));
  const assignment: Assignment = Int32Array.from(parts);
  return findBreaches(problem, k, assignment)
    .slice(0, MOST_FAULTS)
    .map((breach) => describeBreach(data, problem, breach, { k, assignment }));
}

function claimedBound(
  { lowerBound, divisor, certificate: { kind, vertices } }: ClaimedResult,
  decimals: number,
): Bound {
  const certificate = {
    kind,
    ...(kind === 'separator' && { vertices }),
    ...(divisor !== undefined && { divisor: scaled(divisor, decimals) }),
  };
  return { lowerBound: scaled(lowerBound, decimals), certificate: certificate as Certificate };
}

function wrongFigures(
  data: GraphData,
  solution: Solution,
  { fields }: ClaimedResult,
  names: readonly string[],
): string[] {
  const actual = resultFields(data, solution);
  return names.flatMap((name) => {
    const [claim, text] = [fields[name], actual[name]];
    if (claim === undefined) return REQUIRED_FIGURES.includes(name) ? [`The result lacks "${name}".`] : [];
    if (text === undefined)
      return name === 'names' ? [] : [`The result has "${name}", which its problem does not give.`];
    const truth: unknown = JSON.parse(text);
    if (isSame(claim, truth, name)) return [];
    if (name.startsWith('objective'))
      return [`"${name}" does not match the assignment and the certificates: an objective's bound or value is wrong.`];
    if (typeof truth === 'object' || typeof claim === 'object')
      return [`"${name}" does not match the ${name === 'names' || name === 'links' ? 'graph' : 'assignment'}.`];
    return [`"${name}" is ${JSON.stringify(claim)} in the result, but is really ${text}.`];
  });
}

/** Compares JSON values. `name` is the field that holds them. */
function isSame(claim: unknown, truth: unknown, name = ''): boolean {
  if (typeof claim === 'number' && typeof truth === 'number' && INEXACT_FIGURES.includes(name))
    return Math.abs(claim - truth) <= FLOAT_TOLERANCE * Math.max(1, Math.abs(truth));
  if (Array.isArray(claim) && Array.isArray(truth))
    return claim.length === truth.length && claim.every((item, i) => isSame(item, truth[i], name));
  if (!isJsonObject(claim) || !isJsonObject(truth)) return claim === truth;
  const mayLack = (key: string) => name === 'parts' && OPTIONAL_PART_FIGURES.includes(key) && !(key in claim);
  // Distances and areas go through sines, whose last digit depends on the machine.
  const isMeasured = (key: string) => key === 'value' && MEASURED_OBJECTIVES.includes(String(truth.name));
  return Object.keys({ ...claim, ...truth }).every(
    (key) => mayLack(key) || isSame(claim[key], truth[key], isMeasured(key) ? 'ratio' : key),
  );
}
