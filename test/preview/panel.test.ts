import { expect, test } from 'vitest';
import { RULE_NAMES } from '../../src/problem/options';
import { arrange } from '../../webview/arrangement';
import { fromScreen } from '../../webview/geometry';
import { figuresOf, partColumnsOf } from '../../webview/model/figures';
import { changeFor, findVertices, ruleTexts, withoutItem } from '../../webview/model/ruleChanges';
import { shownOf } from '../../webview/model/shown';
import { INITIAL_STATE } from '../../webview/model/state';
import { figureFrame } from '../../webview/stage/exportPicture';
import { resultOf, updated, viewOf } from './support';

const PATH = 'a -- b -- c -- d -- e -- f\n';

const TYPED = {
  k: ['3', 3],
  tolerance: ['0,5 %', 0.5],
  minSize: ['1,500', 1500],
  maxSize: ['2.5', 2.5],
  objective: ['spread', ['spread']],
  require: ['VAP / size >= 50% in 1 part', ['VAP / size >= 50% in 1 part']],
  initial: ['OLD', 'OLD'],
  slack: ['3', 3],
  shares: ['2 1 1', [2, 1, 1]],
  balance: ['VAP 5%', [{ weight: 'VAP', tolerance: 5 }]],
  together: ['a, b', [['a', 'b']]],
  apart: ['a,f', [['a', 'f']]],
  keepWhole: ['COUNTY', ['COUNTY']],
  islands: ['link', 'link'],
  lock: ['1', [1]],
  part: ['0 North End', [{ part: 0, name: 'North End' }]],
};

const withColumns = (text) => ({ ...viewOf(text), columns: [{ name: 'VAP', isNumeric: true }] });

// A centre is set by a click.
test.each(RULE_NAMES.filter((name) => name !== 'centre'))(
  'the control for %s reads what is typed, and what it prints',
  (name) => {
    const [text, value] = TYPED[name];
    const graph = withColumns(PATH);
    expect(changeFor(graph, name, text)).toEqual({ [name]: value });
    expect(changeFor(graph, name, ruleTexts({ rules: { [name]: value } }, name)[0])).toEqual({ [name]: value });
    expect(changeFor(graph, name, ' ')).toEqual({ [name]: null });
  },
);

test.each([
  ['', 'k', '7', 'The number of parts is from 1 to 6.'],
  ['', 'k', 'auto', 'Set a least or a greatest size first.'],
  ['@shares 2 1\n', 'k', '3', 'The shares give 2 parts. Change or clear them first.'],
  ['', 'tolerance', 'much', 'Tolerance needs a percentage, such as 3.'],
  ['', 'require', 'VAP >=', expect.stringContaining('Expected a number')],
  ['', 'require', 'jobs > 1', 'There is no column of numbers called "jobs".'],
  ['', 'balance', 'VAT 5', expect.stringContaining('no column of numbers called "VAT".')],
  ['', 'part', '2 East', 'The parts are numbered from 0 to 1.'],
])('after %j, %s = %s is refused', (rules, name, text, message) => {
  expect(changeFor(withColumns(rules + PATH), name, text)).toEqual(message);
});

test('a change takes along what would contradict it, and a list grows and shrinks', () => {
  const graph = viewOf(`@parts 2\n@slack 3%\n@apart a, b\n@part 0 Old\n${PATH}`);
  expect(changeFor(graph, 'tolerance', '1')).toEqual({ tolerance: 1, slack: null });
  expect(changeFor(graph, 'shares', '1 1 2')).toEqual({ shares: [1, 1, 2], k: 3 });
  expect(changeFor(graph, 'apart', 'c, d').apart).toHaveLength(2);
  expect(changeFor(graph, 'part', '0 New')).toEqual({ part: [{ part: 0, name: 'New' }] });
  expect(withoutItem(graph.rules, 'apart', 0)).toEqual({ apart: null });
  expect(ruleTexts(graph, 'apart')).toEqual(['a, b']);
});

test('an objective brings the limit that it needs, and leaves with its column', () => {
  expect(changeFor(viewOf(PATH), 'objective', 'distance')).toEqual({ objective: ['distance'], tolerance: 5 });
  expect(changeFor(viewOf(`@max-size 4\n${PATH}`), 'objective', 'distance')).toEqual({ objective: ['distance'] });
  expect(changeFor(viewOf(`@tolerance 4\n${PATH}`), 'slack', '2')).toEqual({ slack: 2, objective: ['heaviest'] });
  const rules = { tolerance: 1, objective: ['splits', 'compactness'], keepWhole: ['COUNTY'] };
  expect(withoutItem(rules, 'keepWhole', 0)).toEqual({ keepWhole: null, objective: ['compactness'] });
});

test('vertices are typed and listed as the map shows them', () => {
  const graph = viewOf(`@apart a, b\n${PATH}`);
  const places = { name: 'NAME', values: ['Polk', 'Story', null, null, null, null] };
  expect(findVertices(graph, places, ['Story', 'f'])).toEqual([1, 5]);
  expect(findVertices(graph, places, ['a', 'z'])).toBe('There is no vertex "z".');
  expect(ruleTexts(graph, 'apart', places)).toEqual(['Polk, Story']);
});

const COLUMNS = [
  { name: 'COUNTY', values: ['x', 'x', 'y', 'y', 'z', 'z'] },
  { name: 'wells', values: [1, 0, 0, 0, 0, 0] },
];

/** The path in halves, under these rules. */
function halved(rules, changes = {}, more = {}) {
  const graph = viewOf(rules + PATH);
  const result = resultOf({ ...graph, ...more }, COLUMNS);
  const state = { ...updated(INITIAL_STATE, { graph, result }), ...changes };
  const shown = shownOf(graph, state);
  return { shown, figures: figuresOf(graph, { ...shown, lowerBound: rules ? null : shown.lowerBound }) };
}

test('the figures lead with the one that is optimised', () => {
  const titles = (rules) => halved(rules).figures.map(([name, value]) => `${name} ${value}`);
  expect(titles('')).toEqual(['Size 3', 'Lower bound 3', 'Ratio 1', 'Cut 1']);
  expect(titles('@tolerance 5%\n')).toEqual(['Cut 1', 'Worst deviation 0%']);
  expect(titles('@tolerance 5%\n@objective distance\n')).toEqual([
    'Distance 4',
    'Cut 1',
    'Mean distance 0.6667',
    'Worst deviation 0%',
  ]);
  expect(titles('@shares 2 1\n').at(-1)).toBe('Worst deviation +50%');
});

test("a part's row has its own figure, its centre is starred, and its conditions are marked", () => {
  const { shown } = halved('@tolerance 5%\n@objective distance\n@require wells >= 1 in 1 part\n');
  expect(partColumnsOf(shown.score).map(({ name }) => name)).toEqual(['Distance', 'wells >= 1', 'Cut']);
  expect(partColumnsOf(shown.score)[0].texts).toEqual(['2', '2']);
  expect(shown.highlights).toMatchObject([{ kind: 'centre', vertices: expect.arrayContaining([1, 4]) }]);
  expect([0, 5].map((v) => shown.ticks[shown.assignment[v]])).toEqual(['✓', '✗']);
});

test('split groups and moved vertices are shown on request', () => {
  const rules = '@tolerance 5%\n@keep-whole COUNTY\n';
  const [[, , layer]] = halved(rules).figures;
  expect(halved(rules).shown.areas).toBeNull();
  expect(halved(rules, { layer }).shown.areas).toMatchObject({
    groupOf: Int32Array.of(-1, -1, 0, 0, -1, -1),
    captions: ['y'],
  });
  const initial = halved('').shown.assignment.map((_, v, all) => all[v < 2 ? 0 : 5]);
  const { shown } = halved('@tolerance 5%\n@objective change\n', { layer: 'moved' }, { initial });
  expect(shown.highlights).toMatchObject([{ kind: 'moved', vertices: [2] }]);
});

test.each([
  ['a wide picture in half a window', 750, 720, 1.7, 'below'],
  ['a tall one there', 750, 720, 0.6, 'beside'],
  ['a wide one in a wide window', 1900, 950, 1.7, 'beside'],
  ['any in a narrow window', 450, 720, 0.6, 'below'],
])('the panel makes room for %s', (_, width, height, aspect, panel) => {
  const subject = { box: { left: 0, top: 0, right: 1000 * aspect, bottom: 1000 }, spacing: 1 };
  expect(arrange({ width, height }, subject).panel).toBe(panel);
});

test('an export has the corners that the view has', () => {
  const camera = { k: 3, x: -200, y: 50 };
  const frame = figureFrame({ width: 430, height: 600 }, camera);
  expect(fromScreen(frame.camera, [0, 0])).toEqual(fromScreen(camera, [0, 0]));
  expect(fromScreen(frame.camera, [frame.width, frame.height])).toEqual(fromScreen(camera, [430, 600]));
});
