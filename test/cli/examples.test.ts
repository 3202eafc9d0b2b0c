// Each example teaches what its comment says.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { maps } from '../../scripts/maps.mjs';
import { loadGraph } from '../support/loadGraph';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { checkPartitionFile } from '../../src/report/partitionFile';
import { solveGraph } from '../support/solveGraph';

const pathOf = (name) => path.join(root, 'examples', name);
const textOf = (name) => fs.readFileSync(pathOf(name), 'utf8');

function solved(name, edit = (text) => text) {
  const { graph, rules, pins } = readGraph(edit(textOf(`${name}.graph`)));
  const outcome = solveGraph(graph, { ...rules, pins });
  return outcome.ok ? outcome.solution : outcome.failure;
}

test.each(fs.readdirSync(pathOf('')).filter((name) => name.endsWith('.graph')))(
  '%s has no problems, and says its k',
  (name) => {
    expect(loadGraph(pathOf(name))).toMatchObject({ diagnostics: [], rules: { k: expect.any(Number) } });
  },
);

test('the maps are what their script writes', () => {
  for (const [name, text] of maps()) expect(textOf(name)).toBe(text);
});

test.each([
  ['first-steps', { size: 4 }, (text) => `${text}mill -- farm`, { size: 5 }],
  [
    'heavy-vertex',
    { size: 450, certificate: { kind: 'heaviest' } },
    (text) => text.replace('weight=45', 'weight=25'),
    { size: 250 },
  ],
  ['hub', { size: 7, lowerBound: 7 }, (text) => `${text}a2 -- b2`, { size: 5 }],
  ['islands', { size: 4 }, (text) => text.replace('@parts 4', '@parts 2'), { reason: 'too-many-components' }],
  ['pins', { size: 18, sizeWithoutPins: 13 }, (text) => text.replace('@pin hospital 1', ''), { size: 13 }],
  ['slack', { size: 6 }, (text) => text.replace('# try', '#'), { size: 7, cut: 1 }],
  ['edge-list', { cut: 2 }, (text) => text.replace('b,c,1', 'b,c,20'), { cut: 10 }],
])('%s, before and after an edit', (name, before, edit, after) => {
  expect([solved(name), solved(name, edit)]).toMatchObject([before, after]);
});

test('the saved partition of the grid is valid', () => {
  expect(checkPartitionFile(loadGraph(pathOf('metis-grid.graph')), textOf('metis-grid.graph.part.3'), 3).feasible).toBe(
    true,
  );
});
