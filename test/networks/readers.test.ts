import { describe, expect, test } from 'vitest';
import { openBytes } from '../../src/formats/import/importFile';
import { dataOf, edgesOf, placesOf, read, weightsOf } from '../interchange/support';
import { EPANET, GAL, GMSH_2, GMSH_4, MATPOWER, METIS_MESH } from './samples';

const column = ({ attributes }, title) => attributes.find(({ name }) => name === title).values;
const open = (text, name, options?) => openBytes(Buffer.from(text, 'latin1'), name, options);

describe('MATPOWER', () => {
  test('buses with their names and totals, and the branches in service', () => {
    const data = dataOf('matpower', MATPOWER, { weight: 'Pd', edgeWeight: 'rateA' });
    expect(edgesOf(data)).toEqual(["Dam; east]-O'Hare:65", "Mill 100%-O'Hare:130"]);
    expect([weightsOf(data), column(data, 'Pg'), column(data, 'area'), column(data, 'id')]).toEqual([
      [0, 21.7, 2.4],
      [0.3, 0, 0],
      [1, 1, 2],
      ['10', '20', '30'],
    ]);
  });

  test('code is reported and never run', () => {
    const imported = read('matpower', `${MATPOWER}mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;\n`, 'Pd');
    expect([weightsOf(imported.data)[1], placesOf(imported).at(-1)]).toEqual([21.7, '25:1 ignored-code']);
  });

  test('a negative demand is no weight, but the load is', () => {
    expect(weightsOf(dataOf('matpower', MATPOWER.replace('21.7', '-5'), 'load'))).toEqual([0, 0, 2.4]);
  });
});

test('EPANET: nodes and links of every kind, with the demands that replace those of the junctions', () => {
  const data = dataOf('epanet', EPANET, 'demand');
  expect(edgesOf(data)).toEqual(['J 2-J1', 'J 2-J3', 'J1-Lake', 'J3-T1']);
  expect([weightsOf(data), column(data, 'type').slice(2), [...data.coordinates.subarray(0, 2)]]).toEqual([
    [1.5, 0.3, 0, 0, 0],
    ['junction', 'reservoir', 'tank'],
    [3, 4],
  ]);
});

describe('meshes', () => {
  test('Gmsh 2.2: each element of the highest dimension once, at its centre', () => {
    const data = dataOf('gmsh', GMSH_2);
    expect([edgesOf(data), column(data, 'physical'), [...data.coordinates]]).toEqual([
      ['2-4', '2-5'],
      ['steel plate', 'steel plate', '2'],
      [2, 1, 1, 2, 4.5, 1.5],
    ]);
  });

  test('Gmsh 4.1: an edge in common is no face', () => {
    const data = dataOf('gmsh', GMSH_4);
    expect([edgesOf(data), [...data.depths], column(data, 'physical')]).toEqual([['1-2'], [1, 2, -1], ['7', '7', '7']]);
  });

  test('METIS: weights, and quadrilaterals told from tetrahedra', () => {
    const data = dataOf('metis-mesh', METIS_MESH);
    expect([edgesOf(data), weightsOf(data)]).toEqual([['1-2'], [5, 7, 9]]);
    expect(edgesOf(dataOf('metis-mesh', '3\n1 2 3 4\n2 3 4 5\n1 2 6 7\n'))).toEqual(['1-2']);
  });

  test('METIS 4 gave the kind of element in the header', () => {
    expect(edgesOf(dataOf('metis-mesh', '3 1\n1 2 3\n2 3 4\n4 5 6\n'))).toEqual(['1-2']);
  });

  test('a fan of many triangles is a path', () => {
    const rows = Array.from({ length: 20_000 }, (_, i) => `1 ${i + 2} ${i + 3}`);
    expect(dataOf('metis-mesh', [rows.length, ...rows].join('\n')).graph.neighbours).toHaveLength(2 * 19_999);
  });
});

test('GAL keeps the order of its areas, and one without neighbours', () => {
  const data = dataOf('gal', GAL);
  expect([data.names, edgesOf(data)]).toEqual([
    ['7', '8', '5', '9'],
    ['7-8', '7-9'],
  ]);
});

test.each([
  ['matpower', MATPOWER.replace('\t20\t30\t0.05', '\t20\t40\t0.05'), '17:1 unknown-vertex'],
  ['matpower', MATPOWER.replace('21.7', '20 + 1.7'), '6:1 bad-syntax'],
  ['matpower', MATPOWER.slice(0, 200), '4:1 bad-syntax'],
  ['matpower', 'x = rand(3);', '1:1 not-a-graph'],
  ['epanet', EPANET.replace('J3 T1', 'J3 T2'), '18:1 unknown-vertex'],
  ['epanet', EPANET.replace('1.5', '1,5'), '7:1 bad-number'],
  ['gmsh', GMSH_2.replace('5 9 3', '5 8 3'), '23:1 unknown-vertex'],
  ['gmsh', GMSH_2.replace('$Elements\n5', '$Elements\n4'), '23:1 bad-syntax'],
  ['gmsh', GMSH_4.replace('4.1', '4.0'), '2:1 foreign-format'],
  ['metis-mesh', '3\n1 2 3\n2 3 4\n', '1:1 bad-syntax'],
  ['gal', GAL.replace('9 8', '9'), '3:1 bad-syntax'],
])('a faulty file of %s is refused (%#)', (format, text, place) =>
  expect(placesOf(read(format, text))).toEqual([place]),
);

test.each([
  ['a list of pairs', '[["a", "b"], ["b", "c", 2]]'],
  ["NetworkX's list of edges", '[["a", "b", {}], ["b", "c", {"weight": 2}]]'],
  ['a list of objects', '[{"from": "a", "to": "b"}, {"from": "b", "to": "c", "value": 2}]'],
  ['links without nodes', '{"links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c", "weight": 2}]}'],
  [
    "D3's links by name",
    '{"nodes": [{"name": "c"}, {"name": "a"}, {"name": "b"}], "links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c", "value": 2}]}',
  ],
  [
    'Gephi',
    '{"edges": [{"source": "0", "target": "1"}, {"source": "1", "target": "2", "attributes": {"Weight": "2.0"}}], "nodes": [{"id": "2", "label": "c"}, {"id": "1", "label": "b"}, {"id": "0", "label": "a"}]}',
  ],
  [
    "Cytoscape's one list",
    '[{"data": {"source": "a", "target": "b"}}, {"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}, {"data": {"id": "e", "source": "b", "target": "c", "weight": 2}}]',
  ],
])('JSON: %s', (_, text) => expect(edgesOf(dataOf('json', text))).toEqual(['a-b:1', 'b-c:2']));

test("GML takes NumPy's numbers", () => {
  expect(
    edgesOf(dataOf('gml', 'graph [ node [ id a ] node [ id b ] edge [ source a target b weight NP.FLOAT64(1.5) ] ]')),
  ).toEqual(['a-b:1.5']);
});

describe('formats', () => {
  test.each([
    ['GEXF', 'g.xml', '<?xml version="1.0"?>\n<gexf xmlns="x"><graph/></gexf>'],
    ['GEXF', 'g.graph', '<?xml version="1.0"?>\n<gexf xmlns="x"><graph/></gexf>'],
    ['Pajek', 'g.net', '*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2\n'],
    ['hMetis', 'g.hgr', '1 2\n1 2\n'],
    ['hMetis', 'g.txt', '4 7\n1 2\n1 7 5 6\n5 6 4\n2 3 4\n'],
    ['VTK', 'g.txt', '# vtk DataFile Version 3.0\nA title\nASCII\nDATASET UNSTRUCTURED_GRID\n'],
    ['PSS/E', 'g.raw', "0,   100.00, 33, 0, 0, 60.00   / PSS(R)E-33\n\n\n1,'BUS 1', 138.0\n"],
    ['PSS/E', 'g.RAW', " 0, 100.0, 30\ntitle\n\n1,'BUS 1', 138.0\n"],
    ['pandapower', 'g.json', '{\n "_module": "pandapower.auxiliary",\n "_class": "pandapowerNet"}'],
    ['TNTP', 'g_net.txt', '<NUMBER OF ZONES> 24\n<NUMBER OF NODES> 24\n'],
    ['Excel', 'g.xls', '\xd0\xcf\x11\xe0'],
    ['graph6', 'g.g6', 'EhEG'],
    ['Abaqus', 'g.inp', '*Heading\n*Node\n1, 0, 0\n'],
    ['Medit', 'g.mesh', 'MeshVersionFormatted 2\nDimension 3\n'],
  ])('%s in %s gets one message', async (format, name, text) => {
    const { diagnostics } = await open(text, name);
    expect(diagnostics).toMatchObject([{ code: 'foreign-format', message: expect.stringContaining(format) }]);
  });

  test.each([
    [MATPOWER, 'a MATPOWER case'],
    [EPANET, 'an EPANET model'],
    [GMSH_4, 'a Gmsh mesh'],
    ['name,lon,lat\na,0,0\nb,1,0\nc,0,1\n', 'a table of points'],
  ])('the content tells one of them (%#)', async (text, format) =>
    expect((await open(text, 'g.txt')).format).toBe(format),
  );

  test('--format overrides the name and the content', async () => {
    const text = '3 2\n1 2\n2 3\n';
    expect(edgesOf((await open(text, 'g.json', { format: 'edges' })).data)).toEqual(['1-2', '2-3']);
    expect(edgesOf((await open('1 2 3\n', 'g.graph', { format: 'adjlist' })).data)).toEqual(['1-2', '1-3']);
    expect((await open(text, 'g.csv', { format: 'gmhs' })).diagnostics[0].message).toContain('Did you mean gmsh?');
  });
});
