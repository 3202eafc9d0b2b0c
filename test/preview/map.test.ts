import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { readShapes } from '../../src/formats/maps/attachShapes';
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
