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

test('a column that holds a plan is compared with ours', async () => {
  await preview.open('towns.graph');
  await preview.choose('View', 'Compare Plans…');
  await pick(page, 'WARD');
  await expect.poll(() => preview.textOf('.study tbody')).toMatch(/Cut\s+8\s+4/);
});

test('links, further weights and splits are shown', async () => {
  await preview.open('linked.graph');
  expect(await preview.textOf('.key')).toContain('link between islands');
  expect(await preview.textOf('.figures')).toMatch(/Splits of WARD\s+0/);
  await preview.frame.getByRole('button', { name: /^HOMES/ }).click();
  expect(await preview.frame.locator('.row .size').allInnerTexts()).toEqual(['24', '24']);
});
