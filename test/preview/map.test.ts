import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { readShapes } from '../../src/formats/maps/attachShapes';
import { packShapes, unpackShapes } from '../../src/protocol/packedShapes';
import { drawScene } from '../../webview/draw/figure';
import { toSvg } from '../../webview/draw/svg';
import { PAPER } from '../../webview/draw/theme';
import { pointAt, toScreen } from '../../webview/geometry';
import { atlasOf } from '../../webview/map/atlas';
import { dissolve } from '../../webview/map/dissolve';
import { Projector } from '../../webview/map/projector';
import { shadeLegend, shadingOf } from '../../webview/map/shading';
import { ShapeFinder } from '../../webview/map/shapeFinder';
import { gridShapes, gridText } from '../e2e/previewDriver.mjs';
import { solvedState, staged, viewOf } from './support';

const [ROWS, COLUMNS] = [4, 5];
let state, scene, frame, atlas;

beforeAll(async () => {
  const view = viewOf(gridText(ROWS, COLUMNS, 3), 3);
  const { shapes, coordinates } = await readShapes(
    new TextEncoder().encode(gridShapes(ROWS, COLUMNS)),
    'a.geojson',
    view,
  );
  state = { ...solvedState({ ...view, coordinates, shapesKey: 1 }), shapes };
  ({ scene, frame } = staged(state));
  atlas = atlasOf(shapes);
});

const spot = (v, camera = frame.camera) => toScreen(camera, pointAt(scene.placement.positions, v));

function isFilled(paths, [x, y]) {
  let winding = 0;
  for (const path of paths) {
    for (let i = 0; i < path.length; i += 2) {
      const [ax, ay, bx, by] = [0, 1, 2, 3].map((step) => path[(i + step) % path.length]);
      if (ay <= y !== by <= y && ax + ((y - ay) / (by - ay)) * (bx - ax) > x) winding += by > ay ? 1 : -1;
    }
  }
  return winding !== 0;
}

test('any groups dissolve into areas that hold their own vertices and no others, at any zoom', () => {
  const groups = fc.array(fc.nat(2), { minLength: ROWS * COLUMNS, maxLength: ROWS * COLUMNS });
  const check = (groupOf, zoom, centre) => {
    const k = zoom * frame.camera.k;
    const [x, y] = pointAt(scene.placement.positions, centre);
    const camera = { k, x: 400 - k * x, y: 300 - k * y };
    const projector = new Projector(atlas, camera, frame);
    for (const [group, loops] of dissolve(atlas, groupOf)) {
      const paths = projector.outline(loops);
      groupOf.forEach((own, v) => {
        const at = spot(v, camera);
        if (Math.abs(at[0] - 400) < 400 && Math.abs(at[1] - 300) < 300) expect(isFilled(paths, at)).toBe(own === group);
      });
    }
  };
  fc.assert(fc.property(groups, fc.constantFrom(1, 3, 40), fc.nat(ROWS * COLUMNS - 1), check), {
    seed: 1,
    numRuns: 60,
  });
});

test('a map has one fill and one badge for each part, and firm lines just where the cut is', () => {
  const { primitives } = drawScene(scene, frame);
  const { assignment, cut } = state.result.solution;
  const fills = primitives.filter(({ kind, fill }) => kind === 'paths' && fill);
  expect(fills).toHaveLength(3);
  for (const { text, at } of primitives.filter(({ bold }) => bold)) {
    const { paths } = fills.find(({ paths }) => isFilled(paths, at));
    assignment.forEach((part, v) => expect(isFilled(paths, spot(v))).toBe(part === Number(text)));
  }
  expect(primitives.filter(({ bold }) => bold)).toHaveLength(3);
  expect(primitives.findLast(({ kind }) => kind === 'paths').paths).toHaveLength(cut);
  expect(toSvg(primitives, frame, '', '')).not.toMatch(/NaN|Infinity|<circle/);
});

test('the graph can lie over the map', () => {
  const { primitives } = drawScene({ ...scene, showsGraph: true }, frame);
  expect(primitives.flatMap(({ marks = [] }) => marks)).toHaveLength(3 * ROWS * COLUMNS);
});

test('the pointer finds a shape anywhere in it, and the brush every shape that it touches', () => {
  const finder = new ShapeFinder(atlas, frame.camera);
  const side = spot(1)[0] - spot(0)[0];
  const off = (v, dx, dy) => [spot(v)[0] + dx * side, spot(v)[1] + dy * side];
  expect([off(6, 0.45, 0.4), off(6, 0.55, 0), off(0, -0.6, 0)].map((at) => finder.at(at))).toEqual([6, 7, null]);
  expect(finder.along(off(5, 0, 0.3), off(8, 0, 0.3), 1)).toEqual([5, 6, 7, 8]);
  expect(finder.along(off(6, 0.4, 0), off(6, 0.4, 0), 0.2 * side)).toEqual([6, 7]);
});

test('shapes reach the page to within a speck of a segment, wherever they lie', () => {
  const places = fc.tuple(fc.constantFrom(0, -170, 4e6, 1e12), fc.constantFrom(1e-3, 1, 1e4), fc.nat(3000));
  const check = ([origin, segment, count]) => {
    const points = Float64Array.from(
      { length: 2 * count + 4 },
      (_, i) => origin + segment * (i % 7) * (i % 3 ? 1 : -1),
    );
    const back = unpackShapes(packShapes({ ...atlas, points, arcStarts: Int32Array.of(0, count + 2) })).points;
    expect(back).toHaveLength(points.length);
    const reach = Math.max(segment / 10, Math.abs(origin) / 2 ** 47);
    expect(points.every((value, i) => Math.abs(value - back[i]) <= reach)).toBe(true);
  };
  fc.assert(fc.property(places, check), { seed: 1, numRuns: 40 });
});

test('lines are stroked in the colours of their parts, and found near them but not between their ends', () => {
  const list = (...numbers) => Int32Array.from(numbers);
  const shapes = {
    isLines: true,
    points: Float64Array.of(0, 0, 0, 10, 10, 10, 10, 10, 20, 10),
    ...{ arcStarts: list(0, 3, 5), arcSides: list(0, -1, 1, -1), ringArcs: list(0, 1) },
    ...{ ringStarts: list(0, 1, 2), vertexStarts: list(0, 1, 2) },
  };
  const view = { ...viewOf('a at=0,10\nb at=15,10\na -- b'), shapesKey: 1 };
  const { scene, frame } = staged({ ...solvedState(view), shapes });
  const paths = drawScene(scene, frame).primitives.filter(({ kind }) => kind === 'paths');
  expect(paths.map(({ fill, paths }) => [fill, paths.length])).toEqual([
    [undefined, 1],
    [undefined, 1],
  ]);
  expect(paths[0].stroke).not.toBe(paths[1].stroke);
  const finder = new ShapeFinder(atlasOf(shapes), frame.camera);
  const at = (x, y) => toScreen(frame.camera, [x, -y]);
  expect([at(0.1, 2), at(19, 10.1), at(5, 5), at(3, 7)].map((point) => finder.at(point, 9))).toEqual([
    0,
    1,
    null,
    null,
  ]);
  expect(finder.along(at(15, 5), at(15, 15), 1)).toEqual([1]);
});

test('a unit has no label where its neighbours have no room for theirs', () => {
  const names = drawScene(
    { ...scene, placeNames: scene.data.names.map((_, v) => (v === 7 ? 'x' : 'a'.repeat(40))) },
    frame,
  ).primitives.filter(({ kind, bold }) => kind === 'text' && !bold);
  expect(names.map(({ text }) => text)).not.toContain('x');
  expect(drawScene(scene, frame).primitives.map(({ text }) => text)).toContain('a1');
});

test('numbers are shaded in ranges, and codes each on their own', () => {
  const legend = (values) => shadeLegend(shadingOf({ name: 'x', values }), PAPER).map(({ text }) => text);
  const thousands = Array.from({ length: 12 }, (_, i) => 1000 * i);
  expect(legend([...thousands, null])).toEqual([
    '0 to 1,000',
    '2,000 to 3,000',
    '4,000 to 5,000',
    '6,000 to 7,000',
    '8,000 to 9,000',
    '10,000 to 11,000',
    'no value',
  ]);
  expect([...shadingOf({ name: 'x', values: thousands }).classOf]).toEqual(thousands.map((_, i) => i >> 1));
  expect(legend([10, 2, 2, 1])).toEqual(['1', '2', '10']);
  expect(legend(['b', 'a', ''])).toEqual(['a', 'b', 'no value']);
  expect(legend(thousands.map(String))).toEqual(['12 values, in 10 colours']);
  expect(legend([0.5, 0.5])).toEqual(['0.5']);
});
