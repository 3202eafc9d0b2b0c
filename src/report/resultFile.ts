// A result JSON judged against its graph, without the solver.
import type { Bound, Certificate } from '../certificate/certificate';
import { checkBound, checkGuarantee, checkPartition } from '../certificate/verify';
import { parseDecimal } from '../formats/text/decimal';
import type { GraphData } from '../formats/graphData';
import type { ClaimedResult } from '../formats/partitions/readResult';
import { resultFields } from '../formats/partitions/result';
import { pose } from '../problem/pose';
import { type Solution, solutionOf } from '../solver/solution';
import { describeFault } from './partitionFile';

export type CheckedResult =
  { readonly ok: true; readonly solution: Solution } | { readonly ok: false; readonly faults: readonly string[] };

const FIGURES = ['vertices', 'edges', 'size', 'ratio', 'optimal', 'cut', 'parts', 'names'];
const MOST_FAULTS = 10;
/** Another program may have copied the ratio with fewer digits. */
const RATIO_TOLERANCE = 1e-12;

export function checkResult(data: GraphData, claimed: ClaimedResult): CheckedResult {
  const { graph, pins } = data;
  const { k, guarantee } = claimed;
  const failed = (...faults: string[]): CheckedResult => ({ ok: false, faults });

  const faults = checkPartition(graph, k, claimed.assignment, pins);
  if (faults.length > 0) return failed(...faults.slice(0, MOST_FAULTS).map((fault) => describeFault(data, fault)));
  const bound = claimedBound(claimed, data.weightDecimals);
  const assignment = Int32Array.from(claimed.assignment);
  const solution = { ...solutionOf(pose(data, k), k, assignment, bound), guarantee };
  const flaw = checkBound(graph, k, solution);
  if (flaw) return failed(`The lower bound does not hold up: ${flaw}.`);

  const breach = checkGuarantee(graph, k, { ...solution, pins });
  const wrong = [
    ...wrongFigures(data, solution, claimed),
    ...(breach ? [`The guarantee does not hold up: ${breach}.`] : []),
  ];
  return wrong.length > 0 ? failed(...wrong) : { ok: true, solution };
}

/** In the graph's whole numbers. An amount that is none becomes NaN, and `checkBound` trusts no shape. */
function claimedBound(
  { lowerBound, divisor, certificate: { kind, vertices } }: ClaimedResult,
  decimals: number,
): Bound {
  const scaled = (text: string): number => {
    const amount = parseDecimal(text);
    return amount && amount.decimals <= decimals ? Number(`${amount.digits}e${decimals - amount.decimals}`) : NaN;
  };
  const certificate = {
    kind,
    ...(kind === 'separator' && { vertices }),
    ...(divisor !== undefined && { divisor: scaled(divisor) }),
  };
  return { lowerBound: scaled(lowerBound), certificate: certificate as Certificate };
}

function wrongFigures(data: GraphData, solution: Solution, { fields }: ClaimedResult): string[] {
  const actual: Partial<Record<string, string>> = resultFields(data, solution, null);
  return FIGURES.flatMap((name) => {
    const [claim, text] = [fields[name], actual[name]];
    // The assignment goes by position, so the names only confirm it.
    if (text === undefined || (name === 'names' && claim === undefined)) return [];
    const truth: unknown = JSON.parse(text);
    if (isSameJson(claim, truth)) return [];
    if (name === 'ratio' && typeof claim === 'number' && Math.abs(claim / Number(truth) - 1) <= RATIO_TOLERANCE)
      return [];
    if (claim === undefined) return [`The result lacks "${name}".`];
    if (typeof truth === 'object' || typeof claim === 'object')
      return [`"${name}" does not match the ${name === 'names' ? 'graph' : 'assignment'}.`];
    return [`"${name}" is ${JSON.stringify(claim)} in the result, but is really ${text}.`];
  });
}

function isSameJson(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const ours = new Map(Object.entries(a));
  const theirs = Object.entries(b);
  return ours.size === theirs.length && theirs.every(([key, value]) => isSameJson(ours.get(key), value));
}
