import type { GraphData } from '../../../formats/graphData';
import { describeDialect, type GraphFile } from '../../../formats/dialects/graphFile';
import { partitionFileName } from '../../../formats/partitions/fileName';
import { FILE_START, type Diagnostic, type Range } from '../../../formats/text/diagnostic';
import { failureDiagnostics } from '../../../report/failures';
import { islandDiagnostics } from '../../../report/islands';
import {
  describeCertificate,
  describeParts,
  describePinCost,
  describeRole,
  describeSlack,
  formatWeight,
  shortSummary,
} from '../../../report/summary';
import type { Effort } from '../../../problem/options';
import type { Solution } from '../../../solver/solution';
import type { Presentation } from '../../../protocol/solver';
import { nameOf } from '../../../protocol/uris';
import type { ResultView } from '../../../protocol/views';
import type { ParsedText } from '../documents/graphText';
import type { GraphStatus, FileReport, FileStatus } from '../../../protocol/language';
import type { Stamp } from '../../../protocol/sync';
import type { Revision } from './revision';
import type { SolveJob } from './solveJob';

interface GraphState {
  readonly uri: string;
  readonly revision: Revision | null;
  readonly current: Revision | null;
  readonly job: SolveJob | null;
  readonly currentEffort: Effort;
}

/** The editor draws at most 500 squiggles in a file. */
const MOST_DIAGNOSTICS = 450;
const MOST_VERTICES_MARKED = 20;
/** The Problems panel cuts a long line off, but shows every line. */
const LINE_LENGTH = 110;
const SEVERITY_ORDER = { error: 0, warning: 1, information: 2 };

export function graphReport(state: GraphState, { file, stamp }: ParsedText, isPreviewed: boolean): FileReport {
  const { uri, revision, current, job } = state;
  const { top } = file.map;
  const diagnostics = [...file.diagnostics];
  let short: string | null = null;
  let long: string | null = null;

  if (current && job?.failure) diagnostics.push(...failureDiagnostics(file, current.k, job.failure));
  if (current && job?.fault)
    diagnostics.push({ code: 'solver-fault', severity: 'warning', message: job.fault, range: top });
  if (current && job?.shown) {
    const { solution } = job.shown;
    const origin = job.isSaved ? `Saved in ${partitionFileName(nameOf(uri), current.k)}: ` : '';
    short = shortSummary(file, solution);
    long = describeResult(file, solution, origin);
    diagnostics.push({ code: 'summary', severity: 'information', message: long, range: top });
    if (job.offer) {
      diagnostics.push({
        code: 'better-partition',
        severity: 'information',
        message: describeOffer(file, job.offer, solution),
        range: top,
      });
    }
    diagnostics.push(...evidenceMarks(file, job.shown), ...islandDiagnostics(file, current.k));
  }

  const error =
    firstError(diagnostics) ?? (current && job?.fault ? { message: job.fault, line: top.start.line } : null);
  const graph = revision && job && graphStatus(state, revision, job, isPreviewed);
  // Every new file starts empty, and that is no mistake yet.
  const listed = graph?.isEmpty
    ? diagnostics.map((diagnostic) => ({ ...diagnostic, severity: 'information' as const }))
    : diagnostics;
  return { uri, stamp, diagnostics: capped(listed, top), status: { top, short, long, error, graph } };
}

export function unreadableReport(uri: string, stamp: Stamp | null, message: string): FileReport {
  const diagnostics: Diagnostic[] = [{ code: 'unreadable', severity: 'error', message, range: FILE_START }];
  return {
    uri,
    stamp,
    diagnostics,
    status: { top: FILE_START, short: null, long: null, error: firstError(diagnostics), graph: null },
  };
}

export function toResultView({ file, revision }: Revision, presentation: Presentation): ResultView {
  const { solution } = presentation;
  return {
    ...presentation,
    revision,
    label: { standing: 'unsaved', text: 'Not saved', faults: null },
    verdict: solution.objective.optimal ? 'Optimal' : 'The best found',
    offered: null,
    reading: null,
    summary: sentences(describeParts(file, solution), describePinCost(file, solution), describeSlack(file, solution)),
    explanation: describeCertificate(file, solution),
  };
}

export function firstError(diagnostics: readonly Diagnostic[]): FileStatus['error'] {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return error ? { message: error.message, line: error.range.start.line } : null;
}

/** The gravest problems, and one more that counts the rest. */
export function capped(diagnostics: readonly Diagnostic[], range: Range): readonly Diagnostic[] {
  if (diagnostics.length <= MOST_DIAGNOSTICS) return diagnostics;
  const gravest = diagnostics.toSorted((a, b) => SEVERITY_ORDER[a.severity] - SEVERITY_ORDER[b.severity]);
  const message = `${diagnostics.length - MOST_DIAGNOSTICS} more problems are not shown.`;
  return [...gravest.slice(0, MOST_DIAGNOSTICS), { code: 'more-problems', severity: 'information', message, range }];
}

function graphStatus(
  { current, currentEffort }: GraphState,
  revision: Revision,
  job: SolveJob,
  isPreviewed: boolean,
): GraphStatus {
  const { file } = revision;
  const { shown, offer } = job;
  return {
    revision: revision.revision,
    isEmpty: current?.file.graph.n === 0,
    k: revision.k,
    effort: currentEffort,
    progress: current && job.progress,
    offer: current &&
      shown &&
      offer && {
        size: offer.size,
        cut: offer.cut,
        moved: offer.assignment.filter((part, v) => part !== shown.solution.assignment[v]).length,
        sentence: describeOffer(file, offer, shown.solution),
      },
    label: null,
    canGoBack: false,
    view: null,
    result: isPreviewed && shown ? toResultView(revision, shown) : null,
  };
}

function describeResult(file: GraphFile, solution: Solution, origin: string): string {
  return inLines(
    origin + describeParts(file, solution),
    describeCertificate(file, solution),
    describePinCost(file, solution),
    describeSlack(file, solution),
    `Cut ${formatWeight(solution.cut, file.edgeWeightDecimals)}.`,
    `Read as ${describeDialect(file)}.`,
  );
}

function describeOffer(data: GraphData, offer: Solution, saved: Solution): string {
  return `There is a better partition than the saved one: ${describeChange(data, saved, offer)}.`;
}

/** "size 10 instead of 12, cut 7 instead of 9". */
export function describeChange(data: GraphData, before: Pick<Solution, 'size' | 'cut'>, after: Solution): string {
  const change = (from: number, to: number, decimals: number) =>
    formatWeight(to, decimals) + (from === to ? ' as before' : ` instead of ${formatWeight(from, decimals)}`);
  return `size ${change(before.size, after.size, data.weightDecimals)}, cut ${change(before.cut, after.cut, data.edgeWeightDecimals)}`;
}

function evidenceMarks(file: GraphFile, { solution, evidence }: Presentation): Diagnostic[] {
  return evidence.vertices.slice(0, MOST_VERTICES_MARKED).flatMap((vertex) => {
    const message = describeRole(file, solution, evidence, vertex);
    return message ? [{ code: 'forces-bound', severity: 'information', message, range: file.map.rangeOf(vertex) }] : [];
  });
}

/** Breaks lines between sentences only. */
export function inLines(...parts: (string | null)[]): string {
  const lines: string[] = [];
  for (const part of parts.filter((part) => part !== null)) {
    const joined = sentences(lines.at(-1) ?? null, part);
    if (lines.length > 0 && joined.length <= LINE_LENGTH) lines[lines.length - 1] = joined;
    else lines.push(part);
  }
  return lines.join('\n');
}

export function sentences(...parts: (string | null)[]): string {
  return parts.filter((part) => part !== null).join(' ');
}
