import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { answer, answerWhenAsked, reloadWindow, runCommand, start } from '../support/rig.mjs';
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
  'declined.graph': PATH,
  'declined.graph.part.2': '0\n1\n1\n1\n1\n1\n',
  'locked.graph': GRID,
  'kept.graph': GRID,
  'another.graph': gridText(6, 6, 4),
  'ruled.graph': GRID,
  'outside.graph': '@parts 2\n@tolerance 1%\na weight=9\na -- b -- c\n',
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

test('paints, undoes, saves, reloads and finds the same partition', async () => {
  await preview.open('painted.graph');
  const part = await preview.partOf('a1');
  const [a1, a4, d6, c6] = await preview.findAll('a1', 'a4', 'd6', 'c6');
  await takeTool('Brush', part);

  await preview.press(a1, a4);
  await expect.poll(() => preview.textOf('.verdict')).toBe('Draft');
  expect(await preview.textOf('.plan')).toBe('Draft');
  expect((await preview.bars())[part]).not.toContain('size 8,');
  expect(pins()).toEqual([]);
  await page.mouse.up();
  await expect.poll(pins).toEqual([`@pin a1, a2, a3, a4 ${part}`]);

  await preview.drag(d6, c6);
  await expect.poll(() => pins().join()).toContain('d6');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(pins).toEqual([`@pin a1, a2, a3, a4 ${part}`]);

  await preview.button('Solve').click();
  await expect.poll(() => preview.textOf('.verdict')).toBe('Optimal');
  await preview.settled();
  expect(await preview.partOf('a4')).toBe(part);
  const pixels = await preview.pixels();

  await preview.button('Save').click();
  await expect.poll(() => preview.textOf('.plan')).toBe('Saved');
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

test('a brush or a lasso paints, islands show at once, no tooltip covers the stroke, and the eraser takes pins away', async () => {
  await preview.open('islands.graph');
  const part = await preview.partOf('a1');
  const [d6, c6, c5, d5] = await preview.findAll('d6', 'c6', 'c5', 'd5');

  await takeTool('Brush', part);
  await preview.press(d6, { x: d6.x - 6, y: d6.y });
  await expect.poll(() => preview.textOf('.summary .faults')).toBe(`Part ${part} is in 2 pieces.`);
  expect(await preview.textOf('.key')).toContain('cut off from its part');
  await page.mouse.up();
  await expect.poll(pins).toEqual([`@pin d6 ${part}`]);
  await page.mouse.move(c6.x, c6.y);
  await expect.poll(() => preview.textOf('.pointed')).toMatch(/^c6: part/);
  expect(await preview.frame.locator('.tooltip').isVisible()).toBe(false);
  await preview.button('Undo').click();
  await expect.poll(() => preview.read()).toBe(GRID);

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
  await preview.compareWith('compared.graph.part.3');
  await expect.poll(() => preview.compared('Cut')).toEqual(['1', '3']);
  expect(await preview.textOf('.compared .faults')).toContain('Part 0 is in 2 pieces');

  await preview.frame.locator('.compared button', { hasText: 'part.3' }).click();
  expect((await preview.bars())[0]).toBe('Part 0: size 3, 3 vertices, in 2 pieces');
  await preview.button('Repair and Improve').click();
  await expect.poll(() => preview.read('compared.graph.part.3')).toBe('1\n1\n0\n0\n2\n2\n');
  await page.locator('.tab', { hasText: 'Preview compared.graph' }).click();
  await expect.poll(() => preview.compared('Cut')).toEqual(['1', '2']);
});

test('shows a saved partition first, and offers a better one', async () => {
  await preview.open('saved.graph');
  await expect.poll(() => preview.textOf('.notice.offer')).toContain('moves 2 vertices');
  const saved = ['Part 0: size 1, 1 vertex', 'Part 1: size 5, 5 vertices'];
  expect([await preview.textOf('.plan'), await preview.bars()]).toEqual(['Saved', saved]);

  await preview.button('Show Moves').click();
  expect([await preview.textOf('.plan'), await preview.textOf('.key')]).toEqual(['On offer', 'moved']);
  expect(await preview.button('Save').isDisabled()).toBe(true);
  await preview.button('Accept').click();
  await expect.poll(() => preview.textOf('.plan')).toBe('Differs from the saved file');
  await expect.poll(() => preview.textOf('.verdict')).toBe('Optimal');
  expect(preview.read('saved.graph.part.2')).toBe(files['saved.graph.part.2']);
});

test('a declined offer leaves the plan as it is', async () => {
  await preview.open('declined.graph');
  await preview.button('Decline').click();
  await preview.frame.locator('.notice.offer').waitFor({ state: 'hidden' });
  expect([await preview.textOf('.plan'), (await preview.bars())[0]]).toEqual(['Saved', 'Part 0: size 1, 1 vertex']);
});

test('names a part and locks it, and the brush then passes over it', async () => {
  await preview.open('locked.graph');
  const [part, other] = [await preview.partOf('a1'), await preview.partOf('d6')];
  const a1 = await preview.find('a1');
  await preview.frame.locator('.row').nth(part).click();
  await preview.button('Rename').click();
  await page.keyboard.type('West End');
  await page.keyboard.press('Enter');
  await expect.poll(() => preview.read()).toContain(`@part ${part} "West End"`);
  await expect.poll(() => preview.textOf('.verdict')).toBe('Optimal');
  await preview.button('Lock').click();
  await expect.poll(async () => (await preview.bars())[part]).toBe('West End: size 8, 8 vertices, locked');

  await takeTool('Brush', other);
  await preview.click(a1);
  await takeTool('Select');
  expect(await preview.textOf('.strip p')).toContain('locked in West End');
  await preview.button(`Remove ${part} from Locked parts`).click();
  await expect.poll(() => preview.read()).not.toMatch(/@lock|@pin/);
});

test('keeps a selection apart or together, and pins from the palette', async () => {
  await preview.open('kept.graph');
  const [a1, a2, d5, d6] = await preview.findAll('a1', 'a2', 'd5', 'd6');
  const select = async (first, second) => {
    await preview.click(first);
    await page.keyboard.down('Shift');
    await preview.click(second);
    await page.keyboard.up('Shift');
  };
  await select(a1, a2);
  await preview.button('Keep Apart').click();
  await expect.poll(() => preview.read()).toContain('@apart a1, a2');
  await preview.settled();
  await select(d5, d6);
  await page.keyboard.down('Shift');
  await preview.click({ x: (d5.x + d6.x) / 2, y: d5.y + (d6.x - d5.x) / 2 });
  await page.keyboard.up('Shift');
  await preview.button('Keep Together').click();
  await expect.poll(() => preview.read()).toContain('@together d5, d6');

  await preview.button('Solve').click();
  await expect.poll(() => preview.textOf('.plan')).toBe('Not saved');
  await preview.settled();
  const part = await preview.partOf('a2');
  expect(await preview.partOf('a1')).not.toBe(part);
  await runCommand(page, 'Evenpart: Pin, Keep Together or Keep Apart', 'Pin Vertex');
  await answerWhenAsked(page, 'Which vertex?');
  await page.locator('.quick-input-title', { hasText: 'Pin a1' }).waitFor();
  await answer(page, String((part + 1) % 3));
  await expect.poll(() => pins().join()).toMatch(/^@pin a1 \d$/);
});

test('gives another plan, and goes back and forward', async () => {
  await preview.open('another.graph');
  const first = await preview.pixels();
  await preview.button('Another Plan').click();
  await expect.poll(() => preview.pixels()).not.toBe(first);
  await preview.settled();
  const second = await preview.pixels();
  await preview.button('Previous Plan').click();
  await expect.poll(() => preview.pixels()).toBe(first);
  await preview.button('Next Plan').click();
  await expect.poll(() => preview.pixels()).toBe(second);
});

test('writes rules from their controls, and draws deviations on equal tracks', async () => {
  await preview.open('ruled.graph');
  await preview.addRule('shares', 'Shares', '2 1 1');
  await expect.poll(() => preview.read()).toContain('@shares 2 1 1');
  await preview.settled();
  await preview.setRule('Tolerance', '10');
  await expect.poll(() => preview.read()).toContain('@tolerance 10%');
  await preview.settled();
  await preview.combobox('What matters most?').selectOption('spread');
  await expect.poll(() => preview.read()).toContain('@objective spread');
  await preview.button('Solve').click();
  await expect.poll(() => preview.frame.locator('.row .size').allInnerTexts()).toEqual(['12', '6', '6']);
  expect(await preview.frame.locator('.row .deviation').allInnerTexts()).toEqual(['0%', '0%', '0%']);
  const widths = await preview.frame
    .locator('.track')
    .evaluateAll((tracks) => tracks.map((track) => track.offsetWidth));
  expect(new Set(widths).size).toBe(1);
});

test('shows the nearest partition as outside the limits, with the reason', async () => {
  await preview.open('outside.graph');
  expect(await preview.textOf('.plan')).toBe('Outside the limits');
  expect(await preview.textOf('.explanation')).toContain('No partition can keep the rules');
  expect((await preview.frame.locator('.row.outside .deviation').allInnerTexts()).sort()).toEqual([
    '+63.64%',
    '−63.64%',
  ]);
  expect(await preview.frame.locator('body.stale').count()).toBe(0);
});
