// Each phase that goes by the model, run alone from the schedule. The kernel's are in test/solver/phases.test.ts.
import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph } from '../../src/graph/generators';
import { redrawRegions } from '../../src/solver/annealing/recom';
import { PHASES } from '../../src/solver/schedule';
import { assign, runAlone, withRandomWeights } from '../solver/support';
import { squares } from './support';

vi.mock('../../src/solver/annealing/recom', { spy: true });

const SIDE = 12;
const grid = gridGraph(SIDE, SIDE);
const coordinatesOf = (side: number) =>
  Float64Array.from({ length: 2 * side * side }, (_, i) => (i % 2 ? Math.floor(i / 2 / side) : (i / 2) % side));
const stripes = assign(grid.n, (v) => Math.floor(v / 36));
const lopsided = assign(grid.n, (v) => Math.min(v, 3));
const exact = { rules: { tolerance: 0 } };

test('every phase of the schedule is run by name in a test', () => {
  const files = fs
    .readdirSync('test', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'));
  const texts = files.map((file) => fs.readFileSync(`test/${file}`, 'utf8')).join();
  expect(PHASES.map(({ name }) => name).filter((name) => !texts.includes(`'${name}'`))).toEqual([]);
});

test('a phase is left out where the problem has a rule that it does not list', () => {
  expect(runAlone('initialPartition', grid, 4, { rules: { apart: [[0, 1]] } }).part).toBeUndefined();
});

describe('reaching the rules', () => {
  test('the first plan comes from nothing, and from the kernel on a larger graph', () => {
    expect(runAlone('firstPlan', grid, 4, exact).violation).toBe(0);
    expect(runAlone('firstWithinLimits', gridGraph(50, 50), 4, exact).violation).toBe(0);
  });

  test.each(['approachRules', 'keepRules'])('%s goes on from the nearest plan', (name) => {
    expect(runAlone(name, grid, 4, { held: lopsided, rules: { tolerance: 0, shares: [3, 1, 1, 1] } }).violation).toBe(
      0,
    );
  });

  test('carving meets limits that are far narrower than a vertex', () => {
    const map = withRandomWeights(gridGraph(10, 10), 20_000);
    const held = runAlone('initialPartition', map, 4).part;
    const options = { held, rules: { tolerance: 0.001 }, budgets: { steps: 2e7 } };
    expect(runAlone([], map, 4, options).violation).toBeGreaterThan(0);
    expect(runAlone('carveForLimits', map, 4, options).violation).toBe(0);
  });

  test('the number of parts is the fewest that fit', () => {
    expect(runAlone('partCount', grid, 'auto', { rules: { maxSize: 30 } })).toMatchObject({ k: 5, violation: 0 });
  });

  test('a part that a condition names gets the vertices that meet it', () => {
    const data = {
      attributes: [{ name: 'corner', values: Array.from(squares(SIDE, 3), (square) => Number(square === 15)) }],
    };
    const rules = { tolerance: 0, require: ['corner >= 9 in part 2'] };
    expect(runAlone('firstPlan', grid, 4, { data, rules }).violation).toBe(0);
  });
});

describe('objectives on sizes', () => {
  test.each(['evenSizes', 'withoutRules'])('%s closes the gap', (name) => {
    expect(runAlone(name, grid, 4, { held: lopsided, rules: { objective: ['spread'] } }).values[0]).toBe(0);
  });

  test('carving finds the last units of the spread', () => {
    const map = withRandomWeights(gridGraph(10, 10), 20_000);
    const options = {
      held: runAlone('initialPartition', map, 4).part,
      rules: { objective: ['spread'] },
      budgets: { steps: 4e7, stepsPerVertexPair: 4e3 },
    };
    expect(runAlone('carveForSizes', map, 4, options).values[0]).toBeLessThanOrEqual(1);
  });

  test('after a stroke the sizes come back to what they were', () => {
    const data = { pins: [6, 7, 8].map((vertex) => ({ vertex, part: 0 })) };
    const options = { data, initial: squares(SIDE, 6), steady: true };
    expect(runAlone('warmStart', grid, 4, options).size).toBe(39);
    expect(runAlone(['warmStart', 'evenSteadily'], grid, 4, options).size).toBe(36);
  });

  test('the search without the pins says what they cost', () => {
    const options = { data: { pins: [0, 7].map((vertex) => ({ vertex, part: 0 })) }, held: assign(10, (v) => v >> 3) };
    expect(runAlone('withoutPins', pathGraph(10), 2, options).search.sizeWithoutPins).toBe(5);
  });
});

describe('the other objectives', () => {
  test('polishing turns stripes into quarters, partly by ReCom', () => {
    expect(runAlone('polish', grid, 4, { held: stripes, ...exact }).cut).toBe(24);
    expect(redrawRegions).toHaveBeenCalled();
  });

  test('polishing follows the distances by edges where there are no coordinates', () => {
    const rules = { tolerance: 0, objective: ['distance'] };
    expect(runAlone('polish', grid, 4, { held: stripes, rules }).values[0]).toBeLessThanOrEqual(4 * 108);
  });

  test('polishing holds an earlier objective, as far as the slack', () => {
    const options = { held: stripes, data: { initial: stripes }, stage: 1 };
    const rules = { tolerance: 0, objective: ['change'] };
    expect(runAlone('polish', grid, 4, { ...options, rules }).values).toEqual([0, 36]);
  });

  test.each(['distance', 'inertia'])('placing the centres finds the quarters for %s', (name) => {
    const options = { data: { coordinates: coordinatesOf(20) }, rules: { tolerance: 0, objective: [name] } };
    const valueOf = (phases, held) => runAlone(phases, gridGraph(20, 20), 4, { ...options, held }).values[0];
    expect(
      valueOf(
        'placeCentres',
        assign(400, (v) => Math.floor(v / 100)),
      ),
    ).toBeLessThan(1.001 * valueOf([], squares(20, 10)));
  });
});

describe('proving', () => {
  const ring = buildGraph(20, Array.from({ length: 20 }, (_, v) => [v, (v + 1) % 20, v, (v + 2) % 20]).flat());
  const arcs = assign(20, (v) => Math.floor(v / 10));

  test('a count finds what rules out every plan', () => {
    expect(runAlone('count', grid, 4, { rules: { maxSize: 35 } }).search.incumbent.obstacle).not.toBeNull();
  });

  test('a relaxation raises the bound on the cut', () => {
    const boundAfter = (phases) =>
      runAlone(phases, grid, 4, { held: stripes, effort: 'normal', ...exact }).search.incumbent.boundOn(0);
    expect(boundAfter(['count', 'relax'])).toBeGreaterThan(boundAfter('count'));
  });

  test('the complete search finds a plan where there is none yet, and proves one at the end', () => {
    expect(runAlone('searchFirst', ring, 2, exact)).toMatchObject({ violation: 0, cut: 6 });
    expect(runAlone('searchLast', ring, 2, { held: arcs, ...exact }).search.incumbent.boundOn(0)).toBe(6);
  });
});
