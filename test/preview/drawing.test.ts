import { polygonContains, rgb } from 'd3';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { gridGraph, starGraph } from '../../src/graph/generators';
import { colourParts, PALETTE } from '../../src/report/colours';
import { drawFigure, drawScene } from '../../webview/draw/figure';
import { toSvg } from '../../webview/draw/svg';
import { pointAt } from '../../webview/geometry';
import { INITIAL_STATE } from '../../webview/model/state';
import { quotientGraph } from '../../webview/quotient';
import { vertexTowards } from '../../webview/stage/direction';
import { MarkFinder } from '../../webview/stage/marks';
import { solvedState, staged, updated, viewOf } from './support';

const ofKind = ({ primitives }, kind) => primitives.filter((primitive) => primitive.kind === kind);

function draw(state, size) {
  const { scene, frame } = staged(state, size);
  return drawScene(scene, frame);
}

test("each vertex lies in its own part's region and no other, and each region has its number", () => {
  const state = solvedState(viewOf(gridGraph(12, 16), 5));
  const picture = draw(state);
  const regions = ofKind(picture, 'area');
  const regionOfPart = new Map();
  state.result.solution.assignment.forEach((part, v) => {
    const around = regions.filter(
      ({ rings }) => rings.filter((ring) => polygonContains(ring, pointAt(picture.marks, v))).length % 2,
    );
    expect(around).toEqual([regionOfPart.get(part) ?? around[0]]);
    regionOfPart.set(part, around[0]);
  });
  expect(new Set(regionOfPart.values()).size).toBe(5);
  expect(
    ofKind(picture, 'text')
      .map(({ text }) => text)
      .sort(),
  ).toEqual(['0', '1', '2', '3', '4']);
});

test('the dashed edges are the cut', () => {
  const state = solvedState(viewOf(gridGraph(6, 8), 3));
  const [dashed] = ofKind(draw(state), 'lines').filter(({ dash }) => dash);
  expect(dashed.ends.length / 4).toBe(state.result.solution.cut);
});

test('area shows weight', () => {
  const { radiusOf } = draw(solvedState(viewOf('a weight=2\nb weight=8\na -- b\n')));
  expect(radiusOf(1) / radiusOf(0)).toBeCloseTo(2);
});

test('labels never overlap, and more appear with more room', () => {
  const state = solvedState(
    viewOf(Array.from({ length: 90 }, (_, v) => `"place ${v}" -- "place ${v >> 1}x" -- "place ${v >> 1}"`).join('\n')),
  );
  const [few, many] = [700, 1600].map((side) => ofKind(draw(state, { width: side, height: side }), 'text'));
  expect(many.length).toBeGreaterThan(Math.max(few.length, 60));
  for (const labels of [few, many]) {
    const overlaps = (a, b) =>
      Math.abs(a.at[0] - b.at[0]) < 0.275 * a.size * (a.text.length + b.text.length) &&
      Math.abs(a.at[1] - b.at[1]) < a.size;
    expect(labels.filter((a) => labels.some((b) => a !== b && overlaps(a, b)))).toEqual([]);
  }
});

test('the certificate is drawn as its pieces, each with its size', () => {
  const picture = draw({ ...solvedState(viewOf(starGraph(6))), layer: 'why' });
  expect(ofKind(picture, 'area').length).toBeGreaterThanOrEqual(4);
  expect(ofKind(picture, 'text').map(({ text }) => text)).toContainEqual(expect.stringMatching(/^(size )?1$/));
});

test('the second view has a node for each part', () => {
  const picture = draw({ ...solvedState(viewOf('a -- b\nb -- c weight=7\nc -- d\n')), view: 'parts' });
  expect(ofKind(picture, 'text').map(({ text }) => text)).toEqual(['7', 'Part 0', '2', 'Part 1', '2']);
});

test.each([
  '',
  'a\n',
  'a\nb\nc\n',
  'a weight=0\nb weight=0\na -- b\n',
  'a at=1e300,0\nb at=0,1e-300\nc at=0,0\na -- b -- c\n',
])('the text %j is drawn without a number going astray', (text) => {
  const { scene, frame } = staged(updated(INITIAL_STATE, { graph: viewOf(text) }));
  expect(toSvg(drawScene(scene, frame).primitives, frame, '', '')).not.toMatch(/NaN|Infinity/);
});

test('an SVG is well formed, and has names and its legend as typed', () => {
  const names = ['<img src=x>', 'a|b', ']]>&amp;', 'bell\u0007'];
  const view = { ...viewOf('a -- b -- c -- d\n'), names };
  const { scene, frame } = staged(solvedState(view));
  const legend = { title: '<b>.graph', caption: ['Size 2.'], parts: ['Part 0: 2', 'Part 1: 2'], highlightNames: [] };
  const figure = drawFigure(scene, frame, legend);
  const [tags, texts] = [new Set(), []];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => tags.add(name));
  parser.on('text', (text) => texts.push(text));
  parser.write(toSvg(figure.primitives, figure, legend.title, 'Arial')).close();
  expect([...tags].sort()).toEqual(['circle', 'g', 'path', 'rect', 'svg', 'text', 'title']);
  expect(texts).toEqual(
    expect.arrayContaining([...names.slice(0, 3), 'bell\ufffd', '<b>.graph', 'Part 1: 2', 'Size 2.']),
  );
});

test('neighbouring parts differ in colour at k = 64, and keep their colours', () => {
  const { graph, result } = solvedState(viewOf(gridGraph(40, 40), 64));
  const { colours, solution } = result;
  const { offsets, neighbours } = quotientGraph(graph.graph, 64, solution.assignment);
  colours.forEach((colour, part) => {
    for (const other of neighbours.subarray(offsets[part], offsets[part + 1])) expect(colours[other]).not.toBe(colour);
  });
  expect(new Set(colours).size).toBe(PALETTE.light.length);
  const shifted = colours.map((colour) => (colour + 1) % PALETTE.light.length);
  expect(colourParts(graph.graph, 64, solution.assignment, shifted)).toEqual(shifted);
});

test('the pointer finds marks through a camera that has moved since they were drawn', () => {
  const drawing = { marks: Float64Array.of(0, 0, 10, 0, 20, 0, NaN, NaN), radii: Float32Array.of(1, 1, 1, 0) };
  const marks = new MarkFinder(drawing, { k: 1, x: 0, y: 0 }, { k: 2, x: 100, y: 0 });
  expect([marks.at([121, 3], 2), marks.at([110, 0], 2)]).toEqual([1, null]);
  expect(marks.along([95, 4], [125, 4], 5)).toEqual([0, 1]);
  expect(
    marks.inside([
      [110, -5],
      [150, -5],
      [150, 5],
      [110, 5],
    ]),
  ).toEqual([1, 2]);
  expect(marks.edgeAt(gridGraph(1, 4), [130, 3], 4)).toEqual([1, 2]);
});

test('an arrow key leads to the next vertex that way', () => {
  const square = Float64Array.of(0, 0, 1, 0, 0, 1, 1, 1);
  expect(
    [
      [1, 0],
      [0, 1],
      [-1, 0],
    ].map((way) => vertexTowards(square, 0, way)),
  ).toEqual([1, 2, null]);
});

test('the heaviest vertices are labelled however crowded the picture is', () => {
  const grid = gridGraph(60, 60);
  const weights = grid.weights.map((_, v) => (v === 1830 ? 900 : v === 400 ? 500 : 1));
  const view = { ...viewOf({ ...grid, weights }), names: Array.from(weights, (_, v) => `place ${v}`) };
  const labels = ofKind(draw(updated(INITIAL_STATE, { graph: view })), 'text');
  expect(labels.map(({ text }) => text)).toEqual(['place 1830', 'place 400']);
});

test('a part is called by its name, and a link is drawn apart from the edges', () => {
  const view = { ...viewOf('@part 0 North\na -- b\nc -- d\n'), links: [[1, 2]] };
  const picture = draw(solvedState(view));
  expect(ofKind(picture, 'text').map(({ text }) => text)).toEqual(expect.arrayContaining(['North', 'Part 1']));
  const [link] = ofKind(picture, 'lines').filter(({ dash }) => dash);
  expect(link.ends).toEqual([...pointAt(picture.marks, 1), ...pointAt(picture.marks, 2)]);
});

test('a figure without a caption is the frame and no more', () => {
  const { scene, frame } = staged(solvedState(viewOf(gridGraph(4, 4))));
  expect(drawFigure(scene, frame, null)).toMatchObject({ width: frame.width, height: frame.height });
});

test.each([
  ['light', '#ffffff'],
  ['dark', '#1f1f1f'],
  ['highContrast', '#000000'],
  ['highContrastLight', '#ffffff'],
])('every colour of the %s palette has a contrast of 3 to 1', (kind, background) => {
  const linear = (value) => (value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  const light = ({ r, g, b }) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
  const contrast = (colour) => Math.exp(Math.abs(Math.log(light(rgb(colour)) / light(rgb(background)))));
  expect(PALETTE[kind].filter((colour) => contrast(colour) < 3)).toEqual([]);
});

test('of two neighbours with one colour, the unchanged one keeps it', () => {
  const graph = gridGraph(1, 14);
  const assignment = Int32Array.from(graph.weights.keys());
  const previous = Uint8Array.from(assignment, (part) => part % 12).with(1, 0);
  for (const kept of [0, 1])
    expect(colourParts(graph, 14, assignment, previous, (part) => part === kept)[kept]).toBe(0);
});
