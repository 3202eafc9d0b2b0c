// A partition file judged against its graph: problems, summary, hover and comparison. All of the text is plain.
import { simpleBound } from '../certificate/bounds';
import type { Bound } from '../certificate/certificate';
import { proofsOf } from '../certificate/proof';
import { type GraphData, vertexName } from '../formats/graphData';
import { planOf, withLabels } from '../formats/partitions/plan';
import { poseOn } from '../formats/partitions/posedProblem';
import { MOST_DIAGNOSTICS_OF_A_KIND, type PartitionFile, readPartition } from '../formats/partitions/read';
import { type Diagnostic, hasErrors, type Range } from '../formats/text/diagnostic';
import { counted, listVertices } from '../formats/text/wording';
import { totalWeight } from '../graph/graph';
import { type Assignment, matchParts, type Measures, UNASSIGNED } from '../graph/partition';
import { poseFor } from '../problem/pose';
import type { Problem } from '../problem/problem';
import { type Solution, solutionOf } from '../solver/solution';
import { formatWeight } from './numbers';
import { describeParts, partLabel } from './parts';
import { describeUnassigned, PARTITION_FAULTS, planFaults, unassignedIn } from './score/faults';
import { measurePlan, type PlanFault } from './score/score';
import { resultWords } from './summary';

export interface CheckedPartition extends PartitionFile {
  readonly problem: Problem;
  /** Whether the file is k non-empty connected parts that keep the pins. */
  readonly isPartition: boolean;
  /** Whether it keeps every other rule too. */
  readonly feasible: boolean;
  /** Whether every vertex has a part and the islands have their usual links, so that the solver's bounds are about it. */
  readonly isAsPosed: boolean;
  /** Null where it cannot be read. */
  readonly measures: Measures | null;
}

export interface Comparison {
  /** Our assignment, renumbered to match the file's. */
  readonly matched: Assignment;
  readonly differing: readonly number[];
  readonly text: string;
}

const MOST_STRAYS_LINKED = 20;
/** Of an even part's size. */
const WATER_SHARE = 0.02;

/** Without a `k`, the file's highest part decides it. The graph's rules must have no faults. */
export function checkPartitionFile(data: GraphData, input: string | Uint8Array, k: number | null): CheckedPartition {
  return checkPlan(data, readPartition(data, input, k));
}

/** The same for a partition that has been read from anywhere. */
export function checkPlan(data: GraphData, file: PartitionFile): CheckedPartition {
  const usual = poseFor(data, file.k);
  const unmeasured = { ...file, problem: usual, isPartition: false, feasible: false, isAsPosed: false, measures: null };
  if (file.k > data.graph.n) return { ...unmeasured, diagnostics: [tooManyParts(data, file)] };
  const unassigned = unassignedIn(file);
  const hints = hintAtZero(data, file);
  // A vertex whose line is wrong may be all that splits a part, and one mistake should give one problem.
  if (unassigned.length > 0 && hasErrors(file.diagnostics))
    return { ...unmeasured, diagnostics: [...file.diagnostics, ...hints] };

  const problem = poseOn(data, file, usual);
  const faults = planFaults(data, planOf(file, { kind: 'given' }), problem);
  const diagnostics = [
    ...file.diagnostics,
    ...faults.slice(0, MOST_DIAGNOSTICS_OF_A_KIND).map((fault) => toDiagnostic(data, file, fault)),
    ...hints,
  ];
  const note = (code: string, message: string) =>
    diagnostics.push({ code, severity: 'information', message, range: file.top });
  if (faults.length > MOST_DIAGNOSTICS_OF_A_KIND)
    note(
      'more-problems',
      `Only the first ${MOST_DIAGNOSTICS_OF_A_KIND} of the partition's ${faults.length} faults are shown.`,
    );
  if (unassigned.length > 0 && faults.at(0)?.code !== 'missing-vertex')
    note('unassigned', describeUnassigned(data, unassigned));
  return {
    ...file,
    diagnostics,
    problem,
    isPartition: !faults.some(({ code }) => PARTITION_FAULTS.has(code)) && !hasErrors(file.diagnostics),
    feasible: !hasErrors(diagnostics),
    isAsPosed: unassigned.length === 0 && problem === usual,
    measures: measurePlan(problem.graph, file),
  };
}

export function tooManyParts({ graph }: GraphData, { k, top }: PartitionFile): Diagnostic {
  const message = `A graph of ${counted(graph.n, 'vertex', 'vertices')} cannot have ${counted(k, 'non-empty part')}.`;
  return { code: 'too-many-parts', severity: 'error', message, range: top };
}

/** Plans that count from 1 often give 0 to the water, which then looks like a part that weighs next to nothing. */
export function hintAtZero(data: GraphData, { k, assignment, labels, top, rangeOf }: PartitionFile): Diagnostic[] {
  const first = assignment.indexOf(0);
  if (k < 2 || first < 0 || Number(labels?.[0] ?? 0) !== 0) return [];
  const size = data.graph.weights.reduce((sum, weight, v) => (assignment[v] === 0 ? sum + weight : sum), 0);
  if (size * k >= (k > 2 ? WATER_SHARE : Number.EPSILON) * totalWeight(data.graph)) return [];
  const vertices = counted(assignment.filter((part) => part === 0).length, 'vertex', 'vertices');
  const weight = size === 0 ? 'no weight' : `a weight of only ${formatWeight(size, data.weightDecimals)}`;
  const message = `Part 0 has ${vertices} with ${weight}. If 0 means unassigned, add --unassigned 0, or leave those cells blank.`;
  return [{ code: 'maybe-unassigned', severity: 'information', message, range: rangeOf(first) ?? top }];
}

function toDiagnostic(data: GraphData, file: PartitionFile, { code, message, part, vertices }: PlanFault): Diagnostic {
  const place = (vertex: number): Range => (vertex >= 0 && file.rangeOf(vertex)) || file.top;
  const range = place(vertices.at(0) ?? (part === null ? -1 : file.assignment.indexOf(part)));
  if (code !== 'part-in-pieces' || part === null) return { code, severity: 'error', message, range };
  const related = vertices.slice(0, MOST_STRAYS_LINKED).map((vertex) => ({
    range: place(vertex),
    message: `Cut off from ${partLabel(labelled(data, file), part)}: ${listVertices(data, [vertex])}.`,
  }));
  return { code, severity: 'error', message, range, related };
}

function labelled(data: GraphData, { labels }: Pick<PartitionFile, 'labels'>): GraphData {
  return withLabels(data, { labels: labels ?? [] });
}

/** A valid partition from elsewhere, beside the bounds that are known for its problem. */
export function withBounds(
  { problem, k, assignment }: Pick<CheckedPartition, 'problem' | 'k' | 'assignment'>,
  known: Bound | Solution,
): Solution {
  if (!('objective' in known)) return solutionOf(problem, k, assignment, known);
  // A bound on the size holds only for the k that it was proved for.
  const onSize = known.k === k ? known : simpleBound(problem.graph, k);
  return solutionOf(problem, k, assignment, onSize, proofsOf(known.objectives));
}

/** The part sizes, the cut and, for a feasible partition, how it stands to `known`. Null if there is nothing to measure. */
export function summarisePartition(
  data: GraphData,
  checked: CheckedPartition,
  known: Bound | Solution | null,
): string | null {
  const { problem, measures, isPartition, feasible } = checked;
  if (!measures) return null;
  const sizes = `${describeParts(data, measures, problem.shares !== null)} Cut ${formatWeight(measures.cut, data.edgeWeightDecimals)}.`;
  if (!feasible) return `${sizes} ${isPartition ? 'It breaks the rules.' : 'Not a valid partition.'}`;
  if (!known || !checked.isAsPosed) return sizes;
  const { proof, notes } = resultWords(labelled(data, checked), problem, withBounds(checked, known), 'given');
  return [sizes, proof, ...notes].join(' ');
}

export function partitionHover(
  data: GraphData,
  { assignment, labels, measures, rangeOf, vertexOn }: CheckedPartition,
  line: number,
): { vertex: number; range: Range; text: string } | null {
  const vertex = vertexOn(line);
  const range = vertex === null ? null : rangeOf(vertex);
  if (vertex === null || !range) return null;
  const weight = (value: number): string => formatWeight(value, data.weightDecimals);
  const part = assignment[vertex];
  const size = measures && part !== UNASSIGNED ? `, which has size ${weight(measures.parts[part].size)}` : '';
  const where = part === UNASSIGNED ? 'has no part' : `is in ${partLabel(labelled(data, { labels }), part)}${size}`;
  return {
    vertex,
    range,
    text: `Vertex ${vertexName(data, vertex)}, of weight ${weight(data.graph.weights[vertex])}, ${where}.`,
  };
}

/** Null where the file cannot be measured, or is for another k. */
export function comparePartitions(
  data: GraphData,
  { k, assignment, measures }: CheckedPartition,
  ours: Solution,
): Comparison | null {
  if (!measures || ours.k !== k) return null;
  const matched = matchParts(ours.assignment, assignment, k);
  const differing: number[] = [];
  for (let v = 0; v < matched.length; v++) if (matched[v] !== assignment[v]) differing.push(v);
  if (differing.length === 0) return { matched, differing, text: 'Evenpart finds the same partition.' };

  const describe = ({ size, cut }: Measures): string =>
    `size ${formatWeight(size, data.weightDecimals)} and cut ${formatWeight(cut, data.edgeWeightDecimals)}`;
  const text =
    `The file has ${describe(measures)}; Evenpart finds ${describe(ours)}. ` +
    `With part numbers matched, they differ at ${differing.length} of ${matched.length}: ${listVertices(data, differing)}.`;
  return { matched, differing, text };
}
