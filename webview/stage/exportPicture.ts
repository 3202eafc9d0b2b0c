import type { PictureStyle } from '../../src/protocol/preview';
import { nameOf } from '../../src/protocol/uris';
import type { GraphView } from '../../src/protocol/views';
import { formatAmount } from '../../src/report/numbers';
import { describeStep } from '../../src/report/stepWords';
import type { Legend } from '../draw/legend';
import type { DrawRequest } from '../draw/protocol';
import { PAPER } from '../draw/theme';
import type { Camera, Size } from '../geometry';
import { figuresOf } from '../model/figures';
import { partTitle } from '../model/partNames';
import { shownOf } from '../model/shown';
import type { State } from '../model/state';
import { stepTitle } from '../model/trace';
import { describePicture, faultsOf } from '../model/words';
import { sceneOf } from './composer';
import type { Stage } from './stage';

/** A figure has the same width and type size however large the panel is. */
const WIDTH = 860;

/** What is in view, on white. Null if nothing is. */
export async function exportPicture(
  state: State,
  stage: Stage,
  { format, hasCaption }: PictureStyle,
): Promise<Uint8Array | null> {
  const { placed, viewport } = stage;
  if (!placed || placed.graph.graph.n === 0) return null;
  const legend = legendOf(placed.graph, state);
  const target = { format, title: legend.title, legend: hasCaption ? legend : null };
  return (await stage.screen.request(
    sceneOf(state, placed),
    figureFrame(viewport.size, viewport.camera),
    target,
  )) as Uint8Array;
}

/** The view, scaled to the width of a figure. */
export function figureFrame({ width, height }: Size, { k, x, y }: Camera): DrawRequest['frame'] {
  const scale = WIDTH / width;
  const camera = { k: k * scale, x: x * scale, y: y * scale };
  return { width: WIDTH, height: Math.round(height * scale), camera, theme: PAPER };
}

function legendOf(graph: GraphView, state: State): Legend {
  const shown = shownOf(graph, state);
  const { study, result, uri } = state;
  const figures = figuresOf(graph, shown)
    .map(([name, value]) => `${name} ${value}.`)
    .join(' ');
  const step = study?.kind === 'trace' ? study.steps[state.step] : null;
  const about = {
    nothing: null,
    result: result && (result.label.faults === null ? result.explanation : `${result.label.text}.`),
    earlier: 'The partition of an earlier version of the file.',
    stroke: 'Draft.',
    offer: 'A plan on offer.',
    trace: step && `Step ${state.step + 1}, ${stepTitle(step)}. ${describeStep(graph, step)}`,
    comparison: study?.kind === 'comparison' ? `The plan ${study.plans[state.compared].name}.` : null,
  }[shown.kind];
  return {
    title: `${nameOf(uri ?? '')}: ${describePicture(graph, shown)}`,
    caption: [figures, about, faultsOf(graph, state)].filter((text): text is string => Boolean(text)),
    parts:
      shown.measures?.parts.map(
        ({ size }, part) => `${partTitle(shown, part)}: ${formatAmount(size, graph.weightDecimals)}`,
      ) ?? [],
  };
}
