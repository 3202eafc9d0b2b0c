import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { answer, runCommand, start } from '../support/rig.mjs';
import { gridText, PreviewDriver, SETTINGS } from './previewDriver.mjs';

/** A tree with more vertices than are laid out in one go. */
const TREE = Array.from({ length: 5000 }, (_, v) => `v${v + 1} -- v${v >> 1}\n`).join('');

const files = {
  'wide.graph': gridText(8, 20, 4),
  'grouped.graph': gridText(4, 8, 4),
  'tree.graph': TREE,
  'before.graph': gridText(4, 6, 3),
  'original.graph': gridText(4, 6, 3),
  'example.graph': fs.readFileSync('examples/paper/bridge-1.graph'),
  'example.graph.part.4': fs.readFileSync('examples/paper/bridge-1.graph.part.4'),
};

let rig, page, preview;

beforeAll(async () => {
  rig = await start({ vsix: inject('vsix'), files, settings: SETTINGS, viewport: { width: 1800, height: 800 } });
  page = rig.page;
  preview = new PreviewDriver(rig);
});
afterAll(() => rig?.stop());

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

test('a wide picture gets the whole width, the panel folds away, and an export is framed as the view', async () => {
  await preview.open('wide.graph');
  const { width } = await preview.frame.locator('body').boundingBox();
  expect(distance(...(await preview.findAll('a1', 'a20')))).toBeGreaterThan(0.8 * width);
  const open = await preview.surface.boundingBox();
  await preview.button('Panel').click();
  const folded = await preview.surface.boundingBox();
  expect(folded.height).toBeGreaterThan(open.height + 100);
  expect(await preview.textOf('.plan')).toBe('Not saved');

  const svg = await preview.exportPicture('SVG Without a Caption', 'bare.svg');
  const [across, down] = /viewBox="0 0 (\d+) (\d+)"/.exec(svg).slice(1).map(Number);
  expect(across / down).toBeCloseTo(folded.width / folded.height, 1);
  expect(svg).not.toContain('Part 0:');
});

test('Group by Part follows k', async () => {
  await preview.open('grouped.graph');
  await preview.choose('View', 'Group by Part');
  await preview.setRule('Parts', '2');
  await expect.poll(() => preview.picture()).toContain('in 2 parts');
  await preview.settled();
  const followed = await preview.pixels();
  await preview.choose('View', 'Lay Out Again');
  expect(await preview.pixels()).toBe(followed);
});

test("a large graph's final layout keeps the user's zoom", async () => {
  await preview.openText('tree.graph');
  await runCommand(page, 'Evenpart: Open Preview');
  await preview.frame.locator('canvas[aria-label]').waitFor();
  await preview.surface.evaluate((surface) => {
    for (let i = 0; i < 4; i++) surface.dispatchEvent(new KeyboardEvent('keydown', { key: '+', bubbles: true }));
  });
  await preview.settled();
  const scale = () => preview.surface.evaluate((surface) => surface.__zoom.k);
  const zoomed = await scale();
  await preview.button('Fit').click();
  expect(zoomed / (await scale())).toBeGreaterThan(3);
});

test('Step Through starts from the partition file beside an example, and names the vertices', async () => {
  await preview.open('example.graph');
  await preview.choose('View', 'Step Through Algorithm');
  await preview.button('example.graph.part.4').waitFor();
  await preview.button('Next Step').click();
  expect(await preview.textOf('.reason')).toMatch(/takes vert\w+ "/);
});

test.each([
  ['a rename', 'before.graph', 'after.graph'],
  ['Save As', 'original.graph', 'copy.graph'],
])('the preview follows %s, and keeps its picture', async (_, from, to) => {
  await preview.open(from);
  await preview.button('Zoom Out').click();
  const before = await preview.findAll('a1', 'd6');
  await preview.focusText();
  if (from === 'before.graph') {
    await runCommand(page, 'File: Reveal Active File in Explorer View');
    await page.keyboard.press('F2');
    await page.locator('.explorer-item input').fill(to);
    await page.keyboard.press('Enter');
  } else {
    await runCommand(page, 'File: Save As');
    await expect.poll(() => page.locator('.quick-input-box input').inputValue()).toContain(from);
    await answer(page, path.join(rig.ws, to));
  }
  await page.locator('.tab', { hasText: `Preview ${to}` }).waitFor();
  await preview.settled();
  expect(await preview.findAll('a1', 'd6')).toEqual(before);

  preview.file = to;
  await preview.typeAtEnd('a1 -- extra\n');
  await expect.poll(() => preview.picture()).toContain('25 vertices');
  expect(await page.locator('.notification-toast', { hasText: 'preview failed' }).count()).toBe(0);
});
