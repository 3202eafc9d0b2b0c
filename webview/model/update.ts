// How news from the host changes the state.
import type { Update } from '../../src/protocol/preview';
import type { Graph } from '../../src/graph/graph';
import { carryOver, matchVertices } from '../../src/graph/matchVertices';
import type { GraphView } from '../../src/protocol/views';
import { baseUnder } from './paint';
import type { State } from './state';

export function applyUpdate(before: State, { uri, status, graph, result, study }: Update): State {
  let state: State = { ...(graph ? withGraph(before, graph) : before), uri, status };
  if (result !== undefined) state = { ...state, result };
  if (result) state = { ...state, latest: { result, assignment: result.solution.assignment } };
  if (study !== undefined) state = { ...state, study, step: 0, isolated: null };
  if (study) state = { ...state, tool: 'select', basePartition: null, showsCertificate: false };
  // A solve that no edit set off is one that the user asked for, and wants to see.
  const asked = !graph && before.status.progress === null && status.progress !== null;
  return asked && state.strokes.length === 0 ? { ...state, basePartition: null } : state;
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
  const { graph: before, latest, isolated } = state;
  const brushPart = Math.min(state.brushPart, graph.k - 1);
  if (!before) return { ...state, graph, brushPart };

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
    basePartition: stillPainting ? baseUnder(state.basePartition, strokes, graph.pins) : null,
    strokes,
    brushPart,
    isolated: isolated !== null && isolated < graph.k ? isolated : null,
    selected: follow(state.selected),
    anchor: follow(state.anchor),
  };
}
