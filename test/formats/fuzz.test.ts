import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeCoordinates } from '../../src/formats/dialects/coordinates';
import { hasErrors } from '../../src/formats/text/diagnostic';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { writeGraph } from '../../src/formats/dialects/writeGraph';
import { buildGraph } from '../../src/graph/build';
import { randomGraph } from '../../src/graph/generators';
import { neighboursOf } from '../../src/graph/graph';
import { Random } from '../../src/graph/random';
import { completionsAt } from '../../src/language/features/completion';
import { canFixAll, fixAll, quickFixes } from '../../src/language/features/fixes';
import { formatDocument } from '../../src/language/features/format';
import { inlayHints } from '../../src/language/features/inlayHints';
import { referencesAt } from '../../src/language/features/navigation';
import { outline } from '../../src/language/features/outline';
import { CASES } from './cases';
import {
  applyEdits,
  edgesOf,
  expectGraphchkToPass,
  graphData,
  hasGraphchk,
  meaningOf,
  RUNS,
  textAt,
  WHOLE_TEXT,
} from './support';

const PIECES = [
  ' ',
  '\n',
  '\n',
  '\r\n',
  '\t',
  '\u00a0',
  ',',
  ';',
  '--',
  '-',
  '"',
  '%',
  '#',
  '@',
  '=',
  '.',
  '0',
  '1',
  '2',
  '3',
  '9',
  '99999999999',
  'a',
  'é',
  '😀',
  'weight=',
  'at=',
  '@pin ',
  '@format metis\n',
  '@format edges\n',
  '% @name ',
  '\\',
];

const written = fc
  .tuple(graphData, fc.constantFrom('metis', 'named'))
  .map(([data, dialect]) => Buffer.from(writeGraph(data, dialect)).toString());
const fixtures = Object.values(CASES).flatMap((cases) =>
  cases.map(([marked]) => marked.replace(/[«»]/g, '').replaceAll('/', '\n')),
);

const damaged = fc
  .tuple(
    fc.oneof(written, fc.constantFrom(...fixtures)),
    fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...PIECES)), { maxLength: 5 }),
  )
  .map(([text, changes]) => {
    const characters = [...text];
    for (const [at, length, piece] of changes) characters.splice(at % (characters.length + 1), length, piece);
    return characters.join('');
  });

it('reads back what it writes, in both dialects and from one to the other', () => {
  fc.assert(
    fc.property(graphData, fc.constantFrom('metis', 'named'), (data, first) => {
      let current = data;
      for (const dialect of [first, first === 'metis' ? 'named' : 'metis'] as const) {
        const xyz = current.coordinates ? writeCoordinates(current.coordinates) : undefined;
        const file = readGraph(writeGraph(current, dialect), { xyz });
        const remarks = file.diagnostics.filter(
          ({ severity, code }) => severity !== 'information' && code !== 'gpmetis-no-edges',
        );
        expect([file.dialect, remarks]).toEqual([dialect, []]);
        expect(meaningOf(file)).toEqual(meaningOf(data));
        current = file;
      }
    }),
    RUNS,
  );
});

it('takes any bytes', () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ maxLength: 60 }),
      fc.constantFrom(undefined, 'metis', 'named', 'edges'),
      (bytes, dialect) => {
        const { graph } = readGraph(bytes, { dialect, xyz: bytes, population: bytes });
        expect(graph.offsets).toHaveLength(graph.n + 1);
      },
    ),
    RUNS,
  );
});

it('makes a simple graph and true ranges of any damaged text, and every feature copes with it', () => {
  fc.assert(
    fc.property(damaged, fc.nat(), (text, cursor) => {
      const file = readGraph(text);
      const { graph, map } = file;
      for (let v = 0; v < graph.n; v++) {
        const neighbours = [...neighboursOf(graph, v)];
        expect(
          neighbours.every(
            (u, i) => u !== v && (i === 0 || u > neighbours[i - 1]) && neighboursOf(graph, u).includes(v),
          ),
        ).toBe(true);
      }
      if (!hasErrors(file.diagnostics))
        expect([...graph.weights].every((weight) => Number.isSafeInteger(weight) && weight >= 0)).toBe(true);
      if (file.source.bytes.length === 0) return;

      const position = file.source.position(file.source.characterStart(cursor % (file.source.bytes.length + 1)));
      const placed = [
        ...file.diagnostics,
        ...outline(file),
        ...map.mentionsIn(WHOLE_TEXT),
        ...referencesAt(file, position),
      ];
      for (const { range } of placed) textAt(text, range);
      for (const { message } of file.diagnostics) expect(message).not.toMatch(/undefined|NaN|null/);
      for (const { edits } of quickFixes(file, WHOLE_TEXT, file.rules.k ?? 2))
        expect(applyEdits(text, edits)).not.toBe(text);
      for (const { range } of completionsAt(file, position)) expect(range.start.character).toBeGreaterThanOrEqual(0);
      expect(inlayHints(file, WHOLE_TEXT).length).toBeLessThanOrEqual(graph.n);
      const fixed = readGraph(applyEdits(text, fixAll(file)));
      expect(canFixAll(fixed), fixed.source.bytes.toString()).toBe(false);

      const formatted = readGraph(applyEdits(text, formatDocument(file)));
      if (hasErrors(file.diagnostics)) return;
      expect(meaningOf(formatted)).toEqual(meaningOf(file));
      expect(formatDocument(formatted)).toEqual([]);
    }),
    RUNS,
  );
});

type Slip = (lines: string[][], row: number, random: Random) => void;

/** Mistakes after which the file still says all there is to know about the graph. Line 0 is the header. */
const SLIPS: Record<string, Slip> = {
  'a wrong n': (lines, _, random) => (lines[0][0] = String(lines.length - 1 + [-2, -1, 1, 5][random.below(4)])),
  'a wrong m': (lines, _, random) => (lines[0][1] = String(Number(lines[0][1]) + 1 + random.below(3))),
  'a doubled m': (lines) => (lines[0][1] = String(2 * Number(lines[0][1]))),
  'a lost neighbour': (lines, row) => lines[row].pop(),
  'a loop': (lines, row) => lines[row].push(String(row)),
  'a repeat': (lines, row) => lines[row].push(lines[row][0]),
  'a neighbour too high': (lines, row) => lines[row].push(String(lines.length + 3)),
  'a mistyped neighbour': (lines, row) => (lines[row][0] += 'x'),
  'a lost line': (lines, row) => lines.splice(row, 1),
  'a doubled line': (lines, row) => lines.splice(row, 0, lines[row]),
  'a blank line': (lines, row) => lines.splice(row, 0, []),
  'a title': (lines) => lines.unshift(['Road', 'network']),
  'counting from 0': (lines) =>
    lines.slice(1).forEach((line) => line.forEach((word, i) => (line[i] = String(Number(word) - 1)))),
};

function metisLines(n: number, seed: number) {
  const graph = randomGraph(n, seed % (2 * n), seed);
  const rows = Array.from({ length: n }, (_, v) => Array.from(neighboursOf(graph, v), (u) => String(u + 1)));
  return [[String(n), String(graph.neighbours.length / 2)], ...rows];
}

const joined = (lines: string[][]) => lines.map((line) => `${line.join(' ')}\n`).join('');

it.each(Object.entries(SLIPS))('gives one problem for %s, and Fix All restores the graph', (_, slip) => {
  fc.assert(
    fc.property(fc.integer({ min: 8, max: 90 }), fc.nat(), (n, seed) => {
      const random = new Random(seed);
      const lines = metisLines(n, seed);
      const edges = edgesOf(readGraph(joined(lines)));
      slip(lines, 1 + random.below(n), random);
      const text = joined(lines);
      const file = readGraph(text);
      expect(file.diagnostics, text).toHaveLength(1);
      const fixed = readGraph(applyEdits(text, fixAll(file)));
      expect([fixed.diagnostics, fixed.graph.n, edgesOf(fixed)], text).toEqual([[], n, edges]);
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 4 },
  );
});

it('passes graphchk after Fix All, however many mistakes there were', ({ skip }) => {
  skip(!hasGraphchk, 'METIS is not installed');
  const slips = fc.array(fc.constantFrom(...Object.keys(SLIPS).filter((name) => name !== 'a title')), { maxLength: 5 });
  fc.assert(
    fc.property(fc.integer({ min: 8, max: 40 }), fc.nat(), slips, (n, seed, names) => {
      const random = new Random(seed);
      const lines = metisLines(n, seed);
      for (const name of names) SLIPS[name](lines, 1 + random.below(lines.length - 1), random);
      const text = `# A comment\n@format metis\n\n${joined(lines)}`;
      expectGraphchkToPass(applyEdits(text, fixAll(readGraph(text))));
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  );
});

it('writes METIS that passes graphchk', ({ skip }) => {
  skip(!hasGraphchk, 'METIS is not installed');
  fc.assert(
    fc.property(graphData, (data) => {
      fc.pre(data.graph.neighbours.length > 0);
      expectGraphchkToPass(Buffer.from(writeGraph(data, 'metis')).toString());
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 4 },
  );
});

it('reads any list of edges as that, or says that it is in doubt', () => {
  const style = fc.record({
    base: fc.nat(1),
    separator: fc.constantFrom(' ', '\t', ',', ';'),
    bothWays: fc.boolean(),
    weighted: fc.boolean(),
  });
  fc.assert(
    fc.property(
      fc.integer({ min: 3, max: 200 }),
      fc.nat(),
      style,
      (n, seed, { base, separator, bothWays, weighted }) => {
        const random = new Random(seed);
        const ends = Array.from({ length: 4 * n }, () => random.below(n));
        const graph = buildGraph(n, ends);
        const lines = Array.from({ length: n }, (_, v) =>
          [...neighboursOf(graph, v)]
            .filter((u) => bothWays || u > v)
            .map((u) => [v + base, u + base, ...(weighted ? [1 + ((u + v) % 11)] : [])]),
        ).flat();
        const order = lines.map((_, i) => i);
        if (seed % 2) random.shuffle(order);
        fc.pre(lines.length > 0);
        const text = order.map((i) => lines[i].join(separator)).join('\n');
        const file = readGraph(text);
        if (n < 8 && file.diagnostics.some(({ message }) => /edge list|list of edges/.test(message))) return;
        expect([file.dialect, file.diagnostics, file.graph.neighbours.length], text).toEqual([
          'edges',
          [],
          graph.neighbours.length,
        ]);
      },
    ),
    RUNS,
  );
});
