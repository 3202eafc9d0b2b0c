import { describe, expect, test } from 'vitest';
import { pose } from '../../src/problem/pose';
import { inDegrees, noise, rookPairs, wavyGrid } from './generatedMaps.mjs';
import { box, collection, edgesOf, flat, measureParts, noteOf, polygons, read, ring } from './support';

const readFlat = (rings, options = {}) => read(flat(polygons(rings)), options);
const edges = async (rings, options = {}) => edgesOf((await readFlat(rings, options)).data);
const SQUARES = { a: [box(0, 0, 1, 1)], b: [box(1, 0, 2, 1)], c: [box(0, 1, 1, 2)], d: [box(1, 1, 2, 2)] };

describe('borders that match', () => {
  test('rook needs a border, and queen a point', async () => {
    expect(await edges(SQUARES)).toEqual(['a-b', 'a-c', 'b-d', 'c-d']);
    expect(await edges(SQUARES, { adjacency: 'queen' })).toEqual(['a-b', 'a-c', 'a-d', 'b-c', 'b-d', 'c-d']);
  });

  test('the direction of a ring, a repeated point and a missing last point make no difference', async () => {
    const rings = { a: [box(0, 0, 1, 1).reverse()], b: [ring(1, 0, 2, 0, 2, 0, 2, 1, 1, 1).slice(0, -1)] };
    const { data } = await readFlat(rings);
    expect([edgesOf(data), [...data.shapes.areas]]).toEqual([['a-b'], [1, 1]]);
  });

  test('an enclave touches only the polygon whose hole it fills, and a lake stays empty', async () => {
    const host = [box(0, 0, 9, 9), box(1, 1, 2, 2), box(4, 4, 7, 7)];
    const { data } = await readFlat({ host, town: [box(1, 1, 2, 2)], isle: [box(5, 5, 6, 6)] });
    expect([edgesOf(data), [...data.shapes.areas]]).toEqual([['host-town'], [71, 1, 1]]);
  });

  test('a multi-polygon touches the neighbours of each piece', async () => {
    expect(await edges({ a: [box(0, 0, 1, 1), box(5, 0, 6, 1)], b: [box(1, 0, 2, 1)], c: [box(4, 0, 5, 1)] })).toEqual([
      'a-b',
      'a-c',
    ]);
  });

  test('a short border counts, and a corner near a neighbour is not snapped', async () => {
    const map = await readFlat({ a: [ring(0, 0, 1, 0, 1, 1e-6, 1, 1, 0, 1)], b: [ring(1, 0, 2, -1, 2, 1, 1, 1e-6)] });
    expect([edgesOf(map.data), noteOf(map, 'snapped-borders')]).toEqual([['a-b'], undefined]);
  });

  test('each point lies inside its polygon, even a horseshoe', async () => {
    const { data } = await readFlat({ u: [ring(0, 0, 9, 0, 9, 9, 8, 9, 8, 1, 1, 1, 1, 9, 0, 9)] });
    expect([0.5, 8.5]).toContain(data.coordinates[0]);
  });

  test('the length of the border can be the edge weight', async () => {
    const rings = { a: [box(0, 0, 300, 200)], b: [box(300, 0, 400, 200)], c: [box(0, 200, 300, 300)] };
    const { graph } = (await readFlat(rings, { edgeWeight: 'border', adjacency: 'queen' })).data;
    expect([...graph.edgeWeights]).toEqual([200, 300, 200, 1, 300, 1]);
    expect((await readFlat(rings)).data.graph.edgeWeights).toBeNull();
  });
});

describe('borders that do not match', () => {
  const BRICKS = { a: [box(0, 0, 2, 1)], b: [box(2, 0, 4, 1)], c: [box(1, 1, 3, 2)] };

  test('a side may lack the points of its neighbours', async () => {
    const map = await readFlat(BRICKS);
    expect(edgesOf(map.data)).toEqual(['a-b', 'a-c', 'b-c']);
    expect(noteOf(map, 'snapped-borders')).toContain('adds 2 pairs of neighbours');
    expect(await edges(BRICKS, { snap: 0 })).toEqual(['a-b']);
  });

  test('a corner in the middle of a side is a point', async () => {
    const rings = { a: [box(0, 0, 2, 1)], b: [ring(1, 1, 2, 2, 0, 2)] };
    expect([await edges(rings), await edges(rings, { adjacency: 'queen' })]).toEqual([[], ['a-b']]);
  });

  test.each([1e-12, 1e-9, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 4e-3])(
    'points that are off by %d of a cell',
    async (jitter) => {
      for (const [seed, steps, place] of [
        [1, 1],
        [2, 4],
        [3, 10, inDegrees],
      ]) {
        const cells = wavyGrid(7, 6, { jitter, seed, steps, place });
        const exact = collection(wavyGrid(7, 6, { seed, steps, place }));
        for (const adjacency of ['rook', 'queen']) {
          const found = edgesOf((await read(collection(cells), { adjacency })).data);
          expect(found).toEqual(edgesOf((await read(exact, { adjacency })).data));
          expect(found).toHaveLength(rookPairs(7, 6) + (adjacency === 'queen' ? 60 : 0));
        }
      }
    },
  );

  test('two badly drawn corners that happen to overlap along a line are no border', async () => {
    const off = 1e-5;
    const rings = {
      a: [ring(0, 0, 1 + off, 0, 1 + off, 1, 0, 1 - off)],
      b: [ring(1, 0, 2, 0, 2, 1 - off, 1, 1 - off)],
      c: [ring(0, 1, 1 - 2 * off, 1 + off, 1 - 2 * off, 2, 0, 2)],
      d: [ring(1 - off, 1, 2, 1, 2, 2, 1 - off, 2)],
    };
    expect(await edges(rings)).toEqual(['a-b', 'a-c', 'b-d', 'c-d']);
  });

  test('a short border counts where one side lacks its points', async () => {
    expect(await edges({ a: [box(0, 0, 1, 1)], b: [box(1 - 2e-5, 1, 2, 2)] })).toEqual(['a-b']);
  });

  test('polygons that were simplified one by one', async () => {
    const cells = wavyGrid(6, 6, { steps: 40 });
    cells.forEach(({ geometry }, cell) => {
      geometry.coordinates[0] = geometry.coordinates[0].filter((_, i) => i % 40 === 0 || noise(cell, i) > 0);
    });
    expect(edgesOf((await read(flat(cells))).data)).toEqual(edgesOf((await read(flat(wavyGrid(6, 6)))).data));
  });

  test('a street is crossed only when --snap says so, in metres', async () => {
    const blocks = collection(polygons({ a: [box(10, 0, 10.001, 0.001)], b: [box(10.0011, 0, 10.002, 0.001)] }));
    expect(edgesOf((await read(blocks)).data)).toEqual([]);
    expect(edgesOf((await read(blocks, { snap: 11 })).data)).toEqual([]);
    const snapped = await read(blocks, { snap: 12 });
    expect(edgesOf(snapped.data)).toEqual(['a-b']);
    expect(noteOf(snapped, 'snapped-borders')).toContain('snapped 2 points by up to 11 m');
  });

  test('an overlap joins its polygons, is counted once, and is named', async () => {
    const map = await readFlat({ county: [box(0, 0, 9, 9)], town: [box(1, 1, 2, 2)], twin: [box(1, 1, 2, 2)] });
    expect([edgesOf(map.data), [...map.data.shapes.areas]]).toEqual([
      ['county-town', 'town-twin'],
      [80, 1, 0],
    ]);
    expect(noteOf(map, 'overlapping-shapes')).toContain('"town" with "county"');
  });

  test('a ring that crosses itself keeps both of its loops', async () => {
    expect([...(await readFlat({ a: [ring(0, 0, 2, 2, 2, 0, 0, 2)] })).data.shapes.areas]).toEqual([2]);
  });
});

describe('islands and empty features', () => {
  test('islands are listed and linked', async () => {
    const map = await readFlat({ ...SQUARES, rock: [box(3, 1.2, 4, 2)] });
    expect(noteOf(map, 'islands')).toContain('1 island beside its largest piece: "rock"');
    expect(pose(map.data, 2).links.map((link) => link.toSorted())).toEqual([[3, 4]]);
  });
});

describe('the antimeridian', () => {
  const shape = async (rings, parts) => {
    const { data } = await read(collection(polygons(rings)));
    const xs = data.shapes.points.filter((_, i) => i % 2 === 0);
    const [{ area, perimeter }] = measureParts(data, 2, Int32Array.from(parts));
    return {
      edges: edgesOf(data),
      rounded: [area / 1e6, perimeter, (Math.max(...xs) - Math.min(...xs)) / 1000].map(Math.round),
    };
  };
  const ELSEWHERE = { a: [box(9, 10, 10, 11)], b: [box(10, 10, 11, 11)] };

  test.each([[[0, 0]], [[0, 1]]])('two polygons meet across it, in parts %j', async (parts) => {
    const across = { a: [box(179, 10, 180, 11)], b: [box(-180, 10, -179, 11)] };
    expect(await shape(across, parts)).toEqual(await shape(ELSEWHERE, parts));
  });

  test('a ring may jump over it', async () => {
    const jumping = { a: [box(179.5, 10, -179.5, 11)], b: [box(-179.5, 10, -178.5, 11)] };
    expect(await shape(jumping, [0, 1])).toEqual(await shape(ELSEWHERE, [0, 1]));
  });

  test('a ring round the pole holds the pole', async () => {
    const cap = ring(...Array.from({ length: 36 }, (_, i) => [10 * i - 175, -80]).flat());
    const { rounded } = await shape({ a: [cap] }, [0]);
    expect(rounded[0] / 3_908_573).toBeCloseTo(1, 4);
  });
});

describe('points', () => {
  const table = (points, header = 'x,y') => read(`${header}\n${points.join('\n')}\n`, {}, 'points.csv');

  test('the bay of a horseshoe is not bridged', async () => {
    const points = Array.from({ length: 400 }, (_, i) => [i % 20, Math.floor(i / 20)])
      .filter(([x, y]) => y < 4 || x < 4 || x > 15)
      .map(([x, y]) => [1000 + x + noise(x, y) / 10, 1000 + y + noise(y, x, 1) / 10]);
    const { data } = await table(points);
    const lengths = edgesOf(data).map((edge) => {
      const [a, b] = edge.split('-').map((number) => points[number - 1]);
      return Math.hypot(a[0] - b[0], a[1] - b[1]);
    });
    expect(Math.max(...lengths)).toBeLessThan(3);
    expect(pose(data, 2, { islands: 'link' }).links).toEqual([]);
  });

  test('points on a line, or on one spot, make a path', async () => {
    expect(
      edgesOf(
        (
          await table([
            [0, 0],
            [2, 2],
            [1, 1],
          ])
        ).data,
      ),
    ).toEqual(['1-3', '2-3']);
    expect(
      edgesOf(
        (
          await table([
            [5, 5],
            [5, 5],
            [5, 5],
          ])
        ).data,
      ),
    ).toEqual(['1-2', '2-3']);
  });

  test('neighbours across the antimeridian are neighbours', async () => {
    const { data } = await table(
      [
        [178, 0],
        [179.5, 0],
        [-179.5, 0],
        [-178, 0],
      ],
      'lon,lat',
    );
    expect(edgesOf(data)).toEqual(['1-2', '2-3', '3-4']);
  });

  test('swapped coordinates are refused', async () => {
    expect(
      noteOf(
        await table(
          [
            [40, -100],
            [41, -101],
          ],
          'lon,lat',
        ),
        'bad-map',
      ),
    ).toContain('"-100" for "lat"');
  });
});
