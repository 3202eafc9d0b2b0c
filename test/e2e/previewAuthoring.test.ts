import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { pick, reloadWindow, runCommand, start } from '../support/rig.mjs';
import { gridText, PreviewDriver, SETTINGS } from './previewDriver.mjs';

const GRID = gridText(4, 6, 3);
const PATH = '% @parts 2\n6 5\n2\n1 3\n2 4\n3 5\n4 6\n5\n';
const files = {
  'painted.graph': GRID,
  'islands.graph': GRID,
  'pinned.graph': GRID,
  'edited.graph': gridText(2, 3, 2),
  'compared.graph': PATH,
  'compared.graph.part.3': '0\n1\n0\n0\n2\n2\n',
  'saved.graph': PATH,
  'saved.graph.part.2': '0\n1\n1\n1\n1\n1\n',
};

let rig, page, preview;

beforeAll(async () => {
  rig = await start({ vsix: inject('vsix'), files, settings: SETTINGS, viewport: { width: 1500, height: 800 } });
  page = rig.page;
  preview = new PreviewDriver(rig);
});
afterAll(() => rig?.stop());

const pins = () => preview.read().match(/@pin .*/g) ?? [];
const between = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

async function takeTool(name, part) {
  await preview.button(name).click();
  if (part !== undefined) await preview.button(`Paint into part ${part}`).click();
}

test('paints, undoes, solves the rest, saves, reloads and finds the same partition', async () => {
  await preview.open('painted.graph');
  const part = await preview.partOf('a1');
  const [a1, a4, d6, c6] = await preview.findAll('a1', 'a4', 'd6', 'c6');
  await takeTool('Brush', part);

  await preview.press(a1, a4);
  await expect.poll(() => preview.textOf('.verdict')).toBe('Painted draft');
  expect((await preview.bars())[part]).not.toContain('size 8,');
  expect(pins()).toEqual([]);
  await page.mouse.up();
  await expect.poll(pins).toEqual([`@pin a1, a2, a3, a4 ${part}`]);
  const afterOneStroke = await preview.bars();

  await preview.drag(d6, c6);
  await expect.poll(() => pins().join()).toContain('d6');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(pins).toEqual([`@pin a1, a2, a3, a4 ${part}`]);
  await expect.poll(() => preview.bars()).toEqual(afterOneStroke);

  await preview.button('Solve the Rest').click();
  await expect.poll(() => preview.textOf('.verdict')).toBe('Optimal');
  await preview.settled();
  expect(await preview.partOf('a4')).toBe(part);
  const pixels = await preview.pixels();

  await runCommand(page, 'Evenpart: Save Partition');
  await expect.poll(() => preview.read('painted.graph.part.3')).toContain(`a4 ${part}`);
  await reloadWindow(page);
  await preview.settled();
  for (const line of preview
    .read('painted.graph.part.3')
    .trim()
    .split('\n')
    .filter((_, i) => i % 3 === 0)) {
    const [name, saved] = line.split(' ');
    expect(await preview.partOf(name)).toBe(Number(saved));
  }
  await expect.poll(() => preview.pixels()).toBe(pixels);
});

test('a click or a lasso paints, islands show at once, and the eraser takes pins away', async () => {
  await preview.open('islands.graph');
  const part = await preview.partOf('a1');
  const untouched = await preview.pixels();
  const [d6, c6, c5, d5] = await preview.findAll('d6', 'c6', 'c5', 'd5');

  await takeTool('Brush', part);
  await preview.click(d6);
  await expect.poll(() => preview.textOf('.summary .faults')).toBe(`Part ${part} is in 2 pieces.`);
  expect(await preview.textOf('.key')).toContain('cut off from its part');
  await expect.poll(pins).toEqual([`@pin d6 ${part}`]);
  await preview.button('Undo').click();
  await expect.poll(() => preview.read()).toBe(GRID);
  await expect.poll(() => preview.pixels()).toBe(untouched);

  await takeTool('Lasso', part);
  const corner = ({ x, y }, dx, dy) => ({ x: x + 12 * dx, y: y + 12 * dy });
  await preview.drag(corner(c5, -1, -1), corner(c6, 1, -1), corner(d6, 1, 1), corner(d5, -1, 1));
  await expect.poll(pins).toEqual([`@pin c5, c6, d5, d6 ${part}`]);

  await takeTool('Erase Pins');
  await preview.drag(c5, c6);
  await expect.poll(pins).toEqual([`@pin d5, d6 ${part}`]);
});

test('pins and unpins a vertex, and paints from the keyboard', async () => {
  await preview.open('pinned.graph');
  const part = await preview.partOf('b2');
  await preview.button('Pin').click();
  await expect.poll(pins).toEqual([`@pin b2 ${part}`]);
  await preview.button('Unpin').click();
  await expect.poll(pins).toEqual([]);

  await preview.surface.focus();
  for (const key of ['b', ']', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect.poll(pins).toEqual(['@pin b3 1']);
});

test('adds and deletes edges and vertices', async () => {
  await preview.open('edited.graph');
  await preview.button('Zoom Out').click();
  const [a1, b2, a3, b3] = await preview.findAll('a1', 'b2', 'a3', 'b3');
  const expectCounts = (counts) => expect.poll(() => preview.picture()).toContain(counts);

  await takeTool('Add Vertices and Edges');
  await preview.drag(a1, b2);
  await expectCounts('6 vertices and 8 edges');
  await expect.poll(() => preview.read()).toContain('a1 -- b2');

  const beyond = { x: a3.x + 40, y: a3.y - 40 };
  await preview.drag(a3, beyond);
  await expectCounts('7 vertices and 9 edges');

  await takeTool('Delete Vertices and Edges');
  await preview.click(between(a3, b3));
  await expectCounts('7 vertices and 8 edges');
  await expect.poll(() => preview.read()).not.toContain('a3 -- b3');
  await preview.click(beyond);
  await expectCounts('6 vertices and 7 edges');
});

test('compares a partition file with our own result, and repairs it', async () => {
  await preview.open('compared.graph');
  await preview.button('Compare with a Partition File').click();
  await pick(page, 'compared.graph.part.3');
  const table = async () =>
    (await preview.frame.locator('.study tbody tr').allInnerTexts()).map((row) => row.split(/\s+/).join(' '));
  await expect.poll(table).toEqual(['Size 3 2', 'Ratio 1.5 1', 'Cut 3 2']);
  expect(await preview.textOf('.summary .faults')).toBe('Part 0 is in 2 pieces.');
  expect(await preview.frame.getByRole('region', { name: 'Comparison' }).innerText()).toContain('1 vertex differs');

  await preview.button('Evenpart').click();
  expect(await preview.bars()).toEqual([0, 1, 2].map((part) => `Part ${part}: size 2, 2 vertices`));

  await preview.button('Repair and Improve').click();
  await expect.poll(() => preview.read('compared.graph.part.3')).toBe('1\n1\n0\n0\n2\n2\n');
  await page.locator('.tab', { hasText: 'Preview compared.graph' }).click();
  await expect.poll(table).toEqual(['Size 2 2', 'Ratio 1 1', 'Cut 2 2']);
});

test('shows a saved partition first, and offers a better one', async () => {
  await preview.open('saved.graph');
  await expect.poll(() => preview.textOf('.notice.offer')).toContain('A better one has size 3 and cut 1.');
  expect(await preview.bars()).toEqual(['Part 0: size 1, 1 vertex', 'Part 1: size 5, 5 vertices']);
  await preview.button('Use It').click();
  await expect.poll(() => preview.textOf('.verdict')).toBe('Optimal');
  expect(preview.read('saved.graph.part.2')).toBe(files['saved.graph.part.2']);
});
