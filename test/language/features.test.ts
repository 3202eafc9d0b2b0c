import { describe, expect, it } from 'vitest';
import { KEYWORDS } from '../../src/formats/dialects/directives/directives';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { findComponents } from '../../src/graph/components';
import { completionsAt } from '../../src/language/features/completion';
import { formatDocument } from '../../src/language/features/format';
import { inlayHints } from '../../src/language/features/inlayHints';
import { definitionAt, referencesAt } from '../../src/language/features/navigation';
import { outline } from '../../src/language/features/outline';
import { prepareRename, rename } from '../../src/language/features/rename';
import { newGraph } from '../../src/language/edits/templates';
import { applyEdits, textAt, underlined, WHOLE_TEXT, withCursor } from '../formats/support';

it.each([
  ['😀 -- ‸a\na weight=2\n', '😀 -- a\n«a» weight=2\n'],
  ['a -- "b c"\n@pin "b c"‸ 0', 'a -- «"b c"»\n@pin "b c" 0'],
  ['3 2\n‸2\n% note\n1 3\n2\n', '3 2\n2\n% note\n«1 3»\n2\n'],
  ['x,y\nz,y‸\n', 'x,«y»\nz,y\n'],
])('goes to the definition from %j', (marked, expected) => {
  const { text, file, position } = withCursor(marked);
  expect(underlined(text, [definitionAt(file, position)!])).toBe(expected);
});

it.each([
  ['a -- ‸b -- ab # b\n"b" -- c\n@pin b 0', 'a -- «b» -- ab # b\n«"b"» -- c\n@pin «b» 0'],
  ['3 2 011\n2 2 2\n‸2 1 2 3 2\n2 2 2\n% @pin 2-3 2\n', '3 2 011\n2 «2» 2\n«2 1 2 3 2»\n2 «2» 2\n% @pin «2»-3 2\n'],
  ['a -- b # ‸a', 'a -- b # a'],
  ['‸3 2\n2\n1 3\n2\n', '3 2\n2\n1 3\n2\n'],
])('finds the references from %j', (marked, expected) => {
  const { text, file, position } = withCursor(marked);
  const ranges = referencesAt(file, position).map(({ range }) => range);
  expect(
    underlined(
      text,
      ranges.sort((a, b) => a.start.line - b.start.line),
    ),
  ).toBe(expected);
});

it('lists the mentions in a range, with METIS lines first', () => {
  const mentions = readGraph('3 2\n2\n1 3\n2\n').map.mentionsIn({
    start: { line: 2, character: 0 },
    end: { line: 2, character: 3 },
  });
  expect(mentions.map(({ vertex, isDefinition }) => [vertex, isDefinition])).toEqual([
    [1, true],
    [0, false],
    [2, false],
  ]);
});

describe('rename', () => {
  it.each([
    [
      '‸a -- b # a\n@pin a, b 0\n"a" at=0,0\n',
      'Main St',
      '"Main St" -- b # a\n@pin "Main St", b 0\n"Main St" at=0,0\n',
    ],
    ['‸a -- b', '"x y"', '"x y" -- b'],
    ['2 1\n% @name ‸a\n2\n1\n% @pin a 0\n', 'b', '2 1\n% @name b\n2\n1\n% @pin 1 0\n'],
  ])('changes %j to %s', (marked, name, expected) => {
    const { text, file, position } = withCursor(marked);
    const result = rename(file, position, name);
    expect(result.ok && applyEdits(text, result.edits)).toBe(expected);
    expect(prepareRename(file, position)).toMatchObject({ ok: true, name: 'a' });
  });

  it.each([
    ['‸a -- b', 'b', 'already a vertex'],
    ['‸a -- b', ' ', 'empty'],
    ['a -- b wei‸ght=2', 'c', 'Only a vertex'],
    ['2 1\n‸2\n1\n', 'c', 'named dialect'],
  ])('refuses %j to %j', (marked, name, says) => {
    const { file, position } = withCursor(marked);
    expect(rename(file, position, name)).toMatchObject({ ok: false, message: expect.stringContaining(says) });
  });
});

describe('completion', () => {
  const GRAPH = 'depot -- "Main St" -- domain\n';
  it.each([
    [`${GRAPH}x -- d‸`, ['x -- depot', 'x -- domain']],
    [`${GRAPH}x--mai‸`, ['x--"Main St"', 'x--domain']],
    [`${GRAPH}x -- "Main ‸"`, ['x -- "Main St"']],
    [`${GRAPH}# @pin depot, do‸`, ['# @pin depot, domain']],
    [`${GRAPH}@pin depot ‸`, []],
    [`${GRAPH}depot -- x w‸`, ['depot -- x weight=']],
    [`${GRAPH}depot at=1,‸`, []],
    [`${GRAPH}depot # d‸`, []],
    [`${GRAPH}@format ‸`, ['@format metis', '@format named', '@format edges']],
    [`${GRAPH}@p‸`, KEYWORDS.filter((word) => word !== 'name' && word !== 'decimals').map((word) => `@${word} `)],
    ['2 1\n2\n1‸', []],
  ])('completes %j', (marked, expected) => {
    const { text, file, position } = withCursor(marked);
    expect(completionsAt(file, position).map((item) => applyEdits(text, [item]).split('\n').at(-1))).toEqual(expected);
  });

  it('puts a directive behind % in METIS', () => {
    const { file, position } = withCursor('@‸\n2 1\n2\n1\n');
    expect(completionsAt(file, position)[0].text).toBe('% @parts ');
  });
});

it('outlines directives, the header and vertices', () => {
  const text = '% @parts 2\n2 1 010\n5 2\n1.5 1\n';
  expect(outline(readGraph(text)).map(({ name, detail, range }) => [name, detail, textAt(text, range)])).toEqual([
    ['@parts', '2', '@parts 2'],
    ['header', '2 vertices, 1 edge', '2 1 010'],
    ['1', 'weight 5, 1 neighbour', '5 2'],
    ['2', 'weight 1.5, 1 neighbour', '1.5 1'],
  ]);
});

it('numbers the vertex lines of a METIS file, even around a lost one', () => {
  const hints = (text: string) =>
    inlayHints(readGraph(text), WHOLE_TEXT).map(({ position, label }) => `${position.line} ${label}`);
  expect(hints('3 1\n3\n% note\n\n1\n\n')).toEqual(['1 1:', '3 2:', '4 3:']);
  expect(hints('5 4\n2\n1 3\n3 5\n4\n')).toEqual(['1 1:', '2 2:', '3 4:', '4 5:']);
  expect(hints('a -- b')).toEqual([]);
});

it.each([
  [
    '\n @PARTS 2 \n\n\n a--b ,c   WEIGHT = 2   # keep  this\nb at=1, 2;\nx -- -- y',
    '@parts 2\n\na -- b, c weight=2   # keep  this\nb at=1,2\nx -- -- y\n',
  ],
  ['% keep  this\r\n 4\t1 \r\n 4  % and this\r\n \r\n\r\n1', '% keep  this\r\n4 1\r\n4  % and this\r\n\r\n\r\n1\r\n'],
  ['From   To\n 0   1\n1 2  3 # heavy\n', 'From   To\n0 1\n1 2 3 # heavy\n'],
  // Without one of its blank lines, this edge list would be METIS.
  ['3 2 100\n\n\n2 x 1\n2 3\n3 2\n', '3 2 100\n\n\n2 x 1\n2 3\n3 2\n'],
])('formats %j', (text, expected) => {
  expect(applyEdits(text, formatDocument(readGraph(text)))).toBe(expected);
});

describe.each(['path', 'grid', 'star', 'tree', 'random'] as const)('a new %s', (template) => {
  it.each([1, 2, 12, 100])('of %i vertices is connected and has no problems', (n) => {
    for (const dialect of n > 1 ? (['named', 'metis'] as const) : (['named'] as const)) {
      const { graph, diagnostics, rules, ...file } = readGraph(newGraph(template, n, dialect));
      expect([file.dialect, graph.n, diagnostics, rules.k, findComponents(graph).count]).toEqual([
        dialect,
        n,
        [],
        Math.min(4, n),
        1,
      ]);
    }
  });
});
