import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeCoordinates } from '../../src/formats/dialects/coordinates';
import { vertexName } from '../../src/formats/graphData';
import type { GraphFile } from '../../src/formats/dialects/graphFile';
import { quoteName } from '../../src/formats/text/names';
import { hasErrors } from '../../src/formats/text/diagnostic';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { writeGraph } from '../../src/formats/dialects/writeGraph';
import { neighboursOf } from '../../src/graph/graph';
import { applyGraphEdit } from '../../src/language/edits/applyGraphEdit';
import type { GraphEdit } from '../../src/language/edits/graphEdit';
import { newGraph } from '../../src/language/edits/templates';
import { applyEdits, expectGraphchkToPass, graphData, hasGraphchk, meaningOf, RUNS } from '../formats/support';

function edited(text: string, edit: GraphEdit, xyz?: string) {
  const result = applyGraphEdit(readGraph(text, { xyz }), edit);
  if (!result.ok) throw new Error(result.message);
  return { text: applyEdits(text, result.edits), xyz: result.xyz ?? xyz };
}

const lines = (text: string) => text.replaceAll('/', '\n');
const pin = (part: number, ...vertices: number[]): GraphEdit => ({
  kind: 'pin',
  pins: vertices.map((vertex) => ({ vertex, part })),
});
const place = (...values: number[]): GraphEdit => ({ kind: 'set-positions', coordinates: Float64Array.from(values) });
const PATH = '4 3/2/1 3/2 4/3/';

it.each<[string, GraphEdit, string]>([
  [PATH, { kind: 'add-edge', u: 0, v: 2 }, '4 4/2 3/1 3/2 4 1/3/'],
  [PATH, { kind: 'add-edge', u: 0, v: 3 }, '% @format metis/4 4/2 4/1 3/2 4/3 1/'],
  [
    '3 2 11/5 2 7 % first/5 1 7 3 8/5 2 8',
    { kind: 'add-vertex', neighbours: [0, 2] },
    '4 4 11/5 2 7 4 1 % first/5 1 7 3 8/5 2 8 4 1/1 1 1 3 1/',
  ],
  ['4 3/2/1 3/2 4/3 % last', { kind: 'delete-edge', u: 2, v: 3 }, '4 2/2/1 3/2/% last//'],
  [`${PATH}% @pin 1-3 0/% @pin 4 1/`, { kind: 'delete-vertex', vertex: 1 }, '3 1//3/2/% @pin 1-2 0/% @pin 3 1/'],
  [PATH, pin(1, 3, 0, 1), `${PATH}% @pin 1-2, 4 1/`],
  [`% @pin 1-4 0/${PATH}`, pin(1, 1), `% @pin 1, 3-4 0/% @pin 2 1/${PATH}`],
  [`${PATH}% @pin 1 0/% @pin 3 0/`, pin(0, 1), `${PATH}% @pin 1-3 0/`],
  [PATH, { kind: 'set-parts', k: 2 }, `% @parts 2/${PATH}`],
  ['@PARTS x # zones/a -- /', { kind: 'set-parts', k: 2 }, '@parts 2 # zones/a -- /'],
  ['# Zones/@parts 2/a -- b/', { kind: 'set-slack', percent: 3 }, '# Zones/@parts 2/@slack 3%/a -- b/'],
  ['@slack 3%/a -- b/', { kind: 'set-slack', percent: 0.5 }, '@slack 0.5%/a -- b/'],
  ['@slack 3%/a -- b/', { kind: 'set-slack', percent: 0 }, 'a -- b/'],
  ['', { kind: 'add-vertex', name: 'Main St', neighbours: [] }, '"Main St"/'],
  ['a -- b/@pin a 0/', { kind: 'add-vertex', neighbours: [0, 1] }, 'a -- b/v3 -- a, b/@pin a 0/'],
  ['a -- b -- c -- d weight=2 # road/', { kind: 'delete-edge', u: 1, v: 2 }, 'a -- b weight=2/c -- d weight=2 # road/'],
  ['h -- a, b, c/', { kind: 'delete-edge', u: 2, v: 0 }, 'b/h -- a, c/'],
  ['b weight=2/a -- b -- c -- d/@pin a, b 0/', { kind: 'delete-vertex', vertex: 0 }, 'a/c -- d/@pin a 0/'],
  ['a -- b/@pin a 0 # the depot/', pin(0, 1), 'a -- b/@pin a 0 # the depot/@pin b 0/'],
  ['a -- b/@pin a 0 # the depot/', { kind: 'unpin', vertices: [0] }, 'a -- b/# the depot/'],
  [
    'a at=0,0 # first/b weight=2/a -- b -- c/',
    place(1, 2, 3, 1 / 3, 5, 6),
    'a at=1,2 # first/b weight=2 at=3,0.33333/a -- b -- c/c at=5,6/',
  ],
  ['a, b at=0,0 weight=2/', place(0, 0, 1, 1), 'a, b weight=2/b at=1,1/a at=0,0/'],
  ['0,1/1,2/', { kind: 'add-vertex', neighbours: [0] }, '0,1/1,2/0,3/'],
  ['a b/b a/b c/c a/', { kind: 'delete-edge', u: 0, v: 1 }, 'b c/c a/'],
  ['4 3/1 2/2 3/3 4/', { kind: 'add-edge', u: 0, v: 2 }, '# 4 3/1 2/2 3/3 4/1 3/'],
])('edits %j by %j', (before, edit, after) => {
  expect(edited(lines(before), edit).text).toBe(lines(after));
});

it.each<[string, GraphEdit, string]>([
  [PATH, { kind: 'add-edge', u: 0, v: 1 }, 'already joined'],
  [PATH, { kind: 'add-edge', u: 1, v: 1 }, 'two different'],
  [PATH, { kind: 'delete-edge', u: 0, v: 3 }, 'no edge'],
  [PATH, { kind: 'delete-vertex', vertex: 4 }, 'no such vertex'],
  ['a -- b', { kind: 'add-vertex', name: 'a', neighbours: [] }, 'already a vertex'],
  ['a -- b --', pin(0, 0), 'has errors'],
  ['a -- b', { kind: 'set-parts', k: 0 }, 'from 1'],
])('refuses to edit %j by %j', (text, edit, says) => {
  expect(applyGraphEdit(readGraph(lines(text)), edit)).toEqual({ ok: false, message: expect.stringContaining(says) });
});

it('keeps the line ends of the file', () => {
  expect(edited('a -- b\r\n', pin(0, 0)).text).toBe('a -- b\r\n@pin a 0\r\n');
});

it('keeps a .xyz in step, heights included', () => {
  const xyz = '0 0 5\n1 0 6\n2 0 7\n3 0 8\n';
  expect(edited(lines(PATH), { kind: 'delete-vertex', vertex: 1 }, xyz).xyz).toBe('0 0 5\n2 0 7\n3 0 8\n');
  expect(edited(lines(PATH), place(0, 0, 1, 9, 2, 0, 3, 0), xyz).xyz).toBe('0 0 5\n1 9 6\n2 0 7\n3 0 8\n');
  expect(edited('a b\n', place(0, 1, 2, 3)).xyz).toBe('2\n2\na 0 1\nb 2 3\n');
});

describe('a stroke of thousands of vertices', () => {
  const grid = newGraph('grid', 10_000, 'metis');
  const stroke = Array.from({ length: 5000 }, (_, i) => 100 * Math.floor(i / 50) + (i % 50));

  it('takes a few lines', () => {
    const { text } = edited(grid, pin(2, ...stroke));
    expect(text.length - grid.length).toBeLessThan(1300);
    expect(readGraph(text).pins).toEqual(stroke.map((vertex) => ({ vertex, part: 2 })));
  });

  it.runIf(hasGraphchk)('leaves the file valid for METIS', () =>
    expectGraphchkToPass(edited(grid, pin(2, ...stroke)).text),
  );
});

/** The graph as plain objects, to which an edit is easily applied. */
function modelOf(file: GraphFile) {
  const vertices = meaningOf(file).vertices.map((vertex) => ({
    ...vertex,
    size: vertex.size ?? 1,
    neighbours: new Set<object>(),
  }));
  vertices.forEach((vertex, v) => neighboursOf(file.graph, v).forEach((u) => vertex.neighbours.add(vertices[u])));
  return vertices;
}

it('changes only what an edit is about, in every dialect', () => {
  const kinds = fc.constantFrom('edge', 'edge', 'add-vertex', 'delete-vertex', 'pin', 'unpin', 'set-positions');
  const steps = fc.array(fc.tuple(kinds, fc.nat(), fc.nat()), { minLength: 1, maxLength: 4 });
  const chain = fc.array(fc.subarray([...'abcdef'], { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 4 });
  const handWritten = fc.array(chain, { minLength: 1, maxLength: 4 }).map((chains) => ({
    text: `@format named\n${chains.map((groups) => groups.join(' -- ')).join('\n')}`,
    xyz: undefined,
  }));
  const written = fc.tuple(graphData, fc.constantFrom('metis', 'named', 'edges')).map(([data, dialect]) => {
    if (dialect !== 'edges')
      return {
        text: Buffer.from(writeGraph(data, dialect)).toString(),
        xyz: data.coordinates ? writeCoordinates(data.coordinates) : undefined,
      };
    const name = (v: number) => quoteName(vertexName(data, v));
    const rows = Array.from({ length: data.graph.n }, (_, v) =>
      Array.from(neighboursOf(data.graph, v), (u) => `${name(v)} ${name(u)}`),
    );
    return { text: `# @format edges\n${rows.flat().join('\n')}`, xyz: undefined };
  });

  fc.assert(
    fc.property(fc.oneof(written, written, handWritten), steps, (start, steps) => {
      let state: { text: string; xyz?: string } = start;
      for (const [kind, a, b] of steps) {
        const file = readGraph(state.text, { xyz: state.xyz });
        const { n } = file.graph;
        if (n === 0 || hasErrors(file.diagnostics)) return;
        const model = modelOf(file);
        const [u, v] = [a % n, b % n];
        let edit: GraphEdit;
        if (kind === 'edge') {
          if (u === v) continue;
          const exists = model[u].neighbours.has(model[v]);
          edit = { kind: exists ? 'delete-edge' : 'add-edge', u, v };
          model[u].neighbours[exists ? 'delete' : 'add'](model[v]);
          model[v].neighbours[exists ? 'delete' : 'add'](model[u]);
        } else if (kind === 'add-vertex') {
          edit = { kind, name: `new ${state.text.length}`, neighbours: a % 3 ? [u, v] : [] };
          const neighbours = new Set(edit.neighbours.map((w) => model[w]));

          model.push({
            name: edit.name!,
            weights: model[0].weights.map(() => '1'),
            size: 1,
            at: null,
            pin: undefined,
            neighbours,
          });
          for (const neighbour of neighbours) neighbour.neighbours.add(model[n]);
        } else if (kind === 'delete-vertex') {
          edit = { kind, vertex: u };
          const [gone] = model.splice(u, 1);
          for (const vertex of model) vertex.neighbours.delete(gone);
        } else if (kind === 'set-positions') {
          edit = place(...model.flatMap((_, w) => [w, u]));
          model.forEach((vertex, w) => (vertex.at = [w, u, 0]));
        } else {
          edit = kind === 'pin' ? pin(a % 3, u, v) : { kind, vertices: [u, v] };
          model[u].pin = model[v].pin = kind === 'pin' ? a % 3 : undefined;
        }

        state = edited(state.text, edit, state.xyz);
        const after = readGraph(state.text, { xyz: state.xyz });
        if (model.length === 0) return;
        expect([after.dialect, after.diagnostics.filter(({ severity }) => severity === 'error')], state.text).toEqual([
          file.dialect,
          [],
        ]);
        // Without names, a vertex is known by its place; with them, an edit may change the order.
        const comparable = (vertices: typeof model) => {
          const keyOf = (vertex: object) =>
            file.names ? (vertex as { name: string }).name : vertices.indexOf(vertex as never);
          return new Map(
            vertices.map((vertex) => [
              keyOf(vertex),
              { ...vertex, name: '', neighbours: [...vertex.neighbours].map(keyOf).sort() },
            ]),
          );
        };
        expect(comparable(modelOf(after)), state.text).toEqual(comparable(model));
      }
    }),
    RUNS,
  );
});
