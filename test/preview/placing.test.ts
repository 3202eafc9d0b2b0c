import { describe, expect, test } from 'vitest';
import { buildGraph } from '../../src/graph/build';
import { solveGraph } from '../support/solveGraph';
import { gridGraph, randomGraph } from '../../src/graph/generators';
import { distanceBetween, mixing, pointAt } from '../../webview/geometry';
import { layOut } from '../../webview/layout/layout';
import { widthOfUnit } from '../../webview/place/coordinates';
import { coordinatesOf } from '../../webview/place/placed';
import { Placer } from '../../webview/place/placer';
import { storePlaces } from '../../webview/place/stored';
import { viewOf } from './support';

const RING = 'a -- b -- c -- d -- e -- f -- a\n';

function newPlacer(stored = null) {
  const changes = [];
  const placer = new Placer(
    async (request) => layOut(request),
    (change) => changes.push(change),
    stored,
  );
  const idle = () => new Promise(setImmediate).then(() => placer.placed);
  const show = (source) => (placer.follow(typeof source === 'string' ? viewOf(source) : source), idle());
  return { placer, show, idle, changes, refits: () => changes.filter((change) => change === 'new').length };
}

const spot = ({ graph, positions }, name) => pointAt(positions, graph.names.indexOf(name));

describe('coordinates', () => {
  test.each([
    ['Iowa', [-96.4, 40.6, -90.3, 43.4], Math.cos((42 * Math.PI) / 180)],
    ['Europe', [-9.1, 38.7, 24.9, 61.3], Math.cos((50 * Math.PI) / 180)],
    ['a unit square', [0.01, 0.02, 0.97, 0.99], 1],
    ['scattered points', [0.3, 1.7, 79.2, 80.1], 1],
    ['whole numbers', [50, 50, 60, 60], 1],
    ['metres', [400_000.1, 5_000_000.2, 410_000.3, 5_100_000.4], 1],
  ])('of %s keep their true proportions', (_, coordinates, width) => {
    expect(widthOfUnit(Float64Array.from(coordinates))).toBeCloseTo(width, 6);
  });

  test('have y pointing up, and a vertex without them goes by its neighbour', async () => {
    const placed = await newPlacer().show('a at=0,0\nb at=0,10\nc at=10,10\na -- b -- c -- d\n');
    expect(spot(placed, 'b')[1]).toBe(-10);
    expect(distanceBetween(placed.positions, 2, 3)).toBeCloseTo(10);
  });

  test('hold for a lone vertex that has them', async () => {
    const placed = await newPlacer().show(`a at=7,2\n${RING}`);
    expect(spot(placed, 'a')).toEqual([7, -2]);
    expect(distanceBetween(placed.positions, 0, 1)).toBeCloseTo(1, 0);
  });

  test('that are all the same give way to a layout', async () => {
    const placed = await newPlacer().show('a at=0,0\nb at=0,0\nc at=0,0\nd at=0,0\na -- b -- c -- d\n');
    expect(distanceBetween(placed.positions, 0, 3)).toBeGreaterThan(2);
  });
});

describe('after an edit', () => {
  test('old vertices stay, however they are renumbered, and a new one is by its neighbour', async () => {
    const { show, refits } = newPlacer();
    const before = await show(RING);
    const after = await show(`new -- d\n${RING}`);
    for (const name of 'abcdef') expect(spot(after, name)).toEqual(spot(before, name));
    expect(distanceBetween(after.positions, 0, 1)).toBeCloseTo(before.spacing);
    expect(refits()).toBe(1);
  });

  test('a drag holds until that vertex gets other coordinates', async () => {
    const text = (y) => `a at=0,${y}\nb at=1,0\nc at=2,0\nd at=3,0\na -- b -- c -- d\n`;
    const { placer, show } = newPlacer();
    await show(text(0));
    placer.move(0, [5, 5]);
    expect(spot(await show(`${text(0)}# note\n`), 'a')).toEqual([5, 5]);
    expect(spot(await show(text(1)), 'a')).toEqual([0, -1]);
  });

  test('a different graph is laid out afresh', async () => {
    const { show, refits } = newPlacer();
    await show(viewOf(gridGraph(20, 20)));
    const tree = randomGraph(400, 0, 1);
    expect((await show(viewOf(tree))).positions).toEqual(layOut({ graph: tree }).positions);
    expect(refits()).toBe(2);
  });

  test('a graph that is typed from nothing keeps a good shape', async () => {
    const { show } = newPlacer();
    let text = '';
    await show('v0\n');
    for (let v = 0; v < 12; v++) await show((text += `v${v} -- v${(v + 1) % 12}\n`));
    const { positions, spacing } = await show(text);
    expect(distanceBetween(positions, 11, 0) / spacing).toBeCloseTo(1, 0);
  });

  test('that comes during the layout, the newest graph is placed', async () => {
    const { placer, show } = newPlacer();
    placer.follow(viewOf(RING));
    const placed = await show(`${RING}f -- g\n`);
    expect([placed.graph.graph.n, placed.positions.every(Number.isFinite)]).toEqual([7, true]);
  });
});

describe('saving', () => {
  test('keeps the digits of vertices that did not move', async () => {
    const { placer, show } = newPlacer();
    const { positions, unitWidth } = await show('a at=-93.123456789,41.987654321\nb at=-92.2,42.2\na -- b\n');
    placer.move(1, [positions[2] + unitWidth, positions[3]]);
    expect([...coordinatesOf(placer.placed)]).toEqual([-93.123456789, 41.987654321, -91.2, 42.2]);
  });

  test('a layout leaves the picture and the camera as they are', async () => {
    const { show, refits } = newPlacer();
    const before = await show(RING);
    const after = await show({ ...viewOf(RING), coordinates: coordinatesOf(before) });
    after.positions.forEach((value, i) => expect(value).toBeCloseTo(before.positions[i], 2));
    expect(refits()).toBe(1);
  });

  test('positions survive a reload, unless the file has changed', async () => {
    const { placer, show } = newPlacer();
    await show(RING);
    placer.move(2, [9, 9]);
    const stored = JSON.parse(JSON.stringify(storePlaces(placer.placed)));
    expect((await newPlacer(stored).show(RING)).positions).toEqual(placer.placed.positions);
    expect(spot(await newPlacer(stored).show(`${RING}a -- d\n`), 'c')).not.toEqual([9, 9]);
  });
});

test('a tangle with hubs is grouped by part, until the user says otherwise', async () => {
  const graph = viewOf(Array.from({ length: 200 }, (_, v) => `v${v} -- hub${v % 4}, hub${(v + 1) % 4}`).join('\n'));
  const assignment = Int32Array.from(graph.names, (_, v) => (v >> 2) % 2);
  const { placer, show, idle } = newPlacer();
  await show(graph);
  placer.suit(assignment, 2, true);
  expect((await idle()).grouped).toBe(true);
  placer.layOutAgain(null);
  await idle();
  placer.suit(assignment.slice(), 2, true);
  expect((await idle()).grouped).toBe(false);
});

test('a grouped layout follows k, even where the old one still keeps the parts apart', async () => {
  const graph = viewOf(gridGraph(8, 8));
  const stripes = (k) => Int32Array.from({ length: 64 }, (_, v) => Math.floor((v * k) / 64));
  const { placer, show, idle } = newPlacer();
  await show(graph);
  placer.suit(stripes(4), 4, true);
  placer.layOutAgain(stripes(4));
  await idle();
  placer.suit(stripes(2), 2, true);
  expect((await idle()).positions).toEqual(layOut({ graph: graph.graph, groupBy: stripes(2) }).positions);
});

test('the final layout of a large graph replaces its sketch without asking for a new fit', async () => {
  const { show, changes } = newPlacer();
  await show(viewOf(randomGraph(1300, 300, 1)));
  expect(changes.filter((change) => change !== 'same')).toEqual(['new', 'redone']);
});

test('a road network that folds over itself is drawn with each part in one area', async () => {
  const side = 36;
  const ends = [];
  for (let v = 0; v < side * side; v++) {
    if (v % side < side - 1) ends.push(v, v + 1);
    if (v + side < side * side && v % 3 === 0) ends.push(v, v + side);
    if (v % 97 === 0) ends.push(v, (v * 7 + 500) % (side * side));
  }
  const view = viewOf(buildGraph(side * side, ends), 5);
  const { assignment } = solveGraph(view.graph, { k: 5, effort: 'quick' }).solution;
  const { placer, show, idle } = newPlacer();
  expect(mixing(view.graph, (await show(view)).positions, assignment)).toBeGreaterThan(0.1);
  placer.suit(assignment, 5, true);
  expect(mixing(view.graph, (await idle()).positions, assignment)).toBeLessThan(0.02);
});
