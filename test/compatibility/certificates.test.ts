// Results that version 0.1.0 wrote with `solve --json`, for generated graphs. They must verify however the search is
// tuned: never change them. The last three took it 15 to 75 million steps, at `--effort thorough`.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { MAX_SEARCH_STEPS } from '../../src/exact/search';
import { loadGraph } from '../support/loadGraph';
import { readResult } from '../../src/formats/partitions/readResult';
import { checkResult } from '../../src/report/resultFile';

const pathOf = (name) => fileURLToPath(new URL(`../fixtures/v1-certificates/${name}`, import.meta.url));

// `heaviest` and `exhaustive` bounds never name a divisor, even where all weights are multiples of one.
describe.each([
  ['average', { kind: 'average' }],
  ['average-components', { kind: 'average' }],
  ['average-divisor', { kind: 'average', divisor: 6 }],
  ['heaviest', { kind: 'heaviest' }],
  ['heaviest-pair', { kind: 'heaviest' }],
  ['heaviest-multiples', { kind: 'heaviest' }],
  ['separator', { kind: 'separator', vertices: [0, 1] }],
  ['separator-divisor', { kind: 'separator', vertices: [0, 1], divisor: 5 }],
  ['block-tree', { kind: 'block-tree' }],
  ['block-tree-divisor', { kind: 'block-tree', divisor: 10 }],
  ['exhaustive', { kind: 'exhaustive' }],
  ['exhaustive-multiples', { kind: 'exhaustive' }],
  ['exhaustive-decimals', { kind: 'exhaustive' }],
  ['exhaustive-gap', { kind: 'exhaustive' }],
  ['exhaustive-small-parts', { kind: 'exhaustive' }],
  ['exhaustive-large-parts', { kind: 'exhaustive' }],
  ['exhaustive-sparse', { kind: 'exhaustive' }],
])('the stored result %s', (name, certificate) => {
  const stored = () => fs.readFileSync(pathOf(`${name}.json`));
  const check = (bytes) => checkResult(loadGraph(pathOf(`${name}.graph`)), readResult(bytes));

  test('verifies', () => {
    const { faults, solution } = check(stored());
    expect(faults).toBeUndefined();
    expect(solution.certificate).toEqual(certificate);
  });

  test('fails with a bound above its size', () => {
    const result = JSON.parse(String(stored()));
    const { faults } = check(Buffer.from(JSON.stringify({ ...result, lowerBound: result.size + 1 })));
    expect(faults).toEqual([expect.stringContaining('above the size of the partition')]);
  });
});

test('the verifier allows as many steps as version 0.1.0 did', () => {
  expect(MAX_SEARCH_STEPS).toBeGreaterThanOrEqual(4e9);
});
