// Which partition the page shows. The picture, the figures and the export all start from this.
import type { Study } from '../../src/protocol/preview';
import { measure, UNASSIGNED, type Assignment, type Measures } from '../../src/graph/partition';
import { colourParts } from '../../src/report/colours';
import type { TraceStep } from '../../src/solver/paper/trace';
import type { ComparisonView, GraphView, ResultView } from '../../src/protocol/views';
import type { Highlight, Scene } from '../draw/scene';
import { memo } from '../memo';
import { inspect } from './inspect';
import { paintOver, pinsAfter } from './paint';
import type { Carried, State } from './state';
import { assignmentAt } from './trace';

export interface Shown extends Pick<Scene, 'assignment' | 'colours' | 'pieces' | 'highlights'> {
  /** `earlier` is the result of an earlier text. */
  readonly kind: 'nothing' | 'result' | 'earlier' | 'draft' | Study['kind'];
  readonly measures: Measures | null;
  readonly lowerBound: number | null;
  /** The number of pieces of each part; null where the verifier has found them all connected. */
  readonly pieceCounts: readonly number[] | null;
}

type Pins = ReadonlyMap<number, number>;

const PLAIN = { pieces: null, highlights: [], pieceCounts: null };

/** The part that each pinned vertex is pinned to. */
export function pinsOf(graph: GraphView, { strokes }: State): Pins {
  return currentPins(graph.pins, strokes);
}

export function shownOf(graph: GraphView, state: State): Shown {
  const { study, result, latest, basePartition } = state;
  if (study?.kind === 'trace') return showStep(graph, study.steps, state.step, result);
  if (study) return showComparison(graph, study, state.side);
  const pins = pinsOf(graph, state);
  if (basePartition) return showDraft(graph, basePartition, pins, latest?.result ?? null);
  if (result) return showResult(result, pins, state.showsCertificate);
  return showEarlier(graph, latest, pins);
}

const currentPins = memo(pinsAfter);

const showResult = memo(({ solution, colours, evidence }: ResultView, pins: Pins, why: boolean): Shown => {
  const { assignment, lowerBound } = solution;
  const { pieceOf, pieceSizes: sizes, vertices } = evidence;
  return {
    ...PLAIN,
    kind: 'result',
    assignment,
    colours,
    measures: solution,
    lowerBound,
    pieces: why && pieceOf ? { pieceOf, sizes } : null,
    highlights: highlights({ pinned: [...pins.keys()], bound: why ? vertices : [] }),
  };
});

const showEarlier = memo(({ graph }: GraphView, latest: Carried | null, pins: Pins): Shown => ({
  ...PLAIN,
  kind: latest ? 'earlier' : 'nothing',
  assignment: latest?.assignment ?? new Int32Array(graph.n).fill(UNASSIGNED),
  colours: latest?.result.colours ?? new Uint8Array(),
  measures: latest?.result.solution ?? null,
  lowerBound: latest?.result.solution.lowerBound ?? null,
  highlights: highlights({ pinned: [...pins.keys()] }),
}));

const showDraft = memo(
  ({ graph, k }: GraphView, basePartition: Assignment, pins: Pins, latest: ResultView | null): Shown => {
    const assignment = paintOver(basePartition, pins, k);
    const { measures, pieceCounts, islands } = inspect(graph, k, assignment);
    const solved = latest?.solution.k === k ? latest : null;
    return {
      kind: 'draft',
      assignment,
      colours: solved?.colours ?? colourParts(graph, k, basePartition),
      measures,
      lowerBound: solved?.solution.lowerBound ?? null,
      pieceCounts,
      pieces: null,
      highlights: highlights({ pinned: [...pins.keys()], island: islands }),
    };
  },
);

const showStep = memo(
  ({ graph }: GraphView, steps: readonly TraceStep[], step: number, result: ResultView | null): Shown => {
    const { sizes, moves, centres } = steps[step];
    const assignment = assignmentAt(graph.n, steps, step);
    const k = sizes.length;
    return {
      ...PLAIN,
      kind: 'trace',
      assignment,
      colours: colourParts(graph, k, assignmentAt(graph.n, steps, steps.length - 1)),
      measures: measure(graph, k, assignment),
      lowerBound: result?.solution.k === k ? result.solution.lowerBound : null,
      highlights: highlights({ moved: moves.map(([vertex]) => vertex), centre: centres }),
    };
  },
);

const showComparison = memo(({ graph }: GraphView, file: ComparisonView, side: State['side']): Shown => {
  const { k, ours } = file;
  const assignment = side === 'ours' && ours ? ours.solution.assignment : file.assignment;
  const { measures, pieceCounts, islands } = inspect(graph, k, assignment);
  return {
    kind: 'comparison',
    assignment,
    colours: colourParts(graph, k, assignment, ours?.colours),
    measures,
    lowerBound: ours?.solution.lowerBound ?? null,
    pieceCounts,
    pieces: null,
    highlights: highlights({ differs: differingVertices(file), island: islands }),
  };
});

export const differingVertices = memo(({ assignment, ours }: ComparisonView): number[] =>
  ours ? Array.from(assignment.keys()).filter((v) => assignment[v] !== ours.solution.assignment[v]) : [],
);

function highlights(byKind: Partial<Record<Highlight['kind'], readonly number[]>>): Highlight[] {
  return Object.entries(byKind)
    .filter(([, vertices]) => vertices.length > 0)
    .map(([kind, vertices]) => ({ kind: kind as Highlight['kind'], vertices }));
}
