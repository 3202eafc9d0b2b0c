import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findVertex } from '../../src/formats/dialects/graphFile';
import { loadGraph } from '../support/loadGraph';
import { hasErrors } from '../../src/formats/text/diagnostic';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { writeGraph } from '../../src/formats/dialects/writeGraph';
import { gridGraph, pathGraph, starGraph } from '../../src/graph/generators';
import { codesOf, edgesOf, inFolder, meaningOf } from './support';

const NAMED = `# Delivery zones. % starts a comment too.
@parts 3
dépôt weight=12 at=0.5,2        # a vertex; declaring one is optional
dépôt -- "Main St" -- harbour   # a path
dépôt -- a, b, c                # a fan
a -- b weight=3                 # an edge weight: it counts in the cut only
`;
const METIS = '% @parts 2\n5 4 011\n3 2 7\n1 1 7 3 1\n% between\n4 2 1 4 2 5 1\n0 3 2\n9 3 1\n';
const ISOLATED = '5 2\n2\n1 4\n\n2\n\n';
const EDGES = '# @parts 2\ndépôt b 2\nb c 1\nc d 5\n';

describe('METIS', () => {
  it.each([
    ['', '2\n1 3\n2', [1, 1, 1], ['1-2', '2-3']],
    ['1', '2 5\n1 5 3 6\n2 6', [1, 1, 1], ['1-2:5', '2-3:6']],
    ['10', '7 2\n0 1 3\n9 2', [7, 0, 9], ['1-2', '2-3']],
    ['011 1', '7 2 5\n0 1 5 3 6\n9 2 6', [7, 0, 9], ['1-2:5', '2-3:6']],
    ['100', '4 2\n4 1 3\n4 2', [1, 1, 1], ['1-2', '2-3']],
    ['101', '4 2 5\n4 1 5 3 6\n4 2 6', [1, 1, 1], ['1-2:5', '2-3:6']],
    ['110', '4 7 2\n4 0 1 3\n4 9 2', [7, 0, 9], ['1-2', '2-3']],
    ['111 2', '4 7 1 2 5\n4 0 2 1 5 3 6\n4 9 3 2 6', [7, 0, 9], ['1-2:5', '2-3:6']],
  ])('reads fmt "%s"', (fmt, lines, weights, edges) => {
    const file = readGraph(`3 2 ${fmt}\n${lines}\n`);
    expect(file.diagnostics.filter(({ severity }) => severity !== 'information')).toEqual([]);
    expect([file.dialect, [...file.graph.weights], edgesOf(file)]).toEqual(['metis', weights, edges]);
  });

  it('takes a blank line for an isolated vertex', () => {
    const file = readGraph(ISOLATED);
    expect([file.diagnostics, file.graph.n, edgesOf(file)]).toEqual([[], 5, ['1-2', '2-4']]);
  });

  it('balances the weight that is asked for', () => {
    const text = '2 1 010 2\n1 5 2\n2 6 1\n';
    expect([...readGraph(text).graph.weights]).toEqual([1, 2]);
    expect([...readGraph(text, { weight: 2 }).graph.weights]).toEqual([5, 6]);
    expect([...readGraph(`% @weight 2\n${text}`).graph.weights]).toEqual([5, 6]);
    expect([...readGraph(`% @weight 2\n${text}`, { weight: '1' }).graph.weights]).toEqual([1, 2]);
  });

  it('leaves prose in comments alone', () => {
    expect(codesOf('% @author a@b.c\n% @name Karate club\n% @weight is unused\n2 1\n2\n1\n')).toEqual([]);
  });

  it('finds a vertex by name or number', () => {
    const file = readGraph('2 1\n2\n% @name "Main St"\n1\n% @pin "Main St" 1\n');
    expect([file.names, file.pins]).toEqual([['1', 'Main St'], [{ vertex: 1, part: 1 }]]);
    expect(['Main St', '2', '3', '0'].map((name) => findVertex(file, name))).toEqual([1, 1, null, null]);
  });
});

describe('the named dialect', () => {
  it("reads the design's example", () => {
    const file = readGraph(NAMED);
    expect([file.dialect, file.diagnostics, file.rules.k]).toEqual(['named', [], 3]);
    expect(file.names).toEqual(['dépôt', 'Main St', 'harbour', 'a', 'b', 'c']);
    expect([...file.graph.weights]).toEqual([12, 1, 1, 1, 1, 1]);
    expect([...file.coordinates!.slice(0, 3)]).toEqual([0.5, 2, NaN]);
    expect(edgesOf(file)).toEqual(['Main St-dépôt', 'Main St-harbour', 'a-b:3', 'a-dépôt', 'b-dépôt', 'c-dépôt']);
  });

  it.each([
    ['a--b--c;', ['a-b', 'b-c']],
    ['a, b -- c, d', ['a-c', 'a-d', 'b-c', 'b-d']],
    ['a -- b -- c\nb -- c WEIGHT = 2', ['a-b', 'b-c:2']],
    ['x-1 -- "a \\"b\\" # c" -- “d e”', ['a "b" # c-d e', 'a "b" # c-x-1']],
    ['1 -- 2 -- 3', ['1-2', '2-3']],
  ])('reads %j', (text, edges) => {
    const file = readGraph(text);
    expect([file.dialect, file.diagnostics, edgesOf(file)]).toEqual(['named', [], edges]);
  });

  it('scales decimals exactly', () => {
    const file = readGraph('a weight=0.1\nb weight=0.20\nc weight=1.005\nd weight=2e3\na -- b weight=0.5\nb -- c');
    expect([[...file.graph.weights], file.weightDecimals]).toEqual([[100, 200, 1005, 2_000_000], 3]);
    expect([[...file.graph.edgeWeights!], file.edgeWeightDecimals]).toEqual([[5, 5, 10, 10], 1]);
    expect(readGraph('a weight=9007199254740990\nb').graph.weights[0]).toBe(2 ** 53 - 2);
  });
});

describe('an edge list', () => {
  it.each([
    ['0 1\n1 2\n', ['0-1', '1-2']],
    ['1 2\n2 1\n2 3\n3 2\n', ['1-2', '2-3']],
    ['1\t2\t0.5\n2\t3\n', ['1-2:0.5', '2-3']],
    ['from;to;weight\n1;2;3\n;;\n2;3;4\n', ['1-2:3', '2-3:4']],
    ['Bus A,Bus B\n1,2\n2,3\n', ['1-2', '2-3']],
    ['Road network\n\nsource,target\na,b\nb,c\n', ['a-b', 'b-c']],
    ['u v\nv w\n', ['u-v', 'v-w']],
    ['hub 1\n1 2\n2 3\n', ['1-2', '1-hub', '2-3']],
    ['New York,Boston,3\nBoston,"Washington, DC"\n', ['Boston-New York:3', 'Boston-Washington, DC']],
    ['Java C#\nC# F# # languages\n', ['C#-F#', 'C#-Java']],
    ["1 2 {'weight': 2.5}\n2 3 {}\n", ['1-2:2.5', '2-3']],
    ['3 1\n1 2\n2 3\n3 4\n4 5\n', ['1-2', '1-3', '2-3', '3-4', '4-5']],
    ['9000000002 9000000001\n9000000001 77\n', ['77-9000000001', '9000000001-9000000002']],
    ['"from","to"\n"1","2"\n"",""\n', ['1-2']],
    ['# @format edges\n3 3\n2 3\n1 3\n', ['1-3', '2-3']],
  ])('reads %j', (text, edges) => {
    const file = readGraph(text);
    expect([file.dialect, hasErrors(file.diagnostics), edgesOf(file)]).toEqual(['edges', false, edges]);
  });

  it('takes its weights from a .population file when asked to', () => {
    const file = readGraph('1 0\n1 2\n', { weight: 'population', population: 'id pop\n0 5\n1 6\n2 0.5\n' });
    expect([file.diagnostics, [...file.graph.weights], file.weightDecimals]).toEqual([[], [60, 50, 5], 1]);
  });
});

it.each(['6 6\n2 6\n1 3\n2 4\n3 5\n4 6\n5 1\n', '4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n', METIS, '12 11\n2 12\n1 3\n'])(
  'never takes a half-typed %j for an edge list',
  (text) => {
    for (let length = text.search(/^\d/m) + 1; length <= text.length; length++) {
      expect(readGraph(text.slice(0, length)).dialect, text.slice(0, length)).toBe('metis');
    }
  },
);

describe.each(Object.entries({ NAMED, METIS, ISOLATED, EDGES }))('%s as people save it', (_, text) => {
  const utf16 = (content: string) => Buffer.from(content, 'utf16le');
  const outsideQuotes = (gap: string) => text.replace(/"[^"]*"| /g, (match) => (match === ' ' ? gap : match));
  it.each(
    Object.entries({
      'with a byte-order mark': Buffer.from(`\ufeff${text}`),
      'in UTF-16': utf16(`\ufeff${text}`),
      'in big-endian UTF-16': utf16(`\ufeff${text}`).swap16(),
      'in unmarked UTF-16': utf16(text),
      'in Windows-1252': Buffer.from(text, 'latin1'),
      'with a stray byte': Buffer.concat([Buffer.from('% \xe9\n', 'latin1'), Buffer.from(text)]),
      'with CRLF': text.replaceAll('\n', '\r\n'),
      'with CR': text.replaceAll('\n', '\r'),
      'with tabs': outsideQuotes('\t'),
      'with non-breaking spaces': text.replaceAll(' ', '\u00a0'),
      'with trailing spaces': text.replaceAll('\n', '  \n'),
      'with trailing blank lines': `${text}\n \n\n`,
      'with no final newline': text.replace(/(?<=\S)\n$/, ''),
      'with # comments': `# note\n${text.replaceAll('%', '#')}`,
      'with a title': `Exported on 3 May\n\n${text}`,
      'in normal form D': text.replace('dépôt', 'dépôt'.normalize('NFD')),
      'with directives in capitals': text.replace('@parts', '@PARTS'),
    }),
  )('reads the same %s', (_, input) => {
    const file = readGraph(input);
    expect(hasErrors(file.diagnostics)).toBe(false);
    expect(meaningOf(file)).toEqual(meaningOf(readGraph(text)));
  });
});

describe('coordinates', () => {
  it.each([
    ['Chaco', '0 1 0\n2 3 0\n% note\n4 5.5e0 0\n'],
    ['Scotch from 0', '2\n3\n2 4 5.5\n0 0 1\n1 2 3\n'],
    ['Scotch from 1', '2\n3\n3\t4\t5.5\r\n1 0 1\r\n2 2 3'],
  ])('come from a .xyz in the layout of %s', (_, xyz) => {
    inFolder({ 'a.graph': '3 2\n2\n1 3\n2\n', 'a.xyz': xyz }, (folder) => {
      const file = loadGraph(join(folder, 'a.graph'));
      expect([file.diagnostics, [...file.coordinates!]]).toEqual([[], [0, 1, 2, 3, 4, 5.5]]);
    });
  });

  it('follow the ids of an edge list, not their order of appearance', () => {
    expect([...readGraph('0 2\n2 1\n', { xyz: '10\n11\n12\n' }).coordinates!]).toEqual([10, 0, 12, 0, 11, 0]);
  });
});

describe('size', () => {
  it('refuses one vertex too many in an edge list', () => {
    const lines = Array.from({ length: 10_000 }, (_, i) =>
      `a?${i} b?${i}\n`.replace(/\d+/g, (id) => id.padStart(4, '0')),
    ).join('');
    const chunks = Array.from({ length: 500 }, (_, chunk) => Buffer.from(lines.replaceAll('?', String(chunk))));
    const [diagnostic] = readGraph(Buffer.concat([...chunks, Buffer.from('a00000 last\n')])).diagnostics;
    expect(diagnostic).toMatchObject({
      message: expect.stringContaining('10 million vertices'),
      range: { start: { line: 5e6 } },
    });
  });

  it('refuses a short line that asks for too many edges', () => {
    const group = (prefix: string) => Array.from({ length: 8000 }, (_, i) => prefix + i).join(',');
    expect(readGraph(`${group('a')} -- ${group('b')}`).diagnostics).toMatchObject([
      { message: expect.stringContaining('50 million edges') },
    ]);
  });

  it.each(Object.entries({ star: starGraph(100_000), path: pathGraph(100_000), grid: gridGraph(200, 300) }))(
    'reads a large %s in either dialect',
    (_, graph) => {
      for (const dialect of ['metis', 'named'] as const) {
        const file = readGraph(writeGraph({ ...readGraph(''), graph, names: null }, dialect));
        expect([file.dialect, file.diagnostics]).toEqual([dialect, []]);
        expect(Buffer.from(file.graph.neighbours.buffer).equals(Buffer.from(graph.neighbours.buffer))).toBe(true);
      }
    },
  );
});
