// Files as people and other programs leave them: each is read rightly, or gets a message that names the cause.
import { describe, expect, test } from 'vitest';
import { openBytes } from '../../src/formats/import/importFile';
import { dataOf, edgesOf, placesOf, read, weightsOf } from './support';

const open = (name: string, text: string) => openBytes(Buffer.from(text), name);

test.each([
  ['dimacs', 'p edge 2 1\nn 1 1 200\ne 1 2\n', '2:1 extra-columns'],
  ['dimacs', 'p edge 2 1\ne 1 2 1 200\n', '2:1 extra-columns'],
  ['dimacs', 'p tw 2 1\n1 2 5\n', '2:1 extra-columns'],
  ['dot', 'graph { a [weight=1,200] }', '1:21 bad-syntax'],
  ['dot', 'graph { “New York” -- b }', '1:9 odd-id'],
  ['dot', 'graph { a – b }', '1:11 odd-id'],
  ['epanet', '[JUNCTIONS]\nA\nB\n[PIPES]\nP A B\n[VAVLES]\nV A B\n[TIMES]\n', '6:1 skipped-line'],
  ['epanet', '[JUNCTIONS]\nA\nB\nstray\n[PIPES]\nP A B\n', '4:1 lone-vertex'],
  ['edge-table', 'from,to\na,b\nb,c\nc,NA\n', '4:1 odd-id'],
  ['edge-table', 'from_bus,to_bus,in_service\n1,2,True\n2,3,False\n', '3:1 closed-links'],
  ['edge-table', 'name,county,pop\nAsh,Hill,1\nElm,Dale,2\nFir,Hill,3\nOak,Dale,4\n', '1:1 ambiguous-ends'],
  ['edge-table', 'a,b,c\nAsh,41.1,-93.1\nElm,41.2,-93.3\nFir,41.5,-93.2\n', '1:1 ambiguous-coordinates'],
] as const)('%s: %j gets %s', (format, text, place) => {
  expect(placesOf(read(format, text)).filter((one) => !one.endsWith('unweighted'))).toEqual([place]);
});

test('NA among the codes of countries is Namibia', () => {
  expect(placesOf(read('edge-table', 'from,to\nZA,NA\nNA,AO\nAO,ZM\n'))).toEqual([]);
});

test('an id is not proposed as a coordinate', () => {
  const { choices } = read('edge-table', 'id,E,N\n1,500130,4500077\n2,500520,4500154\n3,501170,4500031\n');
  expect(choices.coordinates[0]).toEqual(['E', 'N']);
});

describe('GraphML', () => {
  test('is in the code page that it declares, unless it is Unicode', () => {
    const text = (name) =>
      `<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="${name}"/></graph></graphml>`;
    for (const bytes of [Buffer.from(text('Plze\xf2'), 'latin1'), Buffer.from(text('Plzeň'))]) {
      const { data, diagnostics } = read('graphml', bytes);
      expect([data.names, diagnostics]).toEqual([['Plzeň'], []]);
    }
  });

  test('may give a key of nodes and one of edges the same id', () => {
    const data = dataOf(
      'graphml',
      `<graphml><key id="weight" for="node"><default>5</default></key><key id="weight" for="edge"/><graph>
      <node id="a"><data key="weight">3</data></node><node id="b"/>
      <edge source="a" target="b"><data key="weight">7</data></edge></graph></graphml>`,
    );
    expect([weightsOf(data), edgesOf(data)]).toEqual([[3, 5], ['a-b:7']]);
  });
});

describe('DOT', () => {
  test('gives an edge of a strict graph the last weight that is stated', () => {
    const text = 'strict graph { a -- b [weight=2]; b -- a [weight=3]; edge [weight=9]; a -- b -- c }';
    expect(edgesOf(dataOf('dot', text))).toEqual(['a-b:3', 'b-c:9']);
  });

  test("keeps a subgraph's defaults when it is opened again", () => {
    const text = 'graph { node [weight=2]; subgraph s { node [weight=7] } a; subgraph s { b } a -- b }';
    expect(weightsOf(dataOf('dot', text))).toEqual([2, 7]);
  });
});

test.each([
  ['[[0,1,0],[1,0,1],[0,1,0]]', ['1-2', '2-3']],
  ['[[0,2,0,0],[2,0,3,0],[0,3,0,4],[0,0,4,0]]', ['1-2:2', '2-3:3', '3-4:4']],
  ['[[0,1,5],[1,2,6],[2,0,7]]', ['0-1:5', '0-2:7', '1-2:6']],
])('the square JSON %s has the edges %j', (text, edges) => {
  expect(edgesOf(dataOf('json', text))).toEqual(edges);
});

test.each([
  ['edge-table', 'name,bus0,bus1\nL1,A,B\nL2,B,C\n'],
  ['json', '[{"source":"A","target":"B","name":"x","pipe_id":"L1"},{"source":"B","target":"C","pipe_id":"L2"}]'],
  ['dot', 'graph { A -- B [name=L1]; B -- C [name=L2] }'],
] as const)('the edges of %s have ids under other titles', (format, text) => {
  expect(dataOf(format, text).edgeIds).toEqual(['L1', 'L1', 'L2', 'L2']);
});

test.each([
  ['', 'EhEG\n', 'graph6'],
  ['graphs.txt', 'EhEG\nIheA@GUAo\n'.repeat(500), 'graph6'],
  ['sparse.txt', ':Fa@x^\n', 'graph6'],
  ['w.gwt', '0 3 tracts POLY_ID\n1 2 0.5\n2 1 0.5\n2 3 1.5\n', 'GWT'],
  ['q.json', '{"geometryType":"esriGeometryPolygon","features":[{"attributes":{}}]}', "Esri's JSON"],
  ['m.tab', '!table\n!version 300\n!charset Neutral\n', 'MapInfo'],
  ['m.gml', '<?xml version="1.0"?>\n<a:b xmlns:gml="http://www.opengis.net/gml"/>', 'Geography Markup'],
])('"%s" is refused by the name of its format', async (name, text, format) => {
  expect((await open(name, text)).diagnostics).toMatchObject([
    { code: 'foreign-format', message: expect.stringContaining(format) },
  ]);
});

test('names that fit graph6 by chance are names in a .graph', async () => {
  expect((await open('a.graph', 'Dan\nErin\n')).data.names).toEqual(['Dan', 'Erin']);
});
