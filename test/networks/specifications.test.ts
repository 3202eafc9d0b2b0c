// A format means what its specification says.
import { describe, expect, test } from 'vitest';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { writeGraph } from '../../src/formats/dialects/writeGraph';
import { openBytes } from '../../src/formats/import/importFile';
import { dataOf, edgesOf, messageOf, openInput, placesOf, read, weightsOf } from '../interchange/support';

const open = (text, name = 'g.txt') => openBytes(Buffer.from(text), name);
const column = ({ attributes }, title) => attributes.find(({ name }) => name === title).values;

test.each([
  ['parallel-lines.csv', {}, ['A-B:500', 'B-C:300', 'C-D:500']],
  ['parallel-branches.m', { edgeWeight: 'rateA' }, ['1-2:500', '2-3:300', '3-4:500']],
  ['parallel-branches.m', {}, ['1-2:1', '2-3:3', '3-4:1']],
  ['parallel-branches.m', { edgeWeight: 'none' }, ['1-2', '2-3', '3-4']],
  ['isolated-bus.m', {}, ['1-2', '2-3', '3-4']],
  ['switches.m', {}, ['1-2', '2-3', '3-4']],
  ['parametric.msh', {}, ['1-2', '2-3', '3-4']],
  ['opposite-arcs.konect', {}, ['1-2:5', '2-3:5', '3-4:5']],
  ['neighbours.json', {}, ['a-b', 'b-c', 'c-d']],
])('the edges of %s %j', async (name, options, edges) =>
  expect(edgesOf((await openInput(name, options)).data)).toEqual(edges),
);

test.each([
  ['demand-pattern.inp', 'demand', [20, 20, 20, 60, 0]],
  ['inflow.inp', 'demand', [0, 20, 10, 30, 0]],
  ['isolated-bus.m', 'Pd', [10, 20, 20, 10]],
])('the weights of %s', async (name, weight, weights) =>
  expect(weightsOf((await openInput(name, { weight })).data)).toEqual(weights),
);

test.each([
  ['negative-pd.m', { weight: 'Pd' }, 'negative-weight', '"load"'],
  ['inflow.inp', {}, 'demands', '"inflow" at 1 junction'],
  ['ring.g6', {}, 'foreign-format', 'graph6'],
  ['both-ways.txt', {}, 'opposite-weights', 'weighs 2 one way and 3 the other'],
  ['both-ways.edges', {}, 'opposite-weights', 'weighs 2 one way and 3 the other'],
])('the message on %s', async (name, options, code, words) =>
  expect(messageOf(await openInput(name, options), code)).toContain(words),
);

test('a partitioned mesh keeps its groups, its entities and its partitions', async () => {
  const { data } = await openInput('partitioned.msh');
  expect(['physical', 'entity_id', 'partition'].map((title) => column(data, title))).toEqual([
    ['steel', 'steel', 'glass', 'glass'],
    [1, 1, 2, 2],
    [2, 1, 1, 2],
  ]);
});

test.each([
  ['pattern 1 is the default', '[PATTERNS]\n1 1 2\n1 3', [20, 0]],
  [
    '[OPTIONS] names another, and a multiplier',
    '[PATTERNS]\n1 9\nP 0.5\n[OPTIONS]\nPattern P\nDemand Multiplier 3',
    [15, 0],
  ],
  [
    'categories have their own patterns, and an inflow takes nothing away',
    '[DEMANDS]\nA 2 P\nA 1\nA -9\n[PATTERNS]\nP 4 -4',
    [5, 0],
  ],
])('EPANET: %s', (_, sections, weights) =>
  expect(weightsOf(dataOf('epanet', `[JUNCTIONS]\nA 0 10\nB 0\n[PIPES]\nP A B 1 1 1\n${sections}`, 'demand'))).toEqual(
    weights,
  ),
);

describe('an edge that is listed again', () => {
  test.each([
    ['from both ends is one', 'from,to,weight\na,b,2\nb,a,2\nb,c,1\nc,b,1', ['a-b:2', 'b-c:1']],
    ['from both ends is one, whatever its rows are called', 'id,from,to\n1,a,b\n2,b,a\n3,b,c\n4,c,b', ['a-b', 'b-c']],
    ['with parallel lines from both ends counts each once', 'from,to,weight\na,b,2\na,b,3\nb,a,3\nb,a,2', ['a-b:5']],
    ['under another id is another line', 'pipe,from,to\nP1,a,b\nP2,b,a\nP3,b,c\nP4,c,d', ['a-b:2', 'b-c:1', 'c-d:1']],
    ['without a weight or an id is a repeat', 'from,to\na,b\na,b\nb,c', ['a-b', 'b-c']],
    ['in a strict graph is the same edge', 'strict graph { a -- b [weight=2]; a -- b [weight=2] }', ['a-b:2']],
    [
      'in a multigraph counts',
      '{"multigraph": true, "links": [{"source": "a", "target": "b"}, {"source": "a", "target": "b"}]}',
      ['a-b:2'],
    ],
  ])('%s', async (_, text, edges) => expect(edgesOf((await open(text)).data)).toEqual(edges));
});

test('the ids of edges and the lengths of borders come back from the named dialect', async () => {
  const { data } = await open('pipe,from,to,shared_perim\nP1,a,b,2.5\nP2,a,b,2.5\n"P 3, old",b,c,0\n,c,d,1', 'g.csv');
  expect(data.edgeIds).toEqual(['P1+P2', 'P1+P2', 'P 3, old', 'P 3, old', '', '']);
  const { edgeIds, borderLengths, diagnostics } = readGraph(writeGraph(data, 'named'));
  expect([edgeIds, [...borderLengths], diagnostics]).toEqual([data.edgeIds, [2.5, 2.5, 0, 0, 1, 1], []]);
});

test.each([
  ['comments of any kind', '0 1 % x\n// y\n1 2 # z\n', ['0-1', '1-2']],
  ['a weight after a tab', 'a b\t3\nb c\t4\n', ['a-b:3', 'b-c:4']],
  ['escaped quotation marks', '"a \\"b\\"" c\n', ['a "b"-c']],
])('a list of edges with %s is read alike under any name', async (_, text, edges) => {
  for (const name of ['g.graph', 'g.txt', 'g.edges', '']) expect(edgesOf((await open(text, name)).data)).toEqual(edges);
});

test("the two sides of KONECT's bipartite networks are different vertices", async () =>
  expect(edgesOf((await open('% bip unweighted\n1 1 1 999\n1 2 1 998\n', 'out.club')).data)).toEqual([
    'L1-R1',
    'L1-R2',
  ]));

test.each([
  [
    'by name, with weights',
    '{"a": {"b": {"weight": 2}}, "b": {"a": {"weight": 2}, "c": 3}, "c": {}}',
    ['a-b:2', 'b-c:3'],
  ],
  ['by place', '[[1, 3], [0, 2], [1, 3], [0, 2]]', ['0-1', '0-3', '1-2', '2-3']],
  ['in their nodes', '[{"id": "a", "neighbors": ["b"]}, {"id": "b", "neighbors": ["a"]}]', ['a-b']],
])('JSON lists of neighbours %s', (_, text, edges) => expect(edgesOf(dataOf('json', text))).toEqual(edges));

test('other lists in JSON are no neighbours', () =>
  expect(placesOf(read('json', '{"pop": [4, 5], "names": ["a", "b"]}'))).toEqual(['1:1 not-a-graph']));
