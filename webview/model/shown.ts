// Which partition the page shows. The picture, the figures and the export all start from this.
import { countFrom } from '../../src/formats/partitions/plan';
import type { Study } from '../../src/protocol/preview';
import { measure, UNASSIGNED, type Assignment, type Measures } from '../../src/graph/partition';
import { colourParts } from '../../src/report/colours';
import type { PlanScore } from '../../src/report/score/types';
import type { TraceStep } from '../../src/solver/paper/trace';
import type { PlansComparison } from '../../src/protocol/plans';
import type { GraphView, ResultView } from '../../src/protocol/views';
import type { Areas, Highlight, Scene } from '../draw/scene';
import { memo } from '../memo';
import { ticksOf } from './figures';
import { inspect } from './inspect';
import { linkedGraph } from './linked';
import { paintOver, pinsAfter } from './paint';
import { labelsOf } from './partNames';
import type { Carried, Layer, State } from './state';
import { assignmentAt, ignoredRules } from './trace';
import { partCount } from './update';

export interface Shown extends Pick<
  Scene,
  'assignment' | 'colours' | 'labels' | 'ticks' | 'areas' | 'markedEdges' | 'highlights'
> {
  /** `earlier` is the result of an earlier text, and `stroke` that result under paint that has yet to be solved. */
  readonly kind: 'nothing' | 'result' | 'earlier' | 'stroke' | 'offer' | Study['kind'];
  readonly measures: Measures | null;
  /** Null for what the page has put together itself. */
  readonly score: PlanScore | null;
  /** On the heaviest part, where that is the objective and the partition is valid. */
  readonly lowerBound: number | null;
  /** The number of pieces of each part; null where the verifier has found them all connected. */
  readonly pieceCounts: readonly number[] | null;
}

type Pins = ReadonlyMap<number, number>;

const PLAIN = { score: null, ticks: null, areas: null, markedEdges: null, highlights: [], pieceCounts: null };

/** The part that each pinned vertex is pinned to. */
export function pinsOf(graph: GraphView, { strokes }: State): Pins {
  return currentPins(graph.pins, strokes);
}

export function shownOf(graph: GraphView, state: State): Shown {
  const { study, result, latest, strokes } = state;
  if (study?.kind === 'trace') return showStep(graph, study.steps, state.step, result);
  if (study) return showComparison(graph, study, state.compared, state.comparedWith);
  const pins = pinsOf(graph, state);
  if (result && strokes.length === 0) {
    if (state.showsOffer && result.offered) return showOffer(graph, result, result.offered);
    return showResult(graph, result, pins, state.layer);
  }
  const isPainted =
    strokes.length > 0 || (latest && graph.pins.some(({ vertex, part }) => latest.assignment[vertex] !== part));
  return isPainted ? showStroke(graph, latest, pins, partCount(state)) : showEarlier(graph, latest, pins);
}

const currentPins = memo(pinsAfter);

/** Every vertex of a locked part is pinned, which its lock says better than a square on each. */
function markedPins({ rules }: GraphView, pins: Pins): number[] {
  return [...pins].flatMap(([vertex, part]) => (rules.lock?.includes(part) ? [] : [vertex]));
}

function sizeBoundOf({ rules }: GraphView, result: ResultView | null | undefined): number | null {
  if (!result || result.label.faults !== null || rules.shares) return null;
  const { name, bound } = result.solution.objective;
  return name === 'heaviest' ? bound : null;
}

const showResult = memo((graph: GraphView, result: ResultView, pins: Pins, layer: Layer | null): Shown => {
  const { solution, colours, labels, score } = result;
  const { assignment, k } = solution;
  const pieceCounts = score.parts.map(({ pieces }) => pieces);
  const isInPieces = pieceCounts.some((pieces) => pieces > 1);
  const why = layer === 'why' ? result.why : null;
  return {
    kind: 'result',
    assignment,
    colours,
    labels: labelsOf(graph, k, labels),
    measures: solution,
    score,
    lowerBound: result.label.standing === 'draft' ? null : sizeBoundOf(graph, result),
    pieceCounts,
    ticks: ticksOf(score),
    areas: why?.areas ?? splitAreas(score, layer),
    markedEdges: why?.edges ?? null,
    highlights: highlights(
      {
        pinned: markedPins(graph, pins),
        bound: why?.vertices?.vertices,
        centre: centresOf(graph, score),
        moved: layer === 'moved' ? Array.from(score.moved) : [],
        island: isInPieces ? inspect(linkedGraph(graph), k, assignment).islands : [],
      },
      { bound: why?.vertices?.label },
    ),
  };
});

/** Those that the rules give, and those that the objective measures to. */
function centresOf({ rules }: GraphView, score: PlanScore | null): number[] {
  const given = rules.centre?.map(({ vertex }) => Number(vertex)) ?? [];
  const isMeasured = rules.objective?.some((name) => name === 'distance' || name === 'inertia');
  const found = isMeasured && score ? score.parts.flatMap(({ centre }) => centre ?? []) : [];
  return [...new Set([...given, ...found])].filter((v) => v >= 0);
}

function splitAreas({ plan, splitGroups }: PlanScore, layer: Layer | null): Areas | null {
  const split = splitGroups.find(({ column }) => layer === `splits of ${column}`);
  if (!split?.groups.length) return null;
  const groupOf = new Int32Array(plan.assignment.length).fill(-1);
  split.groups.forEach(({ vertices }, group) => vertices.forEach((v) => (groupOf[v] = group)));
  return { label: `a ${split.column} that is split`, groupOf, captions: split.groups.map(({ name }) => name) };
}

const showOffer = memo((graph: GraphView, result: ResultView, assignment: Assignment): Shown => {
  const { solution, colours } = result;
  const k = assignment.reduce((most, part) => Math.max(most, part + 1), 0);
  return {
    ...PLAIN,
    kind: 'offer',
    assignment,
    colours: colourParts(linkedGraph(graph), k, assignment, colours),
    labels: labelsOf(graph, k, result.labels),
    measures: inspect(linkedGraph(graph), k, assignment).measures,
    lowerBound: null,
    highlights: highlights({ moved: differences(assignment, solution.assignment) }),
  };
});

const showEarlier = memo((graph: GraphView, latest: Carried | null, pins: Pins): Shown => ({
  ...PLAIN,
  kind: latest ? 'earlier' : 'nothing',
  assignment: latest?.assignment ?? new Int32Array(graph.graph.n).fill(UNASSIGNED),
  colours: latest?.result.colours ?? new Uint8Array(),
  labels: labelsOf(graph, latest?.result.solution.k ?? 0, latest?.result.labels),
  measures: latest?.result.solution ?? null,
  score: latest?.result.score ?? null,
  lowerBound: null,
  highlights: highlights({ pinned: markedPins(graph, pins), centre: centresOf(graph, null) }),
}));

const showStroke = memo((graph: GraphView, latest: Carried | null, pins: Pins, k: number): Shown => {
  const plan = latest?.assignment ?? new Int32Array(graph.graph.n).fill(UNASSIGNED);
  const assignment = paintOver(plan, pins, k);
  const { measures, pieceCounts, islands } = inspect(linkedGraph(graph), k, assignment);
  return {
    ...PLAIN,
    kind: 'stroke',
    assignment,
    colours: latest?.result.solution.k === k ? latest.result.colours : colourParts(graph.graph, k, plan),
    labels: labelsOf(graph, k, latest?.result.labels),
    measures,
    lowerBound: null,
    pieceCounts,
    highlights: highlights({ pinned: markedPins(graph, pins), centre: centresOf(graph, null), island: islands }),
  };
});

const showStep = memo(
  (view: GraphView, steps: readonly TraceStep[], step: number, result: ResultView | null): Shown => {
    const graph = linkedGraph(view);
    const { sizes, moves, centres } = steps[step];
    const assignment = assignmentAt(graph.n, steps, step);
    const k = sizes.length;
    return {
      ...PLAIN,
      kind: 'trace',
      assignment,
      colours: colourParts(graph, k, assignmentAt(graph.n, steps, steps.length - 1)),
      labels: countFrom(0, k),
      measures: measure(graph, k, assignment),
      lowerBound: result?.solution.k === k && ignoredRules(view).length === 0 ? result.solution.lowerBound : null,
      highlights: highlights({ moved: moves.map(([vertex]) => vertex), centre: centres }, { centre: 'star centre' }),
    };
  },
);

const showComparison = memo((view: GraphView, study: PlansComparison, drawn: number, other: number | null): Shown => {
  const { k, assignment, colours, labels } = study.plans[drawn];
  const { measures, pieceCounts, islands } = inspect(linkedGraph(view), k, assignment);
  // An island may join whichever part the plan gives it, which only the plan's own faults know.
  const isValid = study.plans[drawn].faults.length === 0;
  return {
    ...PLAIN,
    kind: 'comparison',
    assignment,
    colours,
    labels,
    measures,
    lowerBound: null,
    pieceCounts: isValid ? null : pieceCounts,
    highlights: highlights({ differs: differingVertices(study, drawn, other), island: isValid ? [] : islands }),
  };
});

/** Those that the drawn plan puts in another part than `other` does, or than any other plan does. */
export const differingVertices = memo(({ plans }: PlansComparison, drawn: number, other: number | null): number[] => {
  const { assignment } = plans[drawn];
  const others = other === null || other === drawn ? plans : [plans[other]];
  return Array.from(assignment.keys()).filter((v) => others.some((plan) => plan.assignment[v] !== assignment[v]));
});

function differences(a: Assignment, b: Assignment): number[] {
  return Array.from(a.keys()).filter((v) => a[v] !== b[v]);
}

const HIGHLIGHT_LABELS: Readonly<Record<Highlight['kind'], string>> = {
  bound: 'bottleneck',
  centre: 'centre',
  moved: 'moved',
  differs: 'differs',
  island: 'cut off from its part',
  pinned: 'pinned',
};

function highlights(
  byKind: Partial<Record<Highlight['kind'], readonly number[]>>,
  labels: Partial<typeof HIGHLIGHT_LABELS> = {},
): Highlight[] {
  return (Object.keys(HIGHLIGHT_LABELS) as Highlight['kind'][]).flatMap((kind) => {
    const vertices = byKind[kind] ?? [];
    return vertices.length > 0 ? [{ kind, vertices, label: labels[kind] ?? HIGHLIGHT_LABELS[kind] }] : [];
  });
}
