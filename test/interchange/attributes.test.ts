import { describe, expect, test } from 'vitest';
import { dataOf, placesOf, read, weightsOf } from './support';

const json = (...nodes) =>
  `{"links": [], "nodes": [\n${nodes.map((node, id) => JSON.stringify({ id, ...node })).join(',\n')}]}`;
const messages = (imported) => imported.diagnostics.map(({ message }) => message);

describe('the weight', () => {
  const counties = json(
    { area: 1.5, GEOID10: '19001', TOTPOP: 7, C_X: 1, C_Y: 2, change: -1 },
    { area: 2.25, GEOID10: '19003', TOTPOP: '8', C_X: 3, C_Y: 4, change: 1 },
  );

  test('is 1 until one is chosen, and the choices are offered with the population first', () => {
    const imported = read('json', counties);
    expect([weightsOf(imported.data), imported.weights]).toEqual([
      [1, 1],
      ['TOTPOP', 'area'],
    ]);
    expect(messages(imported)).toContainEqual(expect.stringContaining('"TOTPOP" or "area"'));
  });

  test('is chosen in any letter case, and scaled exactly', () => {
    expect(read('json', counties, 'totpop').weight).toBe('TOTPOP');
    const { graph, weightDecimals } = dataOf('json', counties, 'area');
    expect([[...graph.weights], weightDecimals]).toEqual([[150, 225], 2]);
  });

  test('is the attribute "weight" unless "none" is asked for', () => {
    expect(weightsOf(dataOf('json', json({ weight: 3 })))).toEqual([3]);
    expect(weightsOf(dataOf('json', json({ weight: 3 }), 'none'))).toEqual([1]);
  });

  test('a misspelt attribute gets a suggestion', () => {
    expect(messages(read('json', counties, 'TOTPOPP'))).toEqual([
      'The vertices have no attribute "TOTPOPP". Did you mean "TOTPOP"?',
    ]);
  });

  test.each([
    [{}, 'missing-weight'],
    [{ w: null }, 'missing-weight'],
    [{ w: -1 }, 'negative-weight'],
    [{ w: '0x10' }, 'bad-number'],
  ])('%j is refused at its node', (node, code) =>
    expect(placesOf(read('json', json({ w: 1 }, node), 'w'))).toEqual([`3:1 ${code}`]),
  );

  test('floats that cannot be added exactly are rounded, with a warning', () => {
    const imported = read('json', json({ w: 1000.5 }, { w: 0.1 + 0.2 }), 'w');
    expect([weightsOf(imported.data), placesOf(imported)]).toEqual([[1000.5, 0.3], ['1:1 rounded-weights']]);
  });
});

describe('names', () => {
  test.each([
    ['a name replaces a serial id', [{ name: 'x' }, { name: 'y' }], ['x', 'y']],
    [
      'a real id stays',
      [
        { id: 'p', name: 'x' },
        { id: 'q', name: 'y' },
      ],
      ['p', 'q'],
    ],
    [
      'a unique attribute beats a shared one',
      [
        { NAME10: 'x', GEOID10: '01' },
        { NAME10: 'x', GEOID10: '02' },
      ],
      ['01', '02'],
    ],
    [
      'shared names get their ids',
      [{ label: 'x' }, { label: 'x' }, { label: 'x (1)' }],
      ['x (0)', 'x (1) (1)', 'x (1)'],
    ],
    ['ids from 0 are names', [{}, {}], ['0', '1']],
    ['ids from 1 are the numbers of METIS', [{ id: 1 }, { id: 2 }], null],
  ])('%s', (_, nodes, names) => expect(dataOf('json', json(...nodes)).names).toEqual(names));
});

test.each([
  { x: -92.5, y: 42 },
  { Longitude: -92.5, Latitude: 42 },
  { INTPTLAT10: '+42.000', INTPTLON10: '-092.50' },
  { pos: [-92.5, 42] },
  { pos: '(-92.5, 42)' },
])('coordinates from %j', (node) => expect([...dataOf('json', json(node)).coordinates]).toEqual([-92.5, 42]));

test('directions, loops and repeats are counted, and the first of each is placed', () => {
  const imported = read('dot', 'digraph {\na -> b\nb -> a\nb -> b\na -> b\nc -> c\nb -> c }');
  expect(placesOf(imported)).toEqual(['1:1 dropped-directions', '4:1 dropped-loops', '5:1 dropped-repeats']);
  expect(messages(imported)).toEqual([
    'The edges have directions, which were dropped. 1 pair of opposite edges became one edge each.',
    'Dropped 2 loops, the first at "b".',
    'Dropped 1 repeated edge, the first between "a" and "b".',
  ]);
});

test('in an undirected file, an edge that is listed backwards is a repeat', () => {
  expect(placesOf(read('dot', 'graph {\na -- b\nb -- a }'))).toEqual(['3:1 dropped-repeats']);
});
