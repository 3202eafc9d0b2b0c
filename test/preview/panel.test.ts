import { expect, test } from 'vitest';
import { RULE_NAMES } from '../../src/problem/options';
import { arrange } from '../../webview/arrangement';
import { fromScreen } from '../../webview/geometry';
import { figuresOf } from '../../webview/model/figures';
import { changeFor, findVertices, ruleTexts, withoutItem } from '../../webview/model/ruleChanges';
import { figureFrame } from '../../webview/stage/exportPicture';
import { viewOf } from './support';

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

test('the figures are those of the objective, and deviations are from the shares', () => {
  const measures = { size: 4, cut: 1, parts: [{ size: 4 }, { size: 2 }] };
  const figures = (rules, bound, more) =>
    Object.fromEntries(figuresOf(viewOf(rules + PATH), { ...measures, ...more }, bound));
  expect(figures('', 3)).toEqual({ Size: '4', 'Lower bound': '3', Ratio: '1.34', Cut: '1' });
  expect(figures('@tolerance 5%\n', null, { splits: 1200 })).toEqual({
    'Worst deviation': '+33.34%',
    Spread: '2',
    Cut: '1',
    Splits: '1,200',
  });
  expect(figures('@shares 2 1\n', null)).toEqual({ 'Worst deviation': '0%', Cut: '1' });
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
