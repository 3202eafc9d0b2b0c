// Other people's files are not part of the project. Set EVENPART_SAMPLES to a folder of them to run this.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from '@ts-graphviz/ast';
import { expect, test } from 'vitest';
import { importFile, openBytes } from '../../src/formats/import/importFile';
import { edgeCount } from '../../src/graph/graph';
import { SAMPLES } from './support';

const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));
const rows = (text) =>
  text
    .split(/\r?\n/)
    .filter((line) => /^\s*\d/.test(line))
    .map((line) => line.trim().split(/\s+/));
const pairList = (edges) => ({ vertices: new Set(edges.flatMap(([u, v]) => [u, v])).size, edges });

/** Counts that share no code with the readers. Each knows only the usual layout of its format. */
const COUNTERS = {
  '.json'(text) {
    const { nodes, links, adjacency } = JSON.parse(text);
    const edges =
      links?.map(({ source, target }) => [source, target]) ??
      adjacency.flatMap((row, v) => row.map(({ id }) => [nodes[v].id, id]));
    return { vertices: nodes.length, edges };
  },
  '.graphml': (text) => ({
    vertices: text.match(/<node /g).length,
    edges: matches(text, /<edge source="(.*?)" target="(.*?)"/g),
  }),
  '.gml': (text) => ({
    vertices: text.match(/\bnode\s+\[/g).length,
    edges: matches(text, /source (\S+)\s+target (\S+)/g),
  }),
  '.dot'(text) {
    const ids = (target) => (target.type === 'NodeRef' ? [target] : target.children).map(({ id }) => id.value);
    const statements = parse(text).children.find(({ type }) => type === 'Graph').children;
    const chains = statements.filter(({ type }) => type === 'Edge').map(({ targets }) => targets.map(ids));
    return pairList(
      chains.flatMap((chain) =>
        chain.slice(1).flatMap((heads, i) => chain[i].flatMap((u) => heads.map((v) => [u, v]))),
      ),
    );
  },
  '.mtx': (text) => ({ vertices: Number(rows(text)[0][0]), edges: rows(text).slice(1) }),
  '.gr': (text) => ({ vertices: Number(/^p \w+ (\d+)/m.exec(text)[1]), edges: matches(text, /^[ae] (\d+) (\d+)/gm) }),
  '.txt': (text) => pairList(matches(text, /^(\w+)\s+(\w+)/gm)),
  '.graph'(text) {
    const [header, ...body] = rows(text);
    const isEdgeList = body.every((row) => row.length === 2) && body.length !== Number(header[0]);
    return isEdgeList ? pairList(rows(text)) : { vertices: Number(header[0]), edges: Number(header[1]) };
  },
  '.mgraph': (text) => COUNTERS['.graph'](text),
};

function count(name, bytes) {
  const { vertices, edges } = COUNTERS[path.extname(name)](bytes.toString());
  if (typeof edges === 'number') return [vertices, edges];
  return [vertices, new Set(edges.filter(([u, v]) => u !== v).map(([u, v]) => [u, v].sort().join('\n'))).size];
}

const countsOf = ({ data }) => [data.graph.n, edgeCount(data.graph)];
const folder = process.env.EVENPART_SAMPLES;

test.each(
  Object.entries({
    json: 'json',
    graphml: 'graphml',
    gml: 'gml',
    dot: 'dot',
    mtx: 'matrix-market',
    gr: 'dimacs',
    txt: 'edge-table',
  }),
)('the reader and the independent count agree on our .%s sample', async (extension, format) => {
  const [name, bytes] = [`sample.${extension}`, Buffer.from(SAMPLES[format])];
  expect(countsOf(await openBytes(bytes, name))).toEqual(count(name, bytes));
});

const names = folder ? fs.readdirSync(folder).filter((file) => path.extname(file) in COUNTERS) : [];

test("there are other people's files to read", ({ skip }) => {
  skip(!folder, 'EVENPART_SAMPLES names no folder');
  expect(names).not.toEqual([]);
});

for (const name of names) {
  test(`${name} has the right counts, gzipped too`, async () => {
    const bytes = fs.readFileSync(path.join(folder, name));
    expect(countsOf(await importFile(path.join(folder, name)))).toEqual(count(name, bytes));
    expect(countsOf(await openBytes(gzipSync(bytes), `${name}.gz`))).toEqual(count(name, bytes));
  });
}
