// Partitions that are handed in, as a start or to be verified.
import type { GraphData } from '../formats/graphData';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { type PartitionFile, readPartition } from '../formats/partitions/read';
import { type ClaimedResult, isResult, readResult } from '../formats/partitions/readResult';
import { type Diagnostic, hasErrors } from '../formats/text/diagnostic';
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
export type GivenPlan = PlanFile;

export interface Start {
  readonly k: number;
  readonly assignment: Assignment;
  readonly warnings: readonly Diagnostic[];
}

/** These leave a vertex without a part, or name one that has gone, which the solver makes good. */
const REPAIRABLE = new Set(['part-out-of-range', 'missing-vertex', 'unknown-name']);

/** The start of a repair. Its own k counts unless `asked` gives one. */
export function readStart(plan: PlanFile, data: GraphData, asked: Rules): Start {
  const result = claimedResult(plan);
  if (result) {
    const [expected, found] = [data.graph.n, result.assignment.length];
    if (found !== expected)
      throw planError(plan, 'wrong-length', describeFault(data, { kind: 'wrong-length', expected, found }));
    return { k: fixedPartsOf(asked) ?? result.k, assignment: Int32Array.from(result.assignment), warnings: [] };
  }
  const { k, assignment, diagnostics } = readPlan(plan, data, asked);
  const isForThisGraph = assignment.some((part) => part !== UNASSIGNED);
  const warnings = diagnostics.map((diagnostic): Diagnostic =>
    isForThisGraph && REPAIRABLE.has(diagnostic.code) ? { ...diagnostic, severity: 'warning' } : diagnostic,
  );
  if (hasErrors(warnings)) throw errorFrom(warnings, plan.path);
  return { k, assignment, warnings };
}

export function readPlan(plan: GivenPlan, data: GraphData, asked: Rules): PartitionFile {
  return readPartition(data, plan.bytes, partsOfPlan(plan, data, asked));
}

/** Null for a partition file. */
export function claimedResult(plan: PlanFile): ClaimedResult | null {
  if (!isResult(plan.bytes)) return null;
  const result = readResult(plan.bytes);
  if (typeof result === 'string') throw planError(plan, 'bad-result', result);
  return result;
}

/** The k of a partition file; null leaves it to the file's highest part. */
function partsOfPlan({ path }: PlanFile, data: GraphData, asked: Rules): number | null {
  return fixedPartsOf(asked) ?? parsePartitionFileName(path ?? '')?.k ?? fixedPartsOf(data.rules) ?? null;
}

export function planError({ path }: PlanFile, code: string, message: string): EvenpartError {
  return new EvenpartError(code, path === null ? message : `${path}: ${message}`);
}
