import { describe, expect, test } from 'vitest';
import { kahipCaveat } from '../../src/formats/dialects/metis/write';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { writeDot } from '../../src/formats/export/dot';
import { dataOf, edgesOf, read } from './support';

test('exported DOT pins its positions, and they read back', () => {
  const dot = writeDot(readGraph('a at=1.5,-2\nb at=3,4\na -- b\n'), Int32Array.of(0, 1), ['red', 'blue']);
  expect(dot).toContain('pos="1.5,-2!"');
  expect([...dataOf('dot', dot).coordinates]).toEqual([1.5, -2, 3, 4]);
});

test.each([
  ['2 1\n2\n1\n', null],
  ['2 1 11\n5 2 3\n6 1 3\n', null],
  ['2 1 10 2\n5 1 2\n6 1 1\n', expect.stringContaining('several weights')],
  ['% @format metis\n2 1 100\n5 2\n6 1\n', expect.stringContaining('vertex sizes')],
])('whether KaHIP reads %j is told', (text, caveat) => {
  expect(kahipCaveat(readGraph(text))).toEqual(caveat);
});

describe('node-link JSON', () => {
  const json = (ids, pairs, key = 'links') =>
    JSON.stringify({
      nodes: ids.map((id) => ({ id })),
      [key]: pairs.split(' ').map(([source, target]) => ({ source: Number(source), target: Number(target) })),
    });
  const codes = (text) => read('json', text).diagnostics.map(({ code }) => code);

  test('warns where the links could be positions, and reads them as ids', () => {
    const text = json([2, 0, 1], '01 12');
    expect(codes(text)).toEqual(['ambiguous-links']);
    expect(edgesOf(dataOf('json', text))).toEqual(['0-1', '1-2']);
  });

  test.each([
    ['ids are positions', json([0, 1, 2], '01 12')],
    ['an end is past the last position', json([1, 2, 3], '12 23')],
    ['the order of the links shows ids', json([2, 0, 1], '20 01')],
    ['the key is newer than 1.x', json([2, 0, 1], '01 12', 'edges')],
  ])('is silent where %s', (_, text) => expect(codes(text)).toEqual([]));

  test.each([[['a', 'b', 'c']], [[1, 2, 3]]])('names the cause where only positions fit %j', (ids) => {
    expect(read('json', json(ids, '01 12')).diagnostics).toMatchObject([
      { code: 'unknown-vertex', message: expect.stringContaining('NetworkX 1.x') },
    ]);
  });
});
