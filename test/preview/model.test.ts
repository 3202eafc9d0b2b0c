import { describe, expect, test } from 'vitest';
import { gridGraph, pathGraph } from '../../src/graph/generators';
import { poorPartition } from '../../src/solver/paper/paper';
import { solveGraph } from '../support/solveGraph';
import { inspect } from '../../webview/model/inspect';
import { afterAnswer, strokeEdit } from '../../webview/model/paint';
import { findByName } from '../../webview/model/findVertices';
import { shownOf } from '../../webview/model/shown';
import { describeFaults, planLabelOf, verdictOf, vertexDetails } from '../../webview/model/words';
import { resultOf, solvedState, updated, viewOf } from './support';

const PATH = 'a -- b -- c -- d -- e -- f\n';
const shown = (state) => shownOf(state.graph, state);

test('between an edit and its result, vertices keep their colours and the selection its vertex', () => {
  const before = { ...solvedState(viewOf(PATH)), selected: 5 };
  const after = updated(before, { graph: viewOf(`new -- a\n${PATH}`), result: null });
  expect(shown(after)).toMatchObject({ kind: 'earlier', lowerBound: null });
  expect(verdictOf(after, shown(after))).toBe('Solving…');
  expect([...shown(after).assignment]).toEqual([-1, ...shown(before).assignment]);
  expect(vertexDetails(after.graph, after, after.selected).title).toBe('f');
});

describe('painting', () => {
  const solved = solvedState(viewOf(PATH));
  const part = solved.result.solution.assignment[0];
  const stroke = { vertices: [5], part, phase: 'sent' };
  const painting = { ...solved, strokes: [stroke] };
  const pinned = () => viewOf(`${PATH}@pin f ${part}\n`);
  const answered = (state, applied) => ({ ...state, strokes: afterAnswer(state, stroke, applied) });

  test('updates the figures and shows islands during the stroke, as a draft with no bound', () => {
    const draft = shown(painting);
    expect(draft).toMatchObject({ measures: { size: 4, cut: 2 }, lowerBound: null });
    expect(draft.highlights).toContainEqual(expect.objectContaining({ kind: 'island', vertices: [5] }));
    expect(describeFaults(draft)).toBe(`Part ${part} is in 2 pieces.`);
    expect([verdictOf(painting, draft), planLabelOf(painting, draft).text]).toEqual(['Draft', 'Draft']);
  });

  test.each([
    ['answer', (state) => updated(answered(state, true), { graph: pinned() })],
    ['text', (state) => answered(updated(state, { graph: pinned() }), true)],
  ])(
    "holds the stroke until the server's plan comes, and then shows only that, when the %s comes first",
    (_, deliver) => {
      const written = deliver(painting);
      expect(written.strokes).toEqual([]);
      expect(shown(written).assignment).toEqual(shown(painting).assignment);
      const result = resultOf(written.graph);
      expect(shown(updated(written, { result })).assignment).toBe(result.solution.assignment);
    },
  );

  test('that is refused disappears', () => {
    expect(shown(answered(painting, false)).kind).toBe('result');
  });

  test('writes only the pins that change', () => {
    const pins = new Map([
      [1, 0],
      [2, 1],
    ]);
    const edit = (vertices, part) => strokeEdit({ vertices, part }, pins);
    expect(edit([3, 1, 2], 0)).toEqual({
      kind: 'pin',
      pins: [
        { vertex: 2, part: 0 },
        { vertex: 3, part: 0 },
      ],
    });
    expect(edit([3, 1], -1)).toEqual({ kind: 'unpin', vertices: [1] });
    expect(edit([1], 0)).toBeNull();
  });
});

test('an unchecked assignment may have empty parts and vertices without one', () => {
  const { measures, pieceCounts, islands } = inspect(pathGraph(6), 3, Int32Array.of(0, -1, 0, 0, 2, -1));
  expect(measures.parts.map(({ size }) => size)).toEqual([3, 0, 1]);
  expect([pieceCounts, islands]).toEqual([[2, 0, 1], [0]]);
});

test.each([2, 3, 4, 6])('each step of a trace in %i parts has the sizes that the solver recorded', (k) => {
  const view = viewOf(gridGraph(5, 6), k);
  const { solution } = solveGraph(view.graph, {
    k,
    algorithm: 'paper',
    initial: poorPartition(view.graph, k),
    trace: true,
  });
  const state = updated(solvedState(view), {
    study: { kind: 'trace', revision: view.revision, steps: solution.trace },
  });
  expect(solution.trace.length).toBeGreaterThan(2);
  solution.trace.forEach(({ sizes }, step) => {
    expect(shown({ ...state, step }).measures.parts.map(({ size }) => size)).toEqual(sizes);
  });
  expect(shown({ ...state, step: solution.trace.length - 1 }).assignment).toEqual(solution.assignment);
});

const compared = (...plans) => ({
  kind: 'comparison',
  plans: plans.map((parts) => ({
    ...{ k: 2, assignment: Int32Array.from(parts), colours: Uint8Array.of(0, 1) },
    ...{ labels: ['002', 'North'], faults: ['A fault.'] },
  })),
});

test('a comparison marks where the drawn plan differs from one other, or from any', () => {
  const study = compared([0, 0, 0, 1, 1, 1], [0, 0, 1, 1, 1, 1], [0, 0, 0, 0, 1, -1]);
  const state = updated(solvedState(viewOf(PATH)), { study });
  const differing = (changes) => shown({ ...state, ...changes }).highlights[0].vertices;
  expect([{}, { comparedWith: 1 }, { compared: 2, comparedWith: 0 }].map(differing)).toEqual([[2, 3, 5], [2], [3, 5]]);
  expect(shown({ ...state, compared: 1 }).measures.size).toBe(4);
  const parts = [0, 4, 5].map((v) => vertexDetails(state.graph, { ...state, compared: 2 }, v).facts[0]);
  expect(parts).toEqual(['part 002', 'North', 'no part']);
  expect(updated({ ...state, compared: 2 }, { study: compared([0, 0, 0, 1, 1, 1]) }).compared).toBe(0);
});

test("parts go by the plan's own labels, and by @part where those are numbers", () => {
  const view = viewOf(`@part 0 West\n@part 1 East\n${PATH}`, 3);
  const state = updated(solvedState(view), { result: { ...resultOf(view), labels: ['1', 'Hills', '3'] } });
  expect(shown(state).labels).toEqual(['West', 'Hills', '3']);
});

test('search puts the exact name first, and ignores case and accents', () => {
  const view = viewOf('"São Paulo" -- Paulo -- paulo -- Paulos\n');
  expect(findByName(view, 'paulo')).toEqual([2, 1, 3, 0]);
  expect(findByName(view, 'SAO')).toEqual([0]);
  expect(['3', '0', '9', 'x', ''].map((query) => findByName(viewOf(pathGraph(4)), query))).toEqual([
    [2],
    [],
    [],
    [],
    [],
  ]);
});

test('search finds a vertex by its place name too', () => {
  const placeNames = { name: 'NAME', values: ['Polk', null, 'Story'] };
  expect(findByName(viewOf('19153 -- 19001 -- 19169\n@parts 2\n'), 'sto', placeNames)).toEqual([2]);
});

test('an offer is drawn only on request, with the vertices that it moves', () => {
  const view = viewOf(PATH);
  const result = resultOf(view);
  const { assignment } = result.solution;
  const offered = assignment.with(2, assignment[3]);
  const status = { ...solvedState(view).status, offer: { moved: 1 } };
  const state = updated(solvedState(view), { status, result: { ...result, offered } });
  expect(shown(state).assignment).toBe(assignment);
  const looking = { ...state, showsOffer: true };
  expect(shown(looking)).toMatchObject({ assignment: offered, highlights: [{ kind: 'moved', vertices: [2] }] });
  expect(planLabelOf(looking, shown(looking)).text).toBe('On offer');
  expect(updated(looking, { status: { ...status, offer: null } }).showsOffer).toBe(false);
});

test('a part that a link joins is not in pieces', () => {
  const view = { ...viewOf('a -- b -- c\nd\n'), links: [[2, 3]] };
  const study = compared([0, 0, 1, 1]);
  expect(shown(updated(solvedState(view), { study })).pieceCounts).toEqual([1, 1]);
});
