// Partitions that are handed in, as a start or to be verified.
import type { GraphData } from '../formats/graphData';
import { planColumns, planFromColumn } from '../formats/partitions/columnPlans';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { type PartitionFile, readPartition } from '../formats/partitions/read';
import { type ClaimedResult, isResult, readResult } from '../formats/partitions/readResult';
import { type Diagnostic, FILE_START, hasErrors } from '../formats/text/diagnostic';
import { listed, listVertices, mentioned } from '../formats/text/wording';
import { type Assignment, UNASSIGNED } from '../graph/partition';
import type { Rules } from '../problem/options';
import { fixedPartsOf } from '../problem/statedGraph';
import { describeFault } from '../report/partitionFile';
import { errorFrom, EvenpartError } from './errors';

/** A partition file or a result. `path` is null for one that a program passed as a value. */
export interface PlanFile {
  readonly path: string | null;
  readonly bytes: Uint8Array;
}

/** A plan in a file, or in a column of the graph's own table. */
export type GivenPlan = PlanFile | { readonly path: null; readonly column: string };

export interface StartingPlan {
  readonly k: number;
  readonly assignment: Assignment;
  readonly labels?: readonly string[] | null;
  readonly warnings: readonly Diagnostic[];
}

/** These leave a vertex without a part, or name one that has gone, which the solver makes good. */
const REPAIRABLE = new Set(['part-out-of-range', 'missing-vertex', 'unknown-name']);

const MOST_COLUMNS_NAMED = 5;

/** The start of a repair. Its own k counts unless `asked` gives one. */
export function readStart(plan: GivenPlan, data: GraphData, asked: Rules): StartingPlan {
  const result = claimedResult(plan);
  if (result) {
    const [expected, found] = [data.graph.n, result.assignment.length];
    if (found !== expected)
      throw planError(plan, 'wrong-length', describeFault(data, { kind: 'wrong-length', expected, found }));
    return { k: fixedPartsOf(asked) ?? result.k, assignment: Int32Array.from(result.assignment), warnings: [] };
  }
  const { diagnostics, ...start } = readPlan(plan, data, asked);
  const { assignment } = start;
  const isForThisGraph = assignment.some((part) => part !== UNASSIGNED);
  const warnings = diagnostics.map((diagnostic): Diagnostic =>
    isForThisGraph && REPAIRABLE.has(diagnostic.code) ? { ...diagnostic, severity: 'warning' } : diagnostic,
  );
  if (hasErrors(warnings)) throw errorFrom(warnings, plan.path);
  return { ...start, warnings };
}

export function readPlan(plan: GivenPlan, data: GraphData, asked: Rules): PartitionFile {
  if ('bytes' in plan) return readPartition(data, plan.bytes, partsOfPlan(plan, data, asked));
  const found = planFromColumn(data, plan.column);
  if (!found)
    throw new EvenpartError('no-such-column', `There is no column ${mentioned(plan.column)}.${adviceOnPlans(data)}`);
  const k = Math.max(found.k, fixedPartsOf(asked) ?? 0);
  const missing = Array.from(found.assignment.keys()).filter((v) => found.assignment[v] === UNASSIGNED);
  const message = `The column ${mentioned(plan.column)} gives no part to ${listVertices(data, missing)}.`;
  const diagnostics: Diagnostic[] =
    missing.length > 0 ? [{ code: 'missing-vertex', severity: 'error', message, range: FILE_START }] : [];
  return { ...found, k, diagnostics, top: FILE_START, rangeOf: () => null, vertexOn: () => null };
}

export function adviceOnPlans(data: GraphData): string {
  const columns = planColumns(data).slice(0, MOST_COLUMNS_NAMED).map(mentioned);
  return columns.length > 0 ? ` A column that could hold a plan: ${listed(columns, 'or')}.` : '';
}

/** A plan's own labels, such as "01" or "North", name the parts unless a rule does. */
export function namedBy({ labels }: Omit<StartingPlan, 'warnings'>, data: GraphData, options: Rules): Rules {
  if (!labels || (options.part ?? data.rules.part)) return options;
  return { ...options, part: labels.map((name, part) => ({ part, name })) };
}

/** Null for a partition file. */
export function claimedResult(plan: GivenPlan): ClaimedResult | null {
  if (!('bytes' in plan) || !isResult(plan.bytes)) return null;
  const result = readResult(plan.bytes);
  if (typeof result === 'string') throw planError(plan, 'bad-result', result);
  return result;
}

/** The k of a partition file; null leaves it to the file's highest part. */
function partsOfPlan({ path }: PlanFile, data: GraphData, asked: Rules): number | null {
  return fixedPartsOf(asked) ?? parsePartitionFileName(path ?? '')?.k ?? fixedPartsOf(data.rules) ?? null;
}

function planError({ path }: GivenPlan, code: string, message: string): EvenpartError {
  return new EvenpartError(code, path === null ? message : `${path}: ${message}`);
}
