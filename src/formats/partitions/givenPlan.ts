// A plan that is handed in: a column, a partition file, or the JSON that Evenpart has saved.
import { UNASSIGNED } from '../../graph/partition';
import { vertexFinder } from '../../problem/statedGraph';
import type { GraphData } from '../graphData';
import type { Sheet } from '../tables/table';
import { type Diagnostic, FILE_START, hasErrors } from '../text/diagnostic';
import { counted, listed, listVertices, mentioned } from '../text/wording';
import { planColumns, planFromColumn } from './columnPlans';
import type { LabelledPlan } from './labels';
import { labelsFor } from './plan';
import { type PartitionFile, readPartition } from './read';
import { type ClaimedPlan, isResult, readResult } from './readResult';

export type PlanSource = { readonly bytes: Uint8Array } | { readonly column: string };

export interface PlanReading {
  /** Without it, the plan has the parts that it uses. */
  readonly k?: number | null;
  /** One more label that means no part. */
  readonly unassigned?: string;
}

/** These leave a vertex without a part, or name one that has gone, which the solver makes good. */
const REPAIRABLE = new Set(['part-out-of-range', 'missing-vertex', 'unknown-name']);
const MOST_NAMED = 5;

/** What cannot be read is an error among the diagnostics. */
export function readGivenPlan(
  data: GraphData,
  source: PlanSource,
  { k = null, unassigned }: PlanReading = {},
): PartitionFile {
  if ('column' in source) {
    const found = planFromColumn(data, source.column, unassigned);
    if (!found)
      return unreadable(
        data,
        'no-such-column',
        `There is no column ${mentioned(source.column)}.${adviceOnPlans(data)}`,
      );
    return withoutPlaces(withParts(found, Math.max(found.k, k ?? 0, 1)), []);
  }
  if (!isResult(source.bytes)) return readPartition(data, source.bytes, k, unassigned);
  const saved = readResult(source.bytes);
  return typeof saved === 'string' ? unreadable(data, 'bad-result', saved) : fromSaved(data, saved, k ?? saved.k);
}

/** The same for a plan to start from or to score, in which a vertex without a part is only worth a warning. */
export function readLeniently(data: GraphData, source: PlanSource, reading: PlanReading = {}): PartitionFile {
  const file = readGivenPlan(data, source, reading);
  if (file.assignment.every((part) => part === UNASSIGNED)) return file;
  const lenient = (diagnostic: Diagnostic): Diagnostic =>
    REPAIRABLE.has(diagnostic.code) ? { ...diagnostic, severity: 'warning' } : diagnostic;
  return { ...withLaterParts(data, source, reading, file), diagnostics: file.diagnostics.map(lenient) };
}

/** A vertex whose part is beyond k keeps it, and the plan its own k: that vertex moves wherever it goes, and is not free. */
function withLaterParts(
  data: GraphData,
  source: PlanSource,
  { unassigned }: PlanReading,
  file: PartitionFile,
): PartitionFile {
  if (!file.diagnostics.some(({ code }) => code === 'part-out-of-range')) return file;
  const whole = readGivenPlan(data, source, { unassigned });
  const agrees = file.assignment.every((part, v) => part === UNASSIGNED || part === whole.assignment[v]);
  return agrees && whole.k > file.k ? whole : file;
}

/** Of the tables in a zip or a workbook, the one that holds a plan. Gives a sentence instead if several do. */
export function sheetWithPlan(data: GraphData, sheets: readonly Sheet[], reading: PlanReading = {}): Sheet | string {
  if (sheets.length === 1) return sheets[0];
  const plans = sheets.filter(({ bytes }) => !hasErrors(readLeniently(data, { bytes }, reading).diagnostics));
  if (plans.length < 2) return plans.at(0) ?? sheets.reduce((a, b) => (b.bytes.length > a.bytes.length ? b : a));
  const names = plans.slice(0, MOST_NAMED).map(({ name }) => mentioned(name ?? ''));
  return `The file holds ${plans.length} plans, such as ${listed(names, 'and')}. Choose one with --sheet, or save it alone.`;
}

export function adviceOnPlans(data: GraphData): string {
  const columns = planColumns(data).slice(0, MOST_NAMED).map(mentioned);
  return columns.length > 0 ? ` A column that could hold a plan: ${listed(columns, 'or')}.` : '';
}

function fromSaved(data: GraphData, saved: ClaimedPlan, k: number): PartitionFile {
  const { n } = data.graph;
  const vertices = verticesOf(data, saved);
  if (!vertices) {
    const counts = `${counted(saved.assignment.length, 'entry', 'entries')}, but the graph has ${counted(n, 'vertex', 'vertices')}`;
    return unreadable(data, 'wrong-length', `The assignment has ${counts}.`);
  }
  const assignment = new Int32Array(n).fill(UNASSIGNED);
  const beyond: number[] = [];
  saved.assignment.forEach((part, i) => {
    if (vertices[i] < 0 || part === UNASSIGNED) return;
    if (part >= 0 && part < Math.min(k, n)) assignment[vertices[i]] = part;
    else beyond.push(vertices[i]);
  });
  const gone = vertices.filter((v) => v < 0).length;
  const diagnostics = [
    ...(beyond.length > 0
      ? [
          errorOf(
            'part-out-of-range',
            `The parts count from 0 to ${k - 1}, and none is for ${listVertices(data, beyond)}.`,
          ),
        ]
      : []),
    ...(gone > 0 ? [errorOf('unknown-name', `The graph lacks ${gone} of the plan's vertices.`)] : []),
  ];
  return withoutPlaces(withParts({ k, assignment, labels: saved.labels }, k), diagnostics);
}

/** By name where the graph has most of the plan's, so that it outlives an edit; else by position. Null if neither fits. */
function verticesOf(data: GraphData, { names, assignment }: ClaimedPlan): number[] | null {
  const found = data.names && names?.length === assignment.length ? names.map(vertexFinder(data)) : [];
  const known = found.filter((v) => v >= 0).length;
  const isInPlace = assignment.length === data.graph.n && found.every((v, i) => v === i || v < 0);
  if (2 * known > assignment.length && !isInPlace) return found;
  return assignment.length === data.graph.n ? Array.from(assignment.keys()) : null;
}

function withParts({ assignment, labels }: LabelledPlan, k: number): LabelledPlan {
  return { k, assignment, labels: labels && k <= assignment.length ? labelsFor(k, labels) : null };
}

function unreadable({ graph: { n } }: GraphData, code: string, message: string): PartitionFile {
  return withoutPlaces({ k: 1, assignment: new Int32Array(n).fill(UNASSIGNED), labels: null }, [
    errorOf(code, message),
  ]);
}

function errorOf(code: string, message: string): Diagnostic {
  return { code, severity: 'error', message, range: FILE_START };
}

function withoutPlaces(plan: LabelledPlan, diagnostics: readonly Diagnostic[]): PartitionFile {
  return { ...plan, diagnostics, top: FILE_START, rangeOf: () => null, vertexOn: () => null };
}
