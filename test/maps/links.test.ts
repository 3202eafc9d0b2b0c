import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildGraph } from '../../src/graph/build';
import { findComponents } from '../../src/graph/components';
import { findLinks, linksWithinParts, withLinks } from '../../src/graph/links';

const piecesOf = (graph, links, parts) => findComponents(withLinks(graph, links, 1), parts).count;

test('an island is linked to the nearest vertex of its own part', () => {
  const graph = buildGraph(5, [0, 1, 1, 2, 2, 3]);
  const coordinates = Float64Array.of(0, 0, 1, 0, 2, 0, 3, 0, 2, 1);
  expect(findLinks(graph, coordinates)).toEqual([[2, 4]]);
  expect(linksWithinParts(graph, coordinates, [0, 0, 1, 1, 0])).toEqual([[1, 4]]);
  expect(linksWithinParts(graph, null, [1, 1, 0, 0, 0], [[0, 4]])).toEqual([[2, 4]]);
});

test('links join a part across water and never across land, and stay as they are if they can', () => {
  const vertex = fc.record({ x: fc.nat(5), y: fc.nat(5), part: fc.nat(2), isJoined: fc.boolean() });
  fc.assert(
    fc.property(fc.array(vertex, { minLength: 1, maxLength: 12 }), fc.boolean(), (vertices, isPlaced) => {
      const graph = buildGraph(
        vertices.length,
        vertices.flatMap(({ isJoined }, v) => (isJoined && v > 0 ? [v - 1, v] : [])),
      );
      const coordinates = isPlaced ? Float64Array.from(vertices.flatMap(({ x, y }) => [x, y])) : null;
      const parts = vertices.map(({ part }) => part);
      const usual = findLinks(graph, coordinates);
      const links = linksWithinParts(graph, coordinates, parts, usual);

      const { componentOf } = findComponents(graph);
      const landings = new Set(parts.map((part, v) => `${part} ${componentOf[v]}`)).size;
      const brokenOnLand = piecesOf(graph, [], parts) - landings;
      const k = new Set(parts).size;
      expect(piecesOf(graph, links, parts)).toBe(k + brokenOnLand);
      expect(piecesOf(graph, links)).toBe(1);
      expect(new Set(links.map(String)).size).toBe(links.length);
      if (piecesOf(graph, usual, parts) === k) expect(links).toBe(usual);
    }),
    { seed: 1, numRuns: 500 },
  );
});
