// How news from the host changes the state.
import { unpackShapes } from '../../src/protocol/packedShapes';
import type { Update } from '../../src/protocol/preview';
import type { Graph } from '../../src/graph/graph';
import { carryOver, matchVertices } from '../../src/graph/matchVertices';
import type { GraphView } from '../../src/protocol/views';
import type { State } from './state';

export function applyUpdate(before: State, update: Update): State {
  const { uri, status, graph, result, study } = update;
  const shapes = update.shapes === undefined ? before.shapes : update.shapes && unpackShapes(update.shapes);
  const { placeNames = before.placeNames, shadeColumn = before.shadeColumn } = update;
  let state: State = { ...(graph ? withGraph(before, graph) : before), uri, status, shapes, placeNames, shadeColumn };
  if (result !== undefined) state = { ...state, result };
  if (result) state = { ...state, latest: { result, assignment: result.solution.assignment } };
  if (study !== undefined) state = { ...state, study, step: 0, isolated: null };
  if (study) state = { ...state, tool: 'select', layer: null, showsOffer: false };
  if (study?.kind === 'comparison' && Math.max(state.compared, state.comparedWith ?? 0) >= study.plans.length)
    state = { ...state, compared: 0, comparedWith: null };
  if (study === null && !graph) state = { ...state, compared: 0, comparedWith: null };
  const k = partCount(state);
  return {
    ...state,
    showsOffer: state.showsOffer && status.offer !== null,
    brushPart: Math.min(state.brushPart, k - 1),
    isolated: state.isolated !== null && (state.study || state.isolated < k) ? state.isolated : null,
  };
}

/** Under `@parts auto`, only a result knows. */
export function partCount({ graph, result, latest }: State): number {
  const known = result ?? (graph?.rules.k === 'auto' ? latest?.result : null);
  return known?.solution.k ?? graph?.k ?? 1;
}

/** For each vertex of `after`, its number in `before`, or -1. The page misses the revisions made while it is hidden. */
export function previousVertices(before: GraphView, after: GraphView): Int32Array {
  return (after.previousRevision === before.revision ? after.previousVertex : null) ?? matchVertices(before, after);
}

export function hasSameEdges(a: Graph, b: Graph): boolean {
  const equal = (x: Int32Array, y: Int32Array): boolean => x.length === y.length && x.every((item, i) => item === y[i]);
  return equal(a.offsets, b.offsets) && equal(a.neighbours, b.neighbours);
}

function withGraph(state: State, graph: GraphView): State {
  const { graph: before, latest } = state;
  if (!before) return { ...state, graph };

  const previous = previousVertices(before, graph);
  const follow = (v: number | null): number | null => {
    const now = v === null ? -1 : previous.indexOf(v);
    return now < 0 ? null : now;
  };
  const stillPainting = graph.k === before.k && hasSameEdges(before.graph, graph.graph);
  const strokes = stillPainting ? state.strokes.filter(({ phase }) => phase !== 'written') : [];
  return {
    ...state,
    graph,
    result: null,
    study: null,
    latest: latest && { ...latest, assignment: carryOver(latest.assignment, previous) },
    strokes,
    selected: follow(state.selected),
    alsoSelected: state.alsoSelected.flatMap((v) => follow(v) ?? []),
    anchor: follow(state.anchor),
  };
}
