// Gmsh, METIS and NetworkX as independent writers and readers. Each test is skipped where its program is missing.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { openGraph } from '../../src/formats/import/importFile';
import { useCli } from '../support/cli';

const cli = useCli();
const has = (program, ...args) => spawnSync(program, args).error === undefined;
const python = ['python3', '/usr/bin/python3'].find(
  (program) => spawnSync(program, ['-c', 'import networkx']).status === 0,
);
const graphIn = async (name) => (await openGraph(cli.pathOf(name))).data.graph;

function run(program, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: cli.folder, encoding: 'utf8', ...options });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const SQUARE = 'Point(1) = {0, 0, 0, 0.4}; Extrude {1, 0, 0} { Point{1}; } Extrude {0, 1, 0} { Line{1}; }';
const PRISMS = 'Extrude {0, 0, 1} { Surface{5}; Layers{2}; Recombine; }';

test.for([
  ['triangles', SQUARE, 2, 2],
  ['quadrangles', `${SQUARE} Recombine Surface{5};`, 2, 2],
  ['tetrahedra', `${SQUARE} Extrude {0, 0, 1} { Surface{5}; }`, 3, 3],
  ['prisms', `${SQUARE} ${PRISMS}`, 3, 3],
  ['hexahedra', `${SQUARE} Recombine Surface{5}; ${PRISMS}`, 3, 4],
])(
  '%s from gmsh give the graph that m2gmetis gives, in every form',
  async ([, geometry, dimension, common], { skip }) => {
    skip(!has('gmsh', '--version') || !has('m2gmetis'), 'gmsh or m2gmetis is not installed');
    const forms = [
      [2.2, 0, 1],
      [2.2, 1, 1],
      [4.1, 0, 1],
      [4.1, 1, 2],
      [2.2, 0, 2],
    ];
    const saves = forms.map(
      ([version, binary, order], i) =>
        `SetOrder ${order}; Mesh.MshFileVersion = ${version}; Mesh.Binary = ${binary}; Save "${i}.msh";`,
    );
    cli.write({ 'a.geo': `${geometry} Mesh ${dimension}; ${saves.join(' ')}\n` });
    run('gmsh', ['a.geo', '-parse_and_exit']);

    const rows = cli
      .read('0.msh')
      .split('$Elements')[1]
      .trim()
      .split('\n')
      .slice(1, -1)
      .map((line) => line.split(' '));
    const elements = rows
      .filter(([, type]) => (dimension === 2 ? /^[23]$/ : /^[4-7]$/).test(type))
      .map((row) => row.slice(5).join(' '));
    cli.write({ 'a.mesh': `${elements.length}\n${elements.join('\n')}\n` });
    run('m2gmetis', ['-gtype=dual', `-ncommon=${common}`, 'a.mesh', 'a.graph']);
    const expected = await graphIn('a.graph');
    expect(expected.n).toBeGreaterThan(5);
    for (const name of ['a.mesh', ...forms.map((_, i) => `${i}.msh`)])
      expect(await graphIn(name), name).toEqual(expected);
  },
);

test('the round trip from NetworkX in docs/import-export.md runs', ({ skip }) => {
  skip(!python || process.platform === 'win32', 'Python with NetworkX is not installed');
  const [, script] = /```python\n([^]*?)```/.exec(fs.readFileSync(path.join(root, 'docs/import-export.md'), 'utf8'));
  fs.writeFileSync(cli.pathOf('evenpart'), `#!/bin/sh\nexec "${process.execPath}" "${cli.script}" "$@"\n`, {
    mode: 0o755,
  });
  const check = `
parts = [[v for v in G if G.nodes[v]["part"] == p] for p in range(3)]
assert all(nx.is_connected(G.subgraph(part)) for part in parts)
assert max(sum(G.nodes[v]["load"] for v in part) for part in parts) == result["size"]`;
  run(python, ['-c', script + check], {
    env: { ...process.env, PATH: `${cli.folder}${path.delimiter}${process.env.PATH}` },
  });
});

test('each of the writers of NetworkX gives the same grid', async ({ skip }) => {
  skip(!python, 'Python with NetworkX is not installed');
  const script = `
import json, networkx as nx
G = nx.grid_2d_graph(3, 4)
H = nx.convert_node_labels_to_integers(G)
nx.write_edgelist(G, "a.edgelist"); nx.write_edgelist(G, "b.csv", delimiter=","); nx.write_edgelist(G, "c.txt", data=False)
nx.write_adjlist(G, "d.adjlist"); nx.write_adjlist(H, "e.txt"); nx.write_multiline_adjlist(H, "f.adjlist")
nx.write_gml(G, "g.gml", stringizer=str); nx.write_graphml(H, "h.graphml")
for name, data in dict(i=nx.node_link_data(G), j=nx.adjacency_data(G), k=nx.cytoscape_data(G), l=list(G.edges(data=True))).items():
    json.dump(data, open(name + ".json", "w"))`;
  run(python, ['-c', script]);
  for (const name of fs.readdirSync(cli.folder)) {
    const { data, diagnostics } = await openGraph(cli.pathOf(name));
    expect([data?.graph.n, data?.graph.neighbours.length], `${name}: ${diagnostics[0]?.message}`).toEqual([12, 34]);
  }
});
