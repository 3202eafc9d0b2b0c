// Plans that are handed in: as a start, to be verified or to be scored.
import type { GraphData } from '../formats/graphData';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { type PlanReading, readGivenPlan, readLeniently } from '../formats/partitions/givenPlan';
import { type Plan, planOf, type PlanOrigin } from '../formats/partitions/plan';
import type { PartitionFile } from '../formats/partitions/read';
import { type ClaimedPlan, type ClaimedResult, isResult, readResult } from '../formats/partitions/readResult';
import { type Diagnostic, hasErrors } from '../formats/text/diagnostic';
import { UNASSIGNED } from '../graph/partition';
import type { Rules } from '../problem/options';
import { fixedPartsOf, partsOf } from '../problem/statedGraph';
import { hintAtZero, tooManyParts } from '../report/partitionFile';
import { errorFrom, EvenpartError } from './errors';
import type { Input } from './input';

/** A partition file or a result. `path` is null for one that a program passed as a value. */
export interface PlanFile {
  readonly path: string | null;
  /** Of a zip or a workbook, the table within. */
  readonly bytes: Uint8Array;
  readonly isPacked?: boolean;
}

/** A plan in a file, or in a column of the graph's own table. */
export type GivenPlan = PlanFile | { readonly path: null; readonly column: string };

export interface PlanOptions {
  /** One more label that means no part. */
  readonly unassigned?: string;
  /** The table that holds the plan, in a zip or a workbook with several. */
  readonly sheet?: string;
}

/** Finds the plan that a word names. A path is relative to the folder of the file `beside`, if that is given. */
export type PlanFinder = (
  word: string,
  data: GraphData,
  options: PlanOptions & { readonly beside?: string | null },
) => Promise<GivenPlan>;

export interface OpenedPlan {
  readonly plan: Plan;
  /** The number of parts that it was read for. */
  readonly k: number;
  readonly source: GivenPlan;
  readonly warnings: readonly Diagnostic[];
}

export function originOf(source: GivenPlan): PlanOrigin {
  if ('column' in source) return { kind: 'column', column: source.column };
  return source.path === null ? { kind: 'given' } : { kind: 'file', path: source.path };
}

/** For verifying: whatever is amiss is among its diagnostics. */
export function readPlan(source: GivenPlan, data: GraphData, asked: Rules & PlanOptions): PartitionFile {
  return refusingNoPlan(source, readGivenPlan(data, source, readingOf(source, data, asked)));
}

/** Throws unless it can be read. It need not be valid. */
export function openPlan(source: GivenPlan, data: GraphData, reading: PlanReading): OpenedPlan {
  const file = refusingNoPlan(source, readLeniently(data, source, reading));
  if (hasErrors(file.diagnostics)) throw errorFrom(file.diagnostics, source.path);
  if (file.k > data.graph.n) throw errorFrom([tooManyParts(data, file)], source.path);
  const plan = planOf(file, originOf(source));
  return { plan, k: reading.k ?? plan.k, source, warnings: [...file.diagnostics, ...hintAtZero(data, file)] };
}

/** The graph with the plan that `initial`, or else its own `@initial`, names. */
export async function withInitial(
  find: PlanFinder | null,
  input: Input,
  initial: GivenPlan | undefined,
  asked: Rules & PlanOptions,
): Promise<{ input: Input; start: OpenedPlan | null }> {
  const { data, path } = input;
  const stated = data.rules.initial;
  const source =
    initial ??
    (stated === undefined
      ? null
      : find
        ? await find(stated, data, { ...asked, beside: path })
        : { path: null, column: stated });
  if (!source) return { input, start: null };
  // A file that has both directives asks for that many parts, whatever its old plan had.
  const k = initial ? asked.k : (partsOf(asked) ?? partsOf(data.rules));
  const start = openPlan(source, data, readingOf(source, data, { ...asked, k }));
  const name = 'column' in source ? source.column : (source.path ?? 'the given plan');
  return {
    input: { ...input, data: { ...data, initial: start.plan.assignment, rules: { ...data.rules, initial: name } } },
    start,
  };
}

/** The number of parts that a start suggests. One that assigns nothing has none. */
export function partsOfStart({ plan, k }: OpenedPlan): number | undefined {
  return plan.assignment.some((part) => part !== UNASSIGNED) ? k : undefined;
}

/** Null for a partition file or a column. */
export function savedJson(plan: GivenPlan): ClaimedResult | ClaimedPlan | null {
  if (!('bytes' in plan) || !isResult(plan.bytes)) return null;
  const result = readResult(plan.bytes);
  if (typeof result === 'string') throw planError(plan, 'bad-result', result);
  return result;
}

function readingOf(source: GivenPlan, data: GraphData, asked: Rules & PlanOptions): PlanReading {
  const hasOwnParts = 'column' in source || isResult(source.bytes);
  const stated = hasOwnParts ? undefined : (parsePartitionFileName(source.path ?? '')?.k ?? fixedPartsOf(data.rules));
  return { k: fixedPartsOf(asked) ?? stated, unassigned: asked.unassigned };
}

/** These are no faults of a plan: there is none. */
function refusingNoPlan(source: GivenPlan, file: PartitionFile): PartitionFile {
  const fault = file.diagnostics.find(({ code }) => code === 'no-such-column' || code === 'bad-result');
  if (fault) throw planError(source, fault.code, fault.message);
  return file;
}

export function planError({ path }: Pick<GivenPlan, 'path'>, code: string, message: string): EvenpartError {
  return new EvenpartError(code, path === null ? message : `${path}: ${message}`);
}
