import { describe, expect, test } from 'vitest';
import { dataOf, edgesOf, placesOf, read, weightsOf } from './support';

describe('JSON', () => {
  const nodes = '"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}]';

  test.each(['links', 'edges'])('node-link data under "%s", before or after the nodes', (key) => {
    const links = `"${key}": [{"source": "c", "target": "b", "weight": 2.5}, {"source": "a", "target": "b"}]`;
    for (const text of [`{${nodes}, ${links}}`, `{${links}, ${nodes}}`]) {
      const data = dataOf('json', text);
      expect([data.names, edgesOf(data)]).toEqual([
        ['a', 'b', 'c'],
        ['a-b:1', 'b-c:2.5'],
      ]);
    }
  });

  test('adjacency data lists each edge from both ends, which is no repeat', () => {
    const imported = read(
      'json',
      `{"adjacency": [[{"id": "b"}], [{"id": "a"}, {"id": "c"}], [{"id": "b"}]], ${nodes}}`,
    );
    expect([edgesOf(imported.data), imported.diagnostics]).toEqual([['a-b', 'b-c'], []]);
  });

  test("D3's links go by a node's place in the list", () => {
    expect(
      edgesOf(
        dataOf('json', '{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0, "value": 3}]}'),
      ),
    ).toEqual(['x-y:3']);
  });

  test("Python's NaN, tuples and long integers", () => {
    const text = `{"nodes": [{"id": [0, 1], "a": NaN, "b": "NaN \\" NaN"}, {"id": 9007199254740993, "a": -Infinity}, {"id": 9007199254740992}],
      "links": [{"source": [0, 1], "target": 9007199254740993}]}`;
    expect(dataOf('json', text).names).toEqual(['0,1', '9007199254740993', '9007199254740992']);
  });

  test.each([
    ['{"nodes": [\n{"id": 1} {"id": 2}]}', '2:11 bad-syntax'],
    ['{"nodes": [{"id": 1}', '1:21 bad-syntax'],
    ['{"type": "FeatureCollection"}', '1:1 not-a-graph'],
    ['[1, [2]]', '1:1 not-a-graph'],
    ['{"nodes": [{"id": 1},\n {"id": 1}], "links": []}', '2:2 repeated-vertex'],
    ['{"nodes": [{"id": 1}], "links": [\n{"source": 1, "target": 2}]}', '2:1 unknown-vertex'],
    ['{"nodes": [{"id": 1}], "links": [{"from": 1}]}', '1:34 not-a-graph'],
    ['{"nodes": [{"id": 1}], "adjacency": [[], []]}', '1:42 not-a-graph'],
    ['{"nodes": [{"id": 1}, {"id": 2}], "adjacency": [[]]}', '1:1 not-a-graph'],
  ])('%j is refused at %s', (text, place) => expect(placesOf(read('json', text))).toEqual([place]));
});

describe('GraphML', () => {
  const wrap = (body, keys = '') => `<graphml>${keys}<graph edgedefault="undirected">${body}</graph></graphml>`;

  test('keys, their defaults, entities and edges that come first', () => {
    const keys = `<key id="w" for="node" attr.name="weight"><default>2</default></key>
      <key id="e" for="edge" attr.name="weight"/><key id="l" for="node" attr.name="label"/>`;
    const body = `<edge source="n0" target="n1"><data key="e">4</data></edge>
      <node id="n0"><data key="l">A &amp; B</data><data key="w">0.5</data></node>
      <node id="n1"><data key="l"><![CDATA[<c>]]></data></node>`;
    const data = dataOf('graphml', wrap(body, keys));
    expect([edgesOf(data), weightsOf(data)]).toEqual([['<c>-A & B:4'], [0.5, 2]]);
  });

  test("a nested graph is part of the whole, and yEd's labels and positions are read", () => {
    const shape =
      '<data key="g"><y:ShapeNode><y:Geometry x="1" y="2"/><y:NodeLabel>One<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>';
    const data = dataOf(
      'graphml',
      wrap(`<node id="n0">${shape}<graph><node id="n1"/></graph></node><edge source="n0" target="n1"/>`),
    );
    expect([edgesOf(data), [...data.coordinates]]).toEqual([['One-n1'], [1, -2, NaN, NaN]]);
  });

  test('a second graph is reported', () => {
    const imported = read('graphml', '<graphml><graph><node id="a"/></graph>\n<graph><node id="b"/></graph></graphml>');
    expect([imported.data.names, placesOf(imported)]).toEqual([['a'], ['2:1 dropped-graphs']]);
  });

  test('entities of a DTD are never expanded', () => {
    expect(
      read('graphml', `<!DOCTYPE graphml [<!ENTITY x "text">]>${wrap('<node id="&x;"/>')}`).diagnostics[0].message,
    ).toMatch(/undefined entity/);
  });

  test.each([
    ['<graphml>\n<graph>\n</graphml>', '3:11 bad-syntax'],
    ['<html></html>', '1:1 not-a-graph'],
    [wrap('\n<hyperedge/>'), '2:1 not-a-graph'],
    [wrap('\n<node id="a"/>\n <edge source="a" target="b"/>'), '3:2 unknown-vertex'],
  ])('%j is refused at %s', (text, place) => expect(placesOf(read('graphml', text))).toEqual([place]));
});

describe('GML', () => {
  test('labels with entities, positions in graphics or as a list, and edge values', () => {
    const data = dataOf(
      'gml',
      `Creator "x" graph [ node [ id 0 label "caf&#233; &quot;]" graphics [ x 1.5 y -2 w 9 ] ]
        node [ id 1 label "b" pos 3 pos 4 odd NAN ] edge [ source 0 target 1 value 7 ] ]`,
    );
    expect([edgesOf(data), [...data.coordinates]]).toEqual([['b-café "]:7'], [1.5, -2, 3, 4]]);
  });

  test.each([
    ['graph [\n node [ id 1 ]', '2:15 bad-syntax'],
    ['graph [\n node [ id 1 label "a ] ]', '2:20 bad-syntax'],
    ['graph [\n node [ label "a" ] ]', '2:2 not-a-graph'],
    ['version 2', '1:1 not-a-graph'],
  ])('%j is refused at %s', (text, place) => expect(placesOf(read('gml', text))).toEqual([place]));
});

describe('DOT', () => {
  test.each([
    ['a -- {b c}', ['a-b', 'a-c']],
    ['a -- subgraph s { b -- c }', ['a-b', 'a-c', 'b-c']],
    ['subgraph s { b; { c } } a -- subgraph s {}', ['a-b', 'a-c']],
    ['a, b -- c:port:ne', ['a-c', 'b-c']],
    ['"a" + "b" -- /* c */ d // e\n# f', ['ab-d']],
    ['007 -- 7 -- 7.0', ['007-7', '7-7.0']],
    ['nodes -- edges; rankdir = LR; GRAPH [a=b]', ['edges-nodes']],
    ['"two\nlines" -- "one \\\nline\\"" -- <<b>é</b>>', ['<b>é</b>-one line"', 'one line"-two\nlines']],
    [
      'edge [weight=2] a -- b; { edge [weight=3] b -- c } c -- d; d -- e [x=y][weight=4]',
      ['a-b:2', 'b-c:3', 'c-d:2', 'd-e:4'],
    ],
  ])('%j', (body, edges) => expect(edgesOf(dataOf('dot', `strict graph "G" {\n${body}\n}`))).toEqual(edges));

  test('node defaults reach only the nodes that come later, and pos gives the coordinates', () => {
    const data = dataOf('dot', 'graph { a [weight=1, pos="1,2!"]; node [weight=5]; a -- b }');
    expect([weightsOf(data), [...data.coordinates]]).toEqual([
      [1, 5],
      [1, 2, NaN, NaN],
    ]);
  });

  test.each([
    ['graph {\n a -- }', '2:7 bad-syntax'],
    ['graph {\n a -- "b }', '2:7 bad-syntax'],
    ['graph { a } b', '1:13 bad-syntax'],
    ['a -- b', '1:1 bad-syntax'],
  ])('%j is refused at %s', (text, place) => expect(placesOf(read('dot', text))).toEqual([place]));
});

describe('Matrix Market', () => {
  const banner = (kind) => `%%MatrixMarket matrix ${kind}\n`;

  test('the diagonal and the values are dropped and reported, and a row without entries is a vertex', () => {
    const imported = read('matrix-market', `${banner('coordinate real general')}3 3 3\n1 1 4\n1 2 -1\n2 1 -1\n`);
    expect([imported.data.graph.n, edgesOf(imported.data)]).toEqual([3, ['1-2']]);
    expect(placesOf(imported)).toEqual(['3:1 dropped-values', '3:1 dropped-loops']);
  });

  test.each([
    ['general', '0 1 0 1 0 2 0 2 0'],
    ['symmetric', '0 1 0 0 2 0'],
    ['skew-symmetric', '1 0 2'],
  ])('a dense %s matrix', (symmetry, values) => {
    expect(
      edgesOf(dataOf('matrix-market', `${banner(`array real ${symmetry}`)}3 3\n${values.replaceAll(' ', '\n')}`)),
    ).toEqual(['1-2', '2-3']);
  });

  test.each([
    ['2 3 1\n1 2', '2:1 not-a-graph'],
    ['2 2 2\n1 2', '2:1 edge-count'],
    ['2 2 1\n\n0 1', '4:1 unknown-vertex'],
    ['2 2', '2:1 bad-syntax'],
  ])('%j is refused at %s', (text, place) => {
    expect(placesOf(read('matrix-market', banner('coordinate pattern general') + text))).toEqual([place]);
  });
});

describe('DIMACS', () => {
  test('vertex weights and coordinates', () => {
    const data = dataOf('dimacs', 'p edge 2 1\nn 2 7\nv 1 3 4\ne 1 2\n');
    expect([weightsOf(data), [...data.coordinates]]).toEqual([
      [1, 7],
      [3, 4, NaN, NaN],
    ]);
  });

  test("a flow problem's source and sink are no weights", () => {
    const imported = read('dimacs', 'p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n');
    expect([weightsOf(imported.data), placesOf(imported)]).toEqual([
      [1, 1],
      ['1:1 dropped-directions', '4:1 dropped-values'],
    ]);
  });

  test.each([
    ['p edge 3 5\ne 1 2', '1:1 edge-count'],
    ['p edge 3 1\ne 1 4', '2:1 unknown-vertex'],
    ['e 1 2', '1:1 bad-syntax'],
    ['p edge 3 1\nq 1 2', '2:1 bad-syntax'],
  ])('%j gives %s', (text, place) => expect(placesOf(read('dimacs', text))).toEqual([place]));
});

describe('edge tables', () => {
  test.each([
    ['a,b\nb,c', ['a-b', 'b-c']],
    ['source,target\nNew York,Boston', ['Boston-New York']],
    ['Id,Weight,Target,Source\n1,2.5,a,b', ['a-b:2.5']],
    ['sep=;\r\nfrom;to;weight\r\na;b;1,5\r\n;;\r\n', ['a-b:1.5']],
    ['"a, ""x""", "b\nc"\nd,e\nd,f', ['a, "x"-b\nc', 'd-e', 'd-f']],
    ['Roads of the county\n\nsource,target\na,b', ['a-b']],
    ['erste,zweite\n1,2\n2,3', ['1-2', '2-3']],
    ['x,y,kosten\na,b,2\nb,c,3', ['a-b:2', 'b-c:3']],
    ['% comment\n1  2 3\n 2 3 4 ', ['1-2:3', '2-3:4']],
    ["1 2 {}\n2 3 {'a': 1, 'weight': 2}", ['1-2:1', '2-3:2']],
    ['#love,#peace\n#love,x', ['#love-#peace', '#love-x']],
    ['u,v\nv,w\nu,w', ['u-v', 'u-w', 'v-w']],
    ['caf\u00e9,a\ncafe\u0301,b', ['a-caf\u00e9', 'b-caf\u00e9']],
  ])('%j', (text, edges) => expect(edgesOf(dataOf('edge-table', text))).toEqual(edges));

  test.each([
    ['Roads\n1,2\n2,3', '1:1 skipped-line'],
    ['a,b,x,y\nb,c,x,y', '1:1 dropped-values'],
    ['a,b,1\nb,c,-1', '2:1 dropped-values'],
    ['# Nodes: 3 Edges: 5\n1 2', '1:1 edge-count'],
    ['gemeinde,nachbar\na,b\nb,c', '1:1 possible-header'],
    ['source,target\nParis, Texas,Dallas', '2:1 bad-syntax'],
    ['a;b;1\nb;c;1.200', '2:1 ambiguous-number'],
    ['Rio,b\nb,rio', '2:1 similar-names'],
    ['a,b\nb,c\nd', '3:1 bad-syntax'],
    ['a,b\n"b,c\nc,d', '2:1 bad-syntax'],
  ])('%j gives %s', (text, place) => expect(placesOf(read('edge-table', text))).toEqual([place]));
});
