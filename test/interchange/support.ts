import path from 'node:path';
import { openGraph } from '../../src/formats/import/importFile';
import { type GraphData, vertexName } from '../../src/formats/graphData';
import type { ImportFormat } from '../../src/formats/detection/formats';
import { conclude, refusal } from '../../src/formats/import/importers';
import { Reading } from '../../src/formats/import/readers';
import { neighboursOf } from '../../src/graph/graph';
import type { ReadingOptions } from '../../src/problem/readingOptions';

/** `options` may be the weight alone. */
export function read(format: ImportFormat, text: string | Uint8Array, options?: string | ReadingOptions, table?) {
  const file = { name: 'input', bytes: Buffer.from(text), beside: () => null };
  const reading = new Reading(format, file, typeof options === 'string' ? { weight: options } : (options ?? {}));
  try {
    if (reading.fillDraft()) throw new Error('A map is read by openBytes.');
    return conclude(reading, table && { ...table, sheets: [{ name: null, bytes: table.bytes }] });
  } catch (error) {
    return refusal(reading, error);
  }
}

/** Throws the first problem if there is no graph. */
export function dataOf(format: ImportFormat, text: string | Uint8Array, options?: string | ReadingOptions): GraphData {
  const { data, diagnostics } = read(format, text, options);
  if (!data) throw new Error(diagnostics[0].message);
  return data;
}

/** Each edge as "a-b", or "a-b:weight", sorted. */
export function edgesOf(data: GraphData): string[] {
  const { n, offsets, edgeWeights } = data.graph;
  const edges = [];
  for (let v = 0; v < n; v++) {
    neighboursOf(data.graph, v).forEach((u, i) => {
      const weight = edgeWeights ? `:${edgeWeights[offsets[v] + i] / 10 ** data.edgeWeightDecimals}` : '';
      if (u > v) edges.push([vertexName(data, v), vertexName(data, u)].sort().join('-') + weight);
    });
  }
  return edges.sort();
}

export function weightsOf({ graph, weightDecimals }: GraphData): number[] {
  return Array.from(graph.weights, (weight) => weight / 10 ** weightDecimals);
}

/** Each problem as "line:column code", counted from 1. Every table has a note on its columns, which is left out. */
export function placesOf({ diagnostics }): string[] {
  return diagnostics
    .filter(({ code }) => code !== 'table-columns')
    .map(({ code, range: { start } }) => `${start.line + 1}:${start.character + 1} ${code}`);
}

/** One graph in every format: a path a-b-c-d with the chord b-d, or the same on the numbers 1 to 4. */
export const SAMPLES: Partial<Record<ImportFormat, string>> = {
  json: `{"directed": false, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}],
"links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"},
{"source": "c", "target": "d"}, {"source": "b", "target": "d"}]}
`,
  graphml: `<?xml version="1.0"?>
<graphml><graph edgedefault="undirected">
<node id="a"/><node id="b"/><node id="c"/><node id="d"/>
<edge source="a" target="b"/><edge source="b" target="c"/><edge source="c" target="d"/><edge source="b" target="d"/>
</graph></graphml>
`,
  gml: `# A comment
graph [
node [ id "a" ] node [ id "b" ] node [ id "c" ] node [ id "d" ]
edge [ source "a" target "b" ] edge [ source "b" target "c" ]
edge [ source "c" target "d" ] edge [ source "b" target "d" ]
]
`,
  dot: '// A comment\ngraph G {\n  a -- b -- "c";\n  {b c} -- d [color=red];\n}\n',
  'matrix-market': '%%MatrixMarket matrix coordinate pattern symmetric\n4 4 4\n2 1\n3 2\n4 3\n4 2\n',
  dimacs: 'c A comment\np edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 2 4\n',
  'edge-table': '# Nodes: 4 Edges: 4\n# FromNodeId\tToNodeId\na\tb\nb\tc\nc\td\nb\td\n',
};

export const inputPath = (name: string) => path.join(import.meta.dirname, '../fixtures/inputs', name);

/** One of the small inputs. `options.data` is the name of another. */
export function openInput(name: string, options: ReadingOptions = {}) {
  return openGraph(inputPath(name), { ...options, data: options.data && inputPath(options.data) });
}

export const messageOf = ({ diagnostics }, code: string) => diagnostics.find((one) => one.code === code)?.message;
