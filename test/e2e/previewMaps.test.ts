import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { pick, start } from '../support/rig.mjs';
import { gridShapes, gridText, PreviewDriver, SETTINGS } from './previewDriver.mjs';

const [ROWS, COLUMNS] = [4, 8];
const rows = Array.from({ length: ROWS * COLUMNS }, (_, v) => {
  const [row, column] = [Math.floor(v / COLUMNS), v % COLUMNS];
  return `${String.fromCharCode(97 + row)}${column + 1},Town ${v},${1000 * v},${row < 2 ? 1 : 2},${1 + (v % 2)}\n`;
});
const MAP = `@shapes towns.json\n@data towns.csv\n${gridText(ROWS, COLUMNS, 2).replace(/ at=.*/g, '')}`;

const files = {
  'towns.json': gridShapes(ROWS, COLUMNS),
  'towns.csv': `vertex,NAME,INCOME,WARD,HOMES\n${rows.join('')}`,
  'towns.graph': MAP,
  'painted.graph': MAP,
  'asked.graph': MAP,
  'depots.graph': `@objective distance\n@tolerance 10%\n${MAP}`,
  'linked.graph': `@islands link\n@balance HOMES 20%\n@keep-whole WARD\n${MAP.replace(/.* -- d8\n/g, '')}`,
};

let rig, page, preview;

beforeAll(async () => {
  rig = await start({ vsix: inject('vsix'), files, settings: SETTINGS, viewport: { width: 1800, height: 800 } });
  page = rig.page;
  preview = new PreviewDriver(rig);
});
afterAll(() => rig?.stop());

const pins = () => preview.read().match(/@pin .*/g) ?? [];

test('a map is searched and hovered by shape, shaded by a column, and exported so', async () => {
  await preview.open('towns.graph');
  const [a1, a2] = await preview.findAll('a1', 'a2');
  await page.mouse.move(a1.x + 0.45 * (a2.x - a1.x), a1.y + 0.45 * (a2.x - a1.x));
  await expect.poll(() => preview.textOf('.tooltip strong')).toBe('Town 0 (a1)');

  const plain = await preview.pixels();
  await preview.choose('View', 'Graph over the Map');
  await expect.poll(() => preview.pixels()).not.toBe(plain);
  await preview.choose('View', 'Graph over the Map');
  await expect.poll(() => preview.pixels()).toBe(plain);

  await preview.button('View').click();
  await preview.frame.getByRole('combobox', { name: 'Shade by' }).selectOption('INCOME');
  await preview.button('View').click();
  await expect.poll(() => preview.textOf('.key')).toMatch(/^INCOME\s+0 to 4,000/);
  const svg = await preview.exportPicture('SVG', 'shaded.svg');
  for (const text of ['>Town 9<', '>INCOME: 0 to 4,000<', '>Part 1: 16<']) expect(svg).toContain(text);
});

test('the brush and the lasso paint shapes', async () => {
  await preview.open('painted.graph');
  const part = await preview.partOf('a1');
  const [a1, a2, d1, d2] = await preview.findAll('a1', 'a2', 'd1', 'd2');
  const side = a2.x - a1.x;
  const off = ({ x, y }, dx, dy) => ({ x: x + dx * side, y: y + dy * side });
  await preview.button('Brush').click();
  await preview.button(`Paint into part ${part}`).click();
  await preview.drag(off(a1, 0, -0.4), off(a2, 0, -0.4));
  await expect.poll(pins).toEqual([`@pin a1, a2 ${part}`]);
  await preview.settled();
  await preview.button('Lasso').click();
  await preview.drag(off(d1, -0.3, -0.3), off(d2, 0.3, -0.3), off(d2, 0.3, 0.3), off(d1, -0.3, 0.3));
  await expect.poll(() => pins().join()).toContain(`d1, d2 ${part}`);
});

test('columns that hold plans are compared with ours, under their own labels', async () => {
  await preview.open('towns.graph');
  await preview.compareWith('WARD');
  await expect.poll(() => preview.compared('Cut')).toEqual(['4', '8']);
  await preview.frame.locator('.compared button', { hasText: 'WARD' }).click();
  expect(await preview.frame.locator('.row .swatch').allInnerTexts()).toEqual(['1', '2']);
  expect(await preview.textOf('.differing')).toContain('16 vertices differ');
});

test('the one question sets the objective, and asks for what that needs', async () => {
  await preview.open('asked.graph');
  await preview.combobox('What matters most?').selectOption('change');
  await pick(page, 'WARD');
  await expect.poll(() => preview.read()).toMatch(/@tolerance 5%\n@objective change\n@initial WARD/);
  await expect.poll(() => preview.textOf('.figures')).toMatch(/^Weight moved/);

  await preview.addRule('require', 'Require', 'INCOME >= 300000 in 1 part');
  await expect.poll(() => preview.read()).toContain('@require INCOME >= 300000 in 1 part');
  await expect
    .poll(async () => (await preview.frame.locator('.row .ticks').allInnerTexts()).sort())
    .toEqual(['✓', '✗']);
});

test('a centre is set by a click, and drawn', async () => {
  await preview.open('depots.graph');
  const b2 = await preview.find('b2');
  await preview.button('Set Centres').click();
  await preview.click(b2);
  await expect.poll(() => preview.read()).toMatch(/@centre b2 \d/);
  expect(await preview.textOf('.key')).toContain('centre');
  await preview.frame.getByRole('button', { name: /^Remove Town 9/ }).click();
  await expect.poll(() => preview.read()).not.toContain('@centre');
});

test('links, further weights and splits are shown', async () => {
  await preview.open('linked.graph');
  expect(await preview.textOf('.key')).toContain('link between islands');
  expect(await preview.textOf('.figures')).toMatch(/Splits of WARD\s+0/);
  await preview.frame.getByRole('button', { name: /^HOMES/ }).click();
  expect(await preview.frame.locator('.row .size').allInnerTexts()).toEqual(['24', '24']);
});
