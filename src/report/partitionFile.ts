// A partition file judged against its graph: problems, summary, hover and comparison. All of the text is plain.
import { simpleBound } from '../certificate/bounds';
import type { Bound } from '../certificate/certificate';
import { checkPartition, type PartitionFault } from '../certificate/verify';
import { type GraphData, vertexName } from '../formats/graphData';
import { MOST_DIAGNOSTICS_OF_A_KIND, type PartitionFile, readPartition } from '../formats/partitions/read';
import { type Diagnostic, hasErrors, type Range } from '../formats/text/diagnostic';
import { counted, listVertices } from '../formats/text/wording';
import { type Assignment, matchParts, measure, type Measures, UNASSIGNED } from '../graph/partition';
import { type Breach, findBreaches } from '../problem/constraints/constraints';
import { poseFor } from '../problem/pose';
import type { Problem } from '../problem/problem';
import { type Solution, solutionOf } from '../solver/solution';
import { describeBreach } from './breaches';
import { formatWeight } from './numbers';
import { describeParts, partLabel, partTitle } from './parts';
import { resultWords } from './summary';

export interface CheckedPartition extends PartitionFile {
  readonly problem: Problem;
  /** Whether the file is k non-empty connected parts that keep the pins. */
  readonly isPartition: boolean;
  /** Whether it keeps every other rule too. */
  readonly feasible: boolean;
  /** Null unless every vertex has a part. */
  readonly measures: Measures | null;
}

export interface Comparison {
  /** Our assignment, renumbered to match the file's. */
  readonly matched: Assignment;
  readonly differing: readonly number[];
  readonly text: string;
}

const MOST_STRAYS_LINKED = 20;

/** Without a `k`, the file's highest part decides it. The graph's rules must have no faults. */
export function checkPartitionFile(data: GraphData, input: string | Uint8Array, k: number | null): CheckedPartition {
  return checkPlan(data, readPartition(data, input, k));
}

/** The same for a partition that has been read from anywhere. */
export function checkPlan(data: GraphData, file: PartitionFile): CheckedPartition {
  const problem = poseFor(data, file.k);
  const { graph } = problem;
  const { pins } = problem.constraints;
  const unmeasured = { ...file, problem, isPartition: false, feasible: false, measures: null };
  if (file.k > graph.n) {
    const message = `A graph of ${counted(graph.n, 'vertex', 'vertices')} cannot have ${counted(file.k, 'non-empty part')}.`;
    return { ...unmeasured, diagnostics: [{ code: 'too-many-parts', severity: 'error', message, range: file.top }] };
  }
  // A vertex without a part may be all that splits another, and one mistake should give one problem.
  if (file.assignment.includes(UNASSIGNED)) return unmeasured;

  const broken = checkPartition(graph, file.k, file.assignment, pins);
  const faults = [...broken, ...findBreaches(problem, file.k, file.assignment)];
  const diagnostics = [
    ...file.diagnostics,
    ...faults
      .slice(0, MOST_DIAGNOSTICS_OF_A_KIND)
      .map((fault) =>
        isBreach(fault) ? breachDiagnostic(data, problem, file, fault) : toDiagnostic(data, file, fault),
      ),
  ];
  const { shares } = data.rules;
  if (shares && shares.length !== file.k) {
    const message = `The partition has ${counted(file.k, 'part')}, but there are ${counted(shares.length, 'share')}.`;
    diagnostics.push({ code: 'conflicting-rules', severity: 'error', message, range: file.top });
  }
  if (faults.length > MOST_DIAGNOSTICS_OF_A_KIND) {
    const message = `Only the first ${MOST_DIAGNOSTICS_OF_A_KIND} of the partition's ${faults.length} faults are shown.`;
    diagnostics.push({ code: 'more-problems', severity: 'information', message, range: file.top });
  }
  return {
    ...file,
    diagnostics,
    problem,
    isPartition: broken.length === 0 && !hasErrors(file.diagnostics),
    feasible: !hasErrors(diagnostics),
    measures: measure(graph, file.k, file.assignment),
  };
}

function isBreach(fault: PartitionFault | Breach): fault is Breach {
  return ['outside-limits', 'not-together', 'not-apart', 'broken-lock'].includes(fault.kind);
}

function breachDiagnostic(data: GraphData, problem: Problem, file: PartitionFile, breach: Breach): Diagnostic {
  const vertex =
    'vertices' in breach
      ? breach.vertices[1]
      : 'vertex' in breach
        ? breach.vertex
        : file.assignment.indexOf('part' in breach ? breach.part : breach.parts[0]);
  const range = (vertex >= 0 && file.rangeOf(vertex)) || file.top;
  return { code: breach.kind, severity: 'error', message: describeBreach(data, problem, breach), range };
}

function toDiagnostic(data: GraphData, file: PartitionFile, fault: PartitionFault): Diagnostic {
  const place = (vertex: number): Range => file.rangeOf(vertex) ?? file.top;
  const diagnostic = { code: fault.kind, severity: 'error', message: describeFault(data, fault) } as const;
  if (fault.kind === 'broken-pin') return { ...diagnostic, range: place(fault.pin.vertex) };
  if (fault.kind !== 'part-in-pieces') return { ...diagnostic, range: file.top };
  const related = fault.strays.slice(0, MOST_STRAYS_LINKED).map((vertex) => ({
    range: place(vertex),
    message: `Cut off from part ${fault.part}: ${listVertices(data, [vertex])}.`,
  }));
  return { ...diagnostic, range: place(fault.strays[0]), related };
}

export function describeFault(data: GraphData, fault: PartitionFault): string {
  switch (fault.kind) {
    case 'wrong-length':
      return `The assignment has ${counted(fault.found, 'entry', 'entries')}, but the graph has ${counted(fault.expected, 'vertex', 'vertices')}.`;
    case 'part-out-of-range':
      return `There is no part ${fault.part} for ${listVertices(data, [fault.vertex])}.`;
    case 'empty-part':
      return `${partTitle(data, fault.part)} is empty. Each part needs at least one vertex${fault.part === 0 ? ', and parts count from 0' : ''}.`;
    case 'part-in-pieces': {
      const strays = `${listVertices(data, fault.strays)} ${fault.strays.length === 1 ? 'is' : 'are'}`;
      return `${partTitle(data, fault.part)} is in ${fault.pieces} pieces: ${strays} cut off from the rest of it.`;
    }
    case 'broken-pin':
      return `The graph pins ${listVertices(data, [fault.pin.vertex])} to ${partLabel(data, fault.pin.part)}, but it is in ${partLabel(data, fault.part)}.`;
  }
}

/** A valid partition from elsewhere, beside the bounds that are known for its problem. */
export function withBounds(
  { problem, k, assignment }: Pick<CheckedPartition, 'problem' | 'k' | 'assignment'>,
  known: Bound | Solution,
): Solution {
  if (!('objective' in known)) return solutionOf(problem, k, assignment, known);
  const { bound, certificate } = known.objective;
  // A bound on the size holds only for the k that it was proved for.
  const onSize = known.k === k ? known : simpleBound(problem.graph, k);
  return solutionOf(problem, k, assignment, onSize, bound === null || !certificate ? null : { bound, certificate });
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
  if (!known) return sizes;
  const { proof, notes } = resultWords(data, problem, withBounds(checked, known), 'given');
  return [sizes, proof, ...notes].join(' ');
}

export function partitionHover(
  data: GraphData,
  { assignment, measures, rangeOf, vertexOn }: CheckedPartition,
  line: number,
): { vertex: number; range: Range; text: string } | null {
  const vertex = vertexOn(line);
  const range = vertex === null ? null : rangeOf(vertex);
  if (vertex === null || !range) return null;
  const weight = (value: number): string => formatWeight(value, data.weightDecimals);
  const part = assignment[vertex];
  const size = measures ? `, which has size ${weight(measures.parts[part].size)}` : '';
  const where = part === UNASSIGNED ? 'has no part' : `is in ${partLabel(data, part)}${size}`;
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
