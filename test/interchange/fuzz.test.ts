import { parse } from '@ts-graphviz/ast';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeDot } from '../../src/formats/export/dot';
import type { ImportFormat } from '../../src/formats/detection/formats';
import { normalName } from '../../src/formats/text/names';
import { edgeCount, neighboursOf } from '../../src/graph/graph';
import { smallGraphs } from '../support/arbitraries';
import { dataOf, edgesOf, read, SAMPLES, weightsOf } from './support';

const SETTINGS = { seed: 4, numRuns: 400 };
const FRAGMENTS = [
  ...'{}[]<>"\\,;:=#%\n\r\t -.0é\0',
  '--',
  '->',
  '/*',
  'NaN',
  '1e999',
  '99999999999',
  'null',
  'subgraph',
  'node',
  'graph',
  '&#x110000;',
  '__proto__',
];
const formats = Object.keys(SAMPLES) as ImportFormat[];

test.each(formats)('%s: a damaged file gives a sound graph, or one error within the file', (format) => {
  const splice = fc.tuple(fc.nat(SAMPLES[format].length), fc.nat(6), fc.constantFrom('', ...FRAGMENTS));
  fc.assert(
    fc.property(fc.array(splice, { minLength: 1, maxLength: 4 }), (splices) => {
      const text = splices.reduce(
        (old, [at, length, put]) => old.slice(0, at) + put + old.slice(at + length),
        SAMPLES[format],
      );
      const { data, diagnostics } = read(format, text);
      expect(diagnostics.filter(({ severity }) => severity === 'error')).toHaveLength(data ? 0 : 1);
      for (const { range } of diagnostics) expect(range.start.line).toBeLessThan(text.split(/\r\n?|\n/).length);
      if (data?.names) expect(new Set(data.names).size).toBe(data.graph.n);
      if (data) expect(data.graph.neighbours.every((u) => u >= 0 && u < data.graph.n)).toBe(true);
    }),
    { ...SETTINGS, numRuns: Number(process.env.EVENPART_FUZZ_RUNS ?? 1500) },
  );
});

const name = fc
  .array(fc.constantFrom(...'ab7 é日"\\<&,;#=\'[]', '--', '😀'), { minLength: 1, maxLength: 4 })
  .map((characters) => normalName(`x${characters.join('')}x`));

const namedGraphs = smallGraphs({ minVertices: 2 }).chain((graph) =>
  fc.uniqueArray(name, { minLength: graph.n, maxLength: graph.n }).map((names) => ({
    graph: { ...graph, edgeWeights: null },
    names,
    coordinates: null,
    weightDecimals: 1,
    edgeWeightDecimals: 0,
    rules: {},
    pins: [],
  })),
);

const pairs = ({ graph }) =>
  [...graph.weights.keys()].flatMap((v) => [...neighboursOf(graph, v)].filter((u) => u > v).map((u) => [v, u]));
const escaped = (text) => text.replace(/[^\w ]/gu, (character) => `&#${character.codePointAt(0)};`);
const lines = (...groups) => groups.flat().join('\n');

const WRITERS: Record<ImportFormat, (data) => string> = {
  json: (data) =>
    JSON.stringify({
      nodes: data.names.map((id, v) => ({ id, weight: weightsOf(data)[v] })),
      links: pairs(data).map(([u, v]) => ({ source: data.names[u], target: data.names[v] })),
    }),
  graphml: (data) =>
    lines(
      '<graphml><graph>',
      data.names.map((id, v) => `<node id="${escaped(id)}"><data key="weight">${weightsOf(data)[v]}</data></node>`),
      pairs(data).map(([u, v]) => `<edge source="${escaped(data.names[u])}" target="${escaped(data.names[v])}"/>`),
      '</graph></graphml>',
    ),
  gml: (data) =>
    lines(
      'graph [',
      data.names.map((label, v) => `node [ id ${v} label "${escaped(label)}" weight ${weightsOf(data)[v]} ]`),
      pairs(data).map(([u, v]) => `edge [ source ${u} target ${v} ]`),
      ']',
    ),
  dot: (data) => writeDot(data, new Int32Array(data.graph.n), ['#000000']),
  'matrix-market': (data) =>
    lines(
      `${data.graph.n} ${data.graph.n} ${edgeCount(data.graph)}`,
      pairs(data).map(([u, v]) => `${u + 1} ${v + 1}`),
    ),
  dimacs: (data) =>
    lines(
      `p edge ${data.graph.n} ${edgeCount(data.graph)}`,
      pairs(data).map(([u, v]) => `e ${u + 1} ${v + 1}`),
    ),
  'edge-table': (data) =>
    lines(pairs(data).map((pair) => pair.map((v) => `"${data.names[v].replaceAll('"', '""')}"`).join(','))),
};

test.each(formats)('%s: writing and then reading gives the same graph', (format) => {
  const isNumbered = format === 'matrix-market' || format === 'dimacs';
  fc.assert(
    fc.property(namedGraphs, (data) => {
      fc.pre(data.graph.weights.every((weight) => weight < 1e14));
      const found = dataOf(format, WRITERS[format](data));
      expect(edgesOf(found)).toEqual(edgesOf(isNumbered ? { ...data, names: null } : data));
      if (!isNumbered && format !== 'edge-table')
        expect([found.names, weightsOf(found)]).toEqual([data.names, weightsOf(data)]);
    }),
    SETTINGS,
  );
});

test('another parser reads the DOT that we write', () => {
  fc.assert(
    fc.property(namedGraphs, (data) => {
      const types = parse(WRITERS.dot(data)).children[0].children.map(({ type }) => type);
      const count = (type) => types.filter((found) => found === type).length;
      expect([count('Node'), count('Edge')]).toEqual([data.graph.n, edgeCount(data.graph)]);
    }),
    { ...SETTINGS, numRuns: 100 },
  );
});
