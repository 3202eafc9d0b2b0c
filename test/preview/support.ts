import { toGraphData } from '../../src/formats/dialects/graphFile';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { evidenceFor } from '../../src/certificate/evidence';
import { pose } from '../../src/problem/pose';
import { whyNotBetter } from '../../src/report/whyNotBetter';
import { colourParts } from '../../src/report/colours';
import { planOf } from '../../src/formats/partitions/plan';
import { scorePlans } from '../../src/report/score/score';
import { solveGraph } from '../support/solveGraph';
import { PAPER } from '../../webview/draw/theme';
import { fitCamera } from '../../webview/geometry';
import { layOut } from '../../webview/layout/layout';
import { INITIAL_STATE } from '../../webview/model/state';
import { applyUpdate } from '../../webview/model/update';
import { fromCoordinates, fromLayout } from '../../webview/place/placed';
import { sceneOf, subjectOf } from '../../webview/stage/composer';

let revision = 0;

const BARE = {
  names: null,
  coordinates: null,
  weightDecimals: 0,
  edgeWeightDecimals: 0,
  rules: {},
  pins: [],
};

/** What the host sends for a text, or for a bare graph. */
export function viewOf(source, k = 2) {
  const data = typeof source === 'string' ? toGraphData(readGraph(source)) : { ...BARE, graph: source };
  const beside = { links: [], columns: [], columnsKey: 0, shapesKey: null };
  return {
    ...data,
    ...beside,
    revision: ++revision,
    dialect: 'named',
    k,
    previousVertex: null,
    previousRevision: null,
  };
}

export function resultOf(view, attributes = []) {
  const { graph, k, pins, revision } = view;
  const { solution } = solveGraph(graph, { k, pins, effort: 'quick' });
  const colours = colourParts(graph, k, solution.assignment);
  const label = { standing: 'unsaved', text: 'Not saved', faults: null };
  const words = { label, verdict: 'Optimal', summary: '', explanation: '' };
  const plan = planOf(solution, { kind: 'solved' });
  const [score] = scorePlans({ ...view, attributes }, [plan], { figures: 'asked' });
  return {
    revision,
    solution,
    why: whyNotBetter(view, pose({ graph, pins }, k), solution),
    score,
    labels: plan.labels,
    evidence: evidenceFor(graph, k, solution),
    colours,
    offered: null,
    ...words,
  };
}

export function updated(state, news) {
  return applyUpdate(state, { type: 'update', uri: 'file:///a.graph', status: state.status, ...news });
}

export function solvedState(graph) {
  return updated(INITIAL_STATE, { graph, result: resultOf(graph) });
}

/** The scene of a state, and a frame that it fits in. */
export function staged(state, { width = 800, height = 600 } = {}) {
  const { graph } = state;
  const scene = sceneOf(state, fromCoordinates(graph) ?? fromLayout(graph, layOut({ graph: graph.graph })));
  const { box, spacing } = subjectOf(scene);
  const camera = fitCamera(box, { left: 20, top: 20, right: width - 20, bottom: height - 20 }, 90 / spacing);
  return { scene, frame: { width, height, camera, theme: PAPER, measure: (text, size) => 0.55 * size * text.length } };
}
