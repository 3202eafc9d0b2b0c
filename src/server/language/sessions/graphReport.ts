import { describeDialect, type GraphFile } from '../../../formats/dialects/graphFile';
import { partitionFileName } from '../../../formats/partitions/fileName';
import { withLabels } from '../../../formats/partitions/plan';
import { FILE_START, type Diagnostic, type Range } from '../../../formats/text/diagnostic';
import type { Effort } from '../../../problem/options';
import type { GraphStatus, FileReport, FileStatus } from '../../../protocol/language';
import type { Presentation } from '../../../protocol/solver';
import type { Stamp } from '../../../protocol/sync';
import { nameOf } from '../../../protocol/uris';
import type { PlanLabel, ResultView } from '../../../protocol/views';
import { failureDiagnostics, failureMessage } from '../../../report/failures';
import { islandDiagnostics } from '../../../report/islands';
import { describeRole, type ResultWords } from '../../../report/summary';
import { isSizeBound } from '../../../report/verdict';
import { whyNotBetter } from '../../../report/whyNotBetter';
import type { ParsedText } from '../documents/graphText';
import type { PlanKeeper } from '../plans/planKeeper';
import { isFinished, labelOf, offerOf, planWords, sentences } from '../plans/planWords';
import { scoreOf } from '../plans/scores';
import { type Revision, toGraphView } from './revision';

interface GraphState {
  readonly uri: string;
  readonly plans: PlanKeeper;
  readonly current: Revision | null;
  readonly progress: number | null;
  readonly currentEffort: Effort;
  readonly fileChanges: number;
  labelled(file: GraphFile): GraphFile;
}

/** What is large, and so is sent only where it is needed. */
interface Extras {
  readonly isPreviewed: boolean;
  readonly withView: boolean;
}

/** The editor draws at most 500 squiggles in a file. */
const MOST_DIAGNOSTICS = 450;
/** A larger graph would hold the report up, so the preview asks for it. */
const MOST_VERTICES_PUSHED = 20_000;
const MOST_VERTICES_MARKED = 20;
/** The Problems panel cuts a long line off, but shows every line. */
const LINE_LENGTH = 110;
const SEVERITY_ORDER = { error: 0, warning: 1, information: 2 };

export function graphReport(state: GraphState, { file, stamp, named }: ParsedText, extras: Extras): FileReport {
  const { uri, current, plans } = state;
  const { top } = file.map;
  const told = describePlan(plans);
  const graph = graphStatus(state, told, extras);
  const diagnostics = [...file.diagnostics];
  const { shown, plan } = plans;
  const job = current && plans.planned?.state.job;
  let short: string | null = null;
  let long: string | null = null;
  const inform = (code: string, message: string) =>
    diagnostics.push({ code, severity: 'information', message, range: top });

  // A valid plan that the user holds outranks the solver's failure to find one.
  if (job?.failure && (!plan || plans.faults.length > 0))
    diagnostics.push(...failureDiagnostics(state.labelled(file), job.task.problem.k, job.failure));
  if (job?.fault) diagnostics.push({ code: 'solver-fault', severity: 'warning', message: job.fault, range: top });
  if (job && shown && told) {
    const { label, words } = told;
    const offer = graph?.offer;
    short = words.short;
    long = describeResult(partitionFileName(nameOf(uri), shown.solution.k), file, told);
    inform('summary', long);
    if (offer) inform('better-partition', offer.sentence);
    if (isFinished(label) && plans.isProvable && isSizeBound(job.task.problem, shown.solution))
      diagnostics.push(...evidenceMarks(file, shown));
    diagnostics.push(...islandDiagnostics(file, shown.solution.k));
  }

  // Every new file starts empty, and that is no mistake.
  if (graph?.isEmpty) return { uri, stamp, diagnostics: [], status: { top, short, long, error: null, graph, named } };
  const error = firstError(diagnostics) ?? (job?.fault ? { message: job.fault, line: top.start.line } : null);
  return { uri, stamp, diagnostics: capped(diagnostics, top), status: { top, short, long, error, graph, named } };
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

export function firstError(diagnostics: readonly Diagnostic[]): FileStatus['error'] {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (!error) return null;
  const { message, range, cell } = error;
  return { message, line: range.start.line, ...(cell && { cell }) };
}

/** The gravest problems, and one more that counts the rest. */
export function capped(diagnostics: readonly Diagnostic[], range: Range): readonly Diagnostic[] {
  if (diagnostics.length <= MOST_DIAGNOSTICS) return diagnostics;
  const gravest = diagnostics.toSorted((a, b) => SEVERITY_ORDER[a.severity] - SEVERITY_ORDER[b.severity]);
  const message = `${diagnostics.length - MOST_DIAGNOSTICS} more problems are not shown.`;
  return [...gravest.slice(0, MOST_DIAGNOSTICS), { code: 'more-problems', severity: 'information', message, range }];
}

interface Told {
  readonly label: PlanLabel;
  readonly words: ResultWords;
}

function describePlan(plans: PlanKeeper): Told | null {
  const label = labelOf(plans);
  const words = label && planWords(plans, label);
  return label && words && { label, words };
}

function graphStatus(state: GraphState, told: Told | null, { isPreviewed, withView }: Extras): GraphStatus | null {
  const { current, currentEffort, plans, progress, fileChanges } = state;
  if (!plans.planned) return null;
  const { revision, history } = plans.planned;
  const offer = current && offerOf(plans);
  return {
    revision: revision.revision,
    isEmpty: current?.file.graph.n === 0 && current.file.diagnostics.length === 0,
    k: plans.plan?.k ?? revision.problem.k,
    effort: currentEffort,
    progress: current && progress,
    label: told?.label ?? null,
    offer,
    canGoBack: plans.canStep(-1),
    canGoForward: plans.canStep(1),
    plansKey: [revision.revision, history.version, plans.isInHistory, fileChanges].join(),
    view: withView && revision.file.graph.n <= MOST_VERTICES_PUSHED ? toGraphView(revision) : null,
    result: isPreviewed && told ? resultView(plans, told, offer !== null) : null,
  };
}

/** A plan that is not valid is explained by the solver's reason for finding none, if it has one. */
function resultView(plans: PlanKeeper, { label, words }: Told, hasOffer: boolean): ResultView | null {
  const { planned, plan, shown } = plans;
  if (!planned || !plan || !shown) return null;
  const { revision, state } = planned;
  const { task, failure } = state.job;
  const score = scoreOf(revision, plans.asCounted(plan));
  const file = withLabels(revision.file, score.plan);
  const whyNone = failure ? failureMessage(file, failure) : '';
  return {
    ...shown,
    revision: revision.revision,
    label,
    labels: score.plan.labels,
    verdict: words.headline,
    offered: (hasOffer && plans.offer?.assignment) || null,
    score,
    why:
      isFinished(label) && plans.isProvable && state.job.progress === null
        ? whyNotBetter(file, task.problem, shown.solution)
        : null,
    summary: words.sizes,
    explanation: label.faults === null ? sentences(words.proof, ...words.notes) : whyNone,
  };
}

function describeResult(savedIn: string, file: GraphFile, { label, words }: Told): string {
  const origin = {
    draft: 'Draft: ',
    outside: `${label.text}: `,
    saved: `Saved in ${savedIn}: `,
    differs: '',
    unsaved: '',
  }[label.standing];
  return inLines(
    origin + words.sizes,
    words.proof,
    ...words.notes,
    words.cut,
    label.standing === 'differs' ? `Differs from ${savedIn}.` : null,
    `Read as ${describeDialect(file)}.`,
  );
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
