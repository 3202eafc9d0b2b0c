import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { decimalText } from '../../src/formats/text/decimal';
import { type GraphData, vertexName } from '../../src/formats/graphData';
import type { ReadOptions } from '../../src/formats/dialects/graphFile';
import { normalName } from '../../src/formats/text/names';
import type { Position, Range, TextEdit } from '../../src/formats/text/diagnostic';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { buildGraph } from '../../src/graph/build';

/** The two variables are for a longer or different search than the suite's. */
export const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 400) };

/** Counts as an editor does, without the product's help. */
function offsetOf(text: string, { line, character }: Position): number {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  expect(character).toBeLessThanOrEqual((lines[line] ?? '').replace(/[\r\n]+$/, '').length);
  return lines.slice(0, line).join('').length + character;
}

export function textAt(text: string, { start, end }: Range): string {
  return text.slice(offsetOf(text, start), offsetOf(text, end));
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let [result, at] = ['', 0];
  for (const edit of edits) {
    const start = offsetOf(text, edit.range.start);
    expect(start, 'edits are in order and do not overlap').toBeGreaterThanOrEqual(at);
    result += text.slice(at, start) + edit.text;
    at = offsetOf(text, edit.range.end);
  }
  return result + text.slice(at);
}

/** The text with each range between « and ». */
export function underlined(text: string, ranges: readonly Range[]): string {
  return applyEdits(
    text,
    ranges.map((range) => ({ range, text: `«${textAt(text, range)}»` })),
  );
}

/** Splits a text with ‸ in it into the text and that position. */
export function withCursor(marked: string) {
  const lines = marked.slice(0, marked.indexOf('‸')).split('\n');
  const text = marked.replace('‸', '');
  return { text, file: readGraph(text), position: { line: lines.length - 1, character: lines.at(-1)!.length } };
}

export const WHOLE_TEXT: Range = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

export function codesOf(input: string | Uint8Array, options?: ReadOptions): string[] {
  return readGraph(input, options).diagnostics.map(({ code }) => code);
}

/** "a-b" or "a-b:weight" for each edge, sorted. */
export function edgesOf(data: GraphData): string[] {
  const { n, offsets, neighbours, edgeWeights } = data.graph;
  const edges = [];
  for (let v = 0; v < n; v++) {
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      const [own, other] = [vertexName(data, v), vertexName(data, neighbours[e])];
      const weight = edgeWeights ? decimalText(edgeWeights[e], data.edgeWeightDecimals) : '1';
      if (own < other) edges.push(`${own}-${other}${weight === '1' ? '' : `:${weight}`}`);
    }
  }
  return edges.sort();
}

/** All that a file says, in a form that does not depend on its dialect. */
export function meaningOf(data: GraphData) {
  const vertices = Array.from({ length: data.graph.n }, (_, v) => ({
    name: vertexName(data, v),
    weights: (data.extras?.weights ?? [data.graph.weights]).map((column) =>
      decimalText(column[v], data.weightDecimals),
    ),
    size: data.extras?.metisSizes?.[v],
    at:
      data.coordinates && !Number.isNaN(data.coordinates[2 * v])
        ? [data.coordinates[2 * v], data.coordinates[2 * v + 1], data.depths?.[v] ?? 0]
        : null,
    pin: data.pins.find(({ vertex }) => vertex === v)?.part,
  }));
  return { vertices, edges: edgesOf(data), parts: data.rules.k ?? null, slack: data.rules.slack ?? null };
}

const AWKWARD_NAMES = [
  'Main St',
  '<img src=x>',
  'a|b',
  '=1+1',
  '1',
  '2',
  '007',
  '-',
  '--',
  'a--b',
  'a->b',
  '@parts',
  '50%',
  'C#',
  '"',
  '\\',
  'a,b',
  ' ',
  'é',
  '東京',
  '😀',
  'graph',
  'source',
  'target',
  'weight',
  '{',
  '[',
  't',
  'p',
  'c',
  '*Vertices',
  '1-3',
  '–',
  '“q”',
  'a\nb',
  '\0',
];

export const names = fc
  .oneof(
    fc.constantFrom(...AWKWARD_NAMES),
    fc.stringMatching(/^[a-z]{1,3}$/),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 3 }),
  )
  .map(normalName);

/** Small graphs with everything that a file can hold. */
export const graphData: fc.Arbitrary<GraphData> = fc.integer({ min: 1, max: 9 }).chain((n) => {
  const vertex = fc.nat(n - 1);
  const each = <Item>(item: fc.Arbitrary<Item>) => fc.array(item, { minLength: n, maxLength: n });
  const maybe = <Item>(item: fc.Arbitrary<Item>) => fc.option(item, { freq: 2 });
  const coordinate = fc.integer({ min: -9999, max: 9999 }).map((value) => value / 100);
  return fc
    .record({
      edges: fc.array(fc.tuple(vertex, vertex, fc.integer({ min: 1, max: 300 })), { maxLength: 2 * n, size: 'max' }),
      hasEdgeWeights: fc.boolean(),
      columns: maybe(fc.array(each(fc.nat(300)), { minLength: 1, maxLength: 3 })),
      sizes: fc.option(each(fc.nat(9)), { freq: 2 }),
      decimals: fc.tuple(fc.nat(2), fc.nat(2)),
      names: maybe(fc.uniqueArray(names, { minLength: n, maxLength: n, selector: (name) => name.toLowerCase() })),
      positions: maybe(each(fc.option(fc.tuple(coordinate, coordinate)))),
      rules: fc.record({ k: fc.integer({ min: 1, max: 9 }), slack: fc.constantFrom(0, 0.5, 3) }, { requiredKeys: [] }),
      pins: fc.uniqueArray(fc.record({ vertex, part: fc.nat(3) }), { maxLength: n, selector: (pin) => pin.vertex }),
    })
    .map(({ edges, hasEdgeWeights, columns, sizes, decimals, positions, ...rest }) => {
      const weights = (columns ?? [Array(n).fill(1)]).map((column) => Float64Array.from(column));
      const edgeWeights = hasEdgeWeights ? edges.map((edge) => edge[2]) : null;
      return {
        ...rest,
        graph: buildGraph(
          n,
          edges.flatMap(([u, v]) => [u, v]),
          { weights: weights[0], edgeWeights },
        ),
        coordinates: positions && Float64Array.from(positions.flatMap((position) => position ?? [NaN, NaN])),
        weightDecimals: columns ? decimals[0] : 0,
        edgeWeightDecimals: hasEdgeWeights ? decimals[1] : 0,
        extras: { weights, balanced: 0, metisSizes: sizes && Float64Array.from(sizes) },
      };
    });
});

export function inFolder<Result>(files: Record<string, string | Uint8Array>, use: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'evenpart-'));
  const remove = () => rmSync(folder, { recursive: true });
  let result;
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    result = use(folder);
    return result instanceof Promise ? result.finally(remove) : result;
  } finally {
    if (!(result instanceof Promise)) remove();
  }
}

export const hasGraphchk = !spawnSync('graphchk').error;

/** METIS's own checker. It exits 0 whatever it finds. */
export function expectGraphchkToPass(text: string): void {
  const report = inFolder({ 'a.graph': text }, (folder) =>
    execFileSync('graphchk', [join(folder, 'a.graph')], { encoding: 'utf8' }),
  );
  expect(report, text).toContain('The format of the graph is correct');
}
