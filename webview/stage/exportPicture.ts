import type { PictureFormat } from '../../src/protocol/preview';
import { formatWeight } from '../../src/report/numbers';
import type { GraphView } from '../../src/protocol/views';
import type { Legend } from '../draw/legend';
import { PAPER } from '../draw/theme';
import { fitCamera, fromScreen, type Box } from '../geometry';
import { shownOf } from '../model/shown';
import type { State } from '../model/state';
import { stepTitle } from '../model/trace';
import { describeFaults, describePicture, figuresOf, fileNameOf, highlightName } from '../model/words';
import { sceneOf, subjectOf } from './composer';
import type { Stage } from './stage';

/** A figure has the same width and type size however large the panel is. */
const WIDTH = 860;
const MOST_HEIGHT = 760;
const MARGIN = 36;
const LONGEST_EDGE = 120;

/** What the panel shows of the graph, on white and with a legend. Null if it shows nothing. */
export async function exportPicture(state: State, stage: Stage, format: PictureFormat): Promise<Uint8Array | null> {
  const { placed, viewport } = stage;
  if (!placed || placed.graph.graph.n === 0) return null;
  const scene = sceneOf(state, placed);
  const { box: whole, spacing } = subjectOf(scene);
  const [left, top] = fromScreen(viewport.camera, [0, 0]);
  const [right, bottom] = fromScreen(viewport.camera, [viewport.size.width, viewport.size.height]);
  const box = overlap(whole, { left, top, right, bottom }) ?? whole;

  const fit = (height: number) =>
    fitCamera(
      box,
      { left: MARGIN, top: MARGIN, right: WIDTH - MARGIN, bottom: height - MARGIN },
      LONGEST_EDGE / spacing,
    );
  const height = Math.ceil(fit(MOST_HEIGHT).k * (box.bottom - box.top) + 2 * MARGIN + 1);
  const frame = { width: WIDTH, height, camera: fit(height), theme: PAPER };
  return (await stage.screen.request(scene, frame, { format, legend: legendOf(placed.graph, state) })) as Uint8Array;
}

function overlap(a: Box, b: Box): Box | null {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  const [right, bottom] = [Math.min(a.right, b.right), Math.min(a.bottom, b.bottom)];
  return left <= right && top <= bottom ? { left, top, right, bottom } : null;
}

function legendOf(graph: GraphView, state: State): Legend {
  const shown = shownOf(graph, state);
  const { study, result, uri } = state;
  const figures = Object.entries(figuresOf(graph, shown.measures, shown.lowerBound))
    .flatMap(([name, value]) => (value === null ? [] : [`${name} ${value}.`]))
    .join(' ');
  const step = study?.kind === 'trace' ? study.steps[state.step] : null;
  const about = {
    nothing: null,
    result: result?.explanation,
    earlier: 'The partition of an earlier version of the file.',
    draft: 'A painted draft.',
    trace: step && `Step ${state.step + 1}, ${stepTitle(step)}. ${step.reason}`,
    comparison: study?.kind === 'comparison' && state.side === 'file' ? `From ${study.fileName}.` : null,
  }[shown.kind];
  return {
    title: `${fileNameOf(uri ?? '')}: ${describePicture(graph, shown)}`,
    caption: [figures, about, describeFaults(shown)].filter((text): text is string => Boolean(text)),
    sizes: shown.measures?.parts.map(({ size }) => formatWeight(size, graph.weightDecimals)) ?? [],
    highlightNames: shown.highlights.map((highlight) => highlightName(state, highlight)),
  };
}
