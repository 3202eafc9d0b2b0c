import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { writeGraph } from '../../src/formats/dialects/writeGraph';
import { buildGraph } from '../../src/graph/build';
import { findComponents } from '../../src/graph/components';
import { findLinks } from '../../src/graph/links';
import { toAmounts } from '../../src/problem/attributes';
import { findBreaches } from '../../src/problem/constraints/constraints';
import { limitsOf, sizeLimitOf } from '../../src/problem/constraints/sums';
import { countSplits } from '../../src/problem/objectives/splits';
import { RULE_NAMES } from '../../src/problem/options';
import { pose } from '../../src/problem/pose';
import { firstGroupsOf } from '../../src/problem/problem';

const SEEDED = { seed: 11, numRuns: 200 };
const limitsFor = (total, k, rules) => {
  const { least, most } = sizeLimitOf(pose({ graph: buildGraph(1, [], { weights: [total] }), rules }, k));
  return Array.from(least, (size, part) => [size, most[part]]);
};

describe('limits', () => {
  test.each([
    [3046355, 4, 0.5, [757781, 765396]],
    // In floats, 1.005 x 200 is just below 201.
    [400, 2, 0.5, [199, 201]],
    [10, 3, 0, [4, 3]],
    [12, 3, 150, [0, 10]],
    [2 ** 53 - 1, 3, 1e-13, [3002399751580328, 3002399751580333]],
  ])('of %d in %d parts within %d%% are exact', (total, k, tolerance, range) => {
    expect(limitsFor(total, k, { tolerance })[0]).toEqual(range);
  });

  test('follow the shares, and the tighter of two rules', () => {
    const limits = limitsFor(1000, 3, { shares: [0.5, 0.25, 0.25], tolerance: 10, minSize: 230.5, maxSize: 520 });
    expect(limits.flat()).toEqual([450, 520, 231, 275, 231, 275]);
  });

  test("are in the file's units", () => {
    const file = readGraph('@min-size 0.07\n@max-size 0.295\na weight=0.15\na -- b');
    expect(pose(file, 2)).toMatchObject({ constraints: { size: { minSize: 7, maxSize: 29 } }, aim: 'cut' });
  });

  test('take a further weight by its number or its column', () => {
    const attributes = [{ name: 'VAP', values: [0.1, '0.30'] }];
    const file = { ...readGraph('@balance 2 0%\n@balance vap 50%\na weights=1,4\nb weights=1,6\na -- b'), attributes };
    expect(
      limitsOf(pose(file, 2))
        .map(({ least, most }) => [least[0], most[0]])
        .flat(),
    ).toEqual([5, 5, 1, 3]);
  });
});

test('amounts are exact where they can be, and else rounded to fit', () => {
  expect(toAmounts({ name: '', values: [1.25, '007'] })).toEqual({ values: Float64Array.of(125, 700), decimals: 2 });
  expect(toAmounts({ name: '', values: [1e6 / 3, 1] }).decimals).toBe(10);
  expect(toAmounts({ name: '', values: [1, null] })).toBeNull();
});

const EVERY_RULE = `@parts 3
@tolerance 0.5%
@min-size 1
@max-size 2.5
@objective spread, change
@slack 1%
@shares 50% 25% 25%
@balance "Voting age" 5%
@balance 2:10
@together a, "b c"
@apart a, d, e
@apart d, "b c"
@keep-whole "County name"
@require size / vertices >= 50% in 2 parts
@centre a 0
@initial old
@islands link
@lock 1
@part 0 "North, and east"
@part 2 South
a weights=1,2
"b c" weights=1,2
d weights=1,2
e weights=1,2
a -- "b c" -- d -- e
@pin e 1
`;

test.each(['named', 'metis'])('every rule is read, and written back in the %s dialect', (dialect) => {
  const file = readGraph(EVERY_RULE);
  expect(Object.keys(file.rules).sort()).toEqual([...RULE_NAMES].sort());
  expect(file.rules).toMatchObject({ shares: [50, 25, 25], together: [[0, 1]], keepWhole: ['County name'] });
  expect(file.rules.balance).toEqual([
    { weight: 'Voting age', tolerance: 5 },
    { weight: '2', tolerance: 10 },
  ]);
  expect(readGraph(writeGraph(file, dialect)).rules).toEqual(file.rules);
});

test('a further weight keeps its meaning when another becomes the first', () => {
  const written = readGraph(writeGraph(readGraph('@weight 2\n@balance 1 5%\na weights=1,4\nb weights=2,6'), 'named'));
  expect([...pose(written, 2).constraints.balances[0].values]).toEqual([1, 2]);
});

test.each([
  '@data from the 2010 census',
  '@data https://example.org/a.csv',
  '@part of the survey',
  '@weight kilograms',
  '@apart from the coast',
  '@shapes unknown',
])('the comment "%s" stays a comment', (comment) => {
  const { diagnostics, rules, directives } = readGraph(`% ${comment}\n3 2\n2\n1 3\n2\n`);
  expect([diagnostics, rules, directives.data, directives.shapes, directives.weight]).toEqual([
    [],
    {},
    null,
    null,
    null,
  ]);
});

test('each kind of breach is found, and splits are counted', () => {
  const file = readGraph(
    '@max-size 2\n@together a, d\n@apart a, b\n@lock 0\n@pin a 0\n@keep-whole g\na -- b -- c -- d',
  );
  const problem = pose({ ...file, attributes: [{ name: 'g', values: ['x', null, 'x', 'x'] }] }, 2);
  const assignment = Int32Array.of(0, 0, 0, 1);
  const kinds = findBreaches(problem, 2, assignment).map(({ kind }) => kind);
  expect(kinds).toEqual(['outside-limits', 'not-together', 'not-apart', 'broken-lock']);
  expect(countSplits(firstGroupsOf(problem), assignment)).toBe(1);
});

describe('equal problems', () => {
  const file = readGraph('a -- b -- c -- d');
  test.each([
    { objective: ['heaviest'], minSize: 0 },
    { objective: ['heaviest', 'cut'], maxSize: 4 },
    { objective: ['heaviest'], tolerance: 100 },
    { shares: [1, 1] },
    { together: [['a', 'a']] },
  ])('have one form: %o', (rules) => {
    expect(pose(file, 2, rules)).toEqual(pose(file, 2));
  });
});

test.each([
  [{}, 'heaviest splits:g splits:h cut'],
  [{ tolerance: 5 }, 'splits:g splits:h cut'],
  [{ objective: ['cut'] }, 'splits:g splits:h cut'],
  [{ objective: ['cut', 'splits'] }, 'cut splits:g splits:h'],
  [{ objective: ['split-groups'] }, 'split-groups:g split-groups:h splits:g splits:h cut'],
])('the objectives of %o are %s', (rules, order) => {
  const attributes = ['g', 'h'].map((name) => ({ name, values: [1, 1] }));
  const { objectives } = pose({ ...readGraph('a -- b'), attributes }, 2, { keepWhole: ['g', 'h'], ...rules });
  expect(objectives.map(({ name, groups }) => (groups ? `${name}:${groups.name}` : name)).join(' ')).toBe(order);
});

describe('links', () => {
  const scattered = fc.integer({ min: 1, max: 12 }).chain((n) => {
    const [vertex, place] = [fc.nat(n - 1), fc.nat(3)];
    return fc.tuple(
      fc.array(fc.tuple(vertex, vertex), { maxLength: n }),
      fc.array(place, { minLength: 2 * n, maxLength: 2 * n }),
    );
  });

  test('are a minimum spanning tree over the components, with points that coincide or lie in line', () => {
    const property = fc.property(scattered, ([edges, places]) => {
      const n = places.length / 2;
      const length = ([u, v]) => (places[2 * u] - places[2 * v]) ** 2 + (places[2 * u + 1] - places[2 * v + 1]) ** 2;
      const piecesWith = (links) => findComponents(buildGraph(n, [...edges, ...links].flat())).count;
      const pairs = Array.from({ length: n * n }, (_, i) => [i % n, Math.floor(i / n)]).sort(
        (a, b) => length(a) - length(b),
      );
      const kruskal = pairs.reduce(
        (tree, pair) => (piecesWith([...tree, pair]) < piecesWith(tree) ? [...tree, pair] : tree),
        [],
      );
      const links = findLinks(buildGraph(n, edges.flat()), Float64Array.from(places));
      expect([piecesWith(links), links.map(length)]).toEqual([1, kruskal.map(length)]);
    });
    fc.assert(property, SEEDED);
  });

  test('spread the islands evenly where there are no coordinates', () => {
    const path = [0, 1, 1, 2, 2, 3, 3, 4, 4, 5];
    expect(findLinks(buildGraph(9, path), null).flat()).toEqual([1, 6, 3, 7, 5, 8]);
  });

  test("weigh 1 in the file's units, and reach an island without a position", () => {
    const { graph, links } = pose(readGraph('@islands link\na at=0,0\nb at=1,0\nc at=2,0\nd\na -- b weight=0.5'), 2);
    expect(links.flat()).toEqual([1, 2, 1, 3]);
    expect([...graph.edgeWeights].sort((a, b) => a - b)).toEqual([5, 5, 10, 10, 10, 10]);
  });
});
