import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, inject, test } from 'vitest';
import { openFile, pick, reloadWindow, runCommand, start } from '../support/rig.mjs';
import { gridText, PreviewDriver, SETTINGS } from './previewDriver.mjs';

const RING = '@parts 2\nash -- birch -- cedar -- elm -- fir -- hazel -- ash\n';
const files = {
  'grid.graph': gridText(4, 6, 3),
  'settings.graph': gridText(4, 6, 3),
  'ring.graph': RING,
  'stale.graph': RING,
  'dragged.graph': RING,
  'numbers.graph': '% @parts 2\n4 4\n2 4\n1 3\n2 4\n1 3\n',
  'hub.graph': '@parts 2\nhub -- a, b, c, d, e\n',
  'hostile.graph': '@parts 2\n"<img src=x>" -- "a|b" -- "</text>&amp;" -- plain\n',
  'steps.graph': gridText(4, 6, 3),
  'typed.graph': '',
  'other.txt': 'Something else.\n',
};

let rig, page, preview;
const complaints = [];

beforeAll(async () => {
  rig = await start({ vsix: inject('vsix'), files, settings: SETTINGS, viewport: { width: 1500, height: 800 } });
  page = rig.page;
  preview = new PreviewDriver(rig);
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && complaints.push(message.text()));
  page.on('pageerror', (error) => /dist\/webview\.js/.test(error.stack) && complaints.push(error.stack));
});
afterAll(() => rig?.stop());
// No test may make the page throw, or break its content security policy.
afterEach(() => expect(complaints.splice(0)).toEqual([]));

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const expectSameSpots = (spots, expected) =>
  spots.forEach((spot, i) => expect(distance(spot, expected[i])).toBeLessThan(1));

describe('looking at a result', () => {
  beforeEach(() => preview.open('grid.graph'));

  test('shows the certificate, the figures and a bar for each part', async () => {
    expect(await preview.picture()).toBe('24 vertices and 38 edges in 3 parts');
    expect(await preview.textOf('.verdict')).toBe('Optimal');
    expect(await preview.textOf('.explanation')).toContain('24 vertices in 3 parts need a part of 8');
    expect(await preview.frame.locator('.figures dd').allInnerTexts()).toEqual(['8', '8', '1', '8']);
    expect(await preview.bars()).toEqual([0, 1, 2].map((part) => `Part ${part}: size 8, 8 vertices`));
  });

  test("uses the file's coordinates, with y pointing up", async () => {
    const [a1, a2, b1] = await preview.findAll('a1', 'a2', 'b1');
    expect(a2.y).toBeCloseTo(a1.y, 0);
    expect(b1.y - a1.y).toBeCloseTo(a2.x - a1.x, 0);
    expect(b1.y).toBeGreaterThan(a1.y);
  });

  test('describes the vertex under the pointer', async () => {
    const { x, y } = await preview.find('b2');
    await page.mouse.move(x, y);
    await expect.poll(() => preview.textOf('.tooltip')).toMatch(/^b2\s+part \d · weight 1 · 4 neighbours/);
  });

  test('a click reveals the vertex in the text, and the cursor selects it in the picture', async () => {
    await preview.click(await preview.find('c3'));
    await page
      .locator('.statusbar-item', { hasText: /^Ln 16, Col/ })
      .or(page.locator('.line-numbers.active-line-number', { hasText: /^16$/ }))
      .first()
      .waitFor();
    await preview.focusText();
    await page.keyboard.press('ControlOrMeta+Home');
    await page.keyboard.press('ArrowDown');
    await expect.poll(() => preview.textOf('.strip strong')).toBe('a1');
  });

  test('zooms, pans and fits', async () => {
    const [a, b] = await preview.findAll('b3', 'b4');
    await page.mouse.move(b.x, b.y);
    await page.mouse.wheel(0, -200);
    await expect.poll(async () => distance(await preview.find('b3'), b)).toBeGreaterThan(1.2 * distance(a, b));

    const from = await preview.find('b4');
    const gap = { x: from.x - 30, y: from.y + 30 };
    await preview.drag(gap, { x: gap.x + 40, y: gap.y + 20 });
    expectSameSpots([await preview.selectedSpot()], [{ x: from.x + 40, y: from.y + 20 }]);

    await preview.button('Fit').click();
    expectSameSpots(await preview.findAll('b3', 'b4'), [a, b]);
  });

  test('works from the keyboard', async () => {
    const [b2, b3] = await preview.findAll('b2', 'b3');
    await page.keyboard.press('Escape');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('ArrowDown');
    expect(await preview.textOf('.strip strong')).toBe('c2');
    await page.keyboard.press('i');
    expect(await preview.frame.locator('.row[aria-pressed=true]').count()).toBe(1);
    await page.keyboard.press('Escape');
    expect(await preview.frame.locator('.row[aria-pressed=true]').count()).toBe(0);
    await page.keyboard.press('-');
    await page.keyboard.press('/');
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type('B');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Enter');
    expect(await preview.textOf('.search [role=status]')).toBe('2 of 6');
    expect(distance(...(await preview.findAll('b2', 'b3')))).toBeCloseTo(distance(b2, b3) / 1.5, 0);
    await page.keyboard.press('Escape');
    await page.keyboard.press('0');
    expectSameSpots([await preview.find('b2')], [b2]);
  });

  test('gives every control a name', async () => {
    const outline = await preview.frame.locator('body').ariaSnapshot();
    expect(outline).toContain('combobox "Effort"');
    expect(
      outline.split('\n').filter((line) => /- (button|textbox|combobox|slider|application|img)(:| \[|$)/.test(line)),
    ).toEqual([]);
  });

  test('isolates a part, and has a view with one node for each', async () => {
    const whole = await preview.pixels();
    const bar = preview.frame.getByRole('button', { name: /^Part 1:/ });
    await bar.click();
    await expect.poll(() => preview.pixels()).not.toBe(whole);
    await bar.click();
    await expect.poll(() => preview.pixels()).toBe(whole);

    await preview.choose('View', 'One Node for Each Part');
    await expect.poll(() => preview.pixels()).not.toBe(whole);
    const box = await preview.surface.boundingBox();
    await page.mouse.move(box.x + box.width / 2 + 15, box.y + box.height / 2);
    await expect.poll(() => preview.textOf('.tooltip')).toMatch(/^Part \d\s+size 8 · 8 vertices/);
    await preview.choose('View', 'One Node for Each Part');
    await expect.poll(() => preview.pixels()).toBe(whole);
  });

  test('groups by part, and goes back to the coordinates', async () => {
    const plain = await preview.pixels();
    await preview.choose('View', 'Group by Part');
    await expect.poll(() => preview.pixels()).not.toBe(plain);
    await preview.choose('View', 'Group by Part');
    await expect.poll(() => preview.pixels()).toBe(plain);
  });

  test('follows the theme', async () => {
    const before = await preview.pixels();
    await runCommand(page, 'Preferences: Toggle between Light/Dark Themes');
    await expect.poll(() => preview.pixels()).not.toBe(before);
  });
});

test('changes k, the slack and the effort', async () => {
  await preview.open('settings.graph');
  const set = (name, value) => preview.setRule(name, value);
  await set('Parts', '99');
  expect(await preview.textOf('.rules [role=alert]')).toContain('from 1 to 24');
  await set('Parts', '5');
  await expect.poll(() => preview.picture()).toContain('in 5 parts');
  await expect.poll(() => preview.read()).toContain('@parts 5');

  await preview.addRule('slack', 'Slack', '25');
  await expect.poll(() => preview.read()).toContain('@slack 25%');
  await expect.poll(() => preview.textOf('.verdict')).toBe('≤ 1.2 × optimum');

  const effort = preview.frame.getByRole('combobox', { name: 'Effort' });
  await effort.selectOption('Quick');
  await runCommand(page, 'Developer: Reload Webviews');
  await expect.poll(() => effort.inputValue()).toBe('quick');
});

describe('following the author', () => {
  test('zoom, positions and colours survive an edit, another tab and a reload', async () => {
    await preview.open('ring.graph');
    await preview.button('Zoom Out').click();
    const names = ['ash', 'cedar', 'fir'];
    const before = await preview.findAll(...names);

    await preview.typeAtEnd('cedar -- oak\n');
    await expect.poll(() => preview.picture()).toContain('7 vertices');
    await preview.settled();
    expectSameSpots(await preview.findAll(...names), before);
    const [oak, elm] = await preview.findAll('oak', 'elm');
    expect(distance(oak, before[1])).toBeLessThan(1.3 * distance(elm, before[1]));
    const pixels = await preview.pixels();

    await openFile(page, 'other.txt');
    await page.locator('.tab', { hasText: 'Preview ring.graph' }).click();
    expect(await preview.pixels()).toBe(pixels);

    await reloadWindow(page);
    await preview.settled();
    expectSameSpots(await preview.findAll(...names, 'oak'), [...before, oak]);
    await expect.poll(() => preview.pixels()).toBe(pixels);
  });

  test('keeps the last good picture while the text has an error, and links to the error', async () => {
    await preview.open('stale.graph');
    const pixels = await preview.pixels();
    await preview.typeAtEnd('ash --\n');
    await expect.poll(() => preview.textOf('.notice.error')).toContain('Stale picture.');
    expect(await preview.pixels()).toBe(pixels);

    await preview.button('Go to line 3').click();
    await page.locator('.statusbar-item', { hasText: 'Ln 3, Col 1' }).waitFor();
    await page.keyboard.press('End');
    await page.keyboard.insertText(' elm');
    await expect.poll(() => preview.picture()).toContain('7 edges');
    await preview.frame.locator('.notice.error').waitFor({ state: 'hidden' });
  });

  test('keeps a graph in sight as it is typed from nothing', async () => {
    await preview.openText('typed.graph');
    await runCommand(page, 'Evenpart: Open Preview');
    await expect.poll(() => preview.textOf('.verdict')).toBe('No vertices yet');
    await preview.focusText();
    const lines = ['a -- b -- c', 'c -- d -- a', 'd -- e -- f -- g -- h -- i'];
    for (const [i, line] of lines.entries()) {
      await page.keyboard.type(`${line}\n`, { delay: 40 });
      await expect.poll(() => preview.picture()).toContain(`${[3, 4, 9][i]} vertices`);
    }
    await preview.settled();
    const pixels = await preview.pixels();
    const [b, i] = await preview.findAll('b', 'i');
    expect(distance(b, i)).toBeGreaterThan(200);
    expect(await preview.pixels()).toBe(pixels);
  });

  test('a dragged vertex stays, and Save Layout writes at=', async () => {
    await preview.open('dragged.graph');
    const [elm, ash] = await preview.findAll('elm', 'ash');
    const to = { x: ash.x + 25, y: ash.y - 35 };
    await preview.drag(ash, to);
    await preview.choose('View', 'Save Layout');
    await expect.poll(() => preview.read().match(/at=/g)?.length).toBe(6);
    expectSameSpots(await preview.findAll('ash', 'elm'), [to, elm]);

    const [[ashX, ashY], [elmX, elmY]] = ['ash', 'elm'].map((name) =>
      new RegExp(`${name} at=(\\S+),(\\S+)`).exec(preview.read()).slice(1).map(Number),
    );
    expect(Math.atan2(ashY - elmY, ashX - elmX)).toBeCloseTo(Math.atan2(elm.y - to.y, to.x - elm.x), 1);
  });

  test('Save Layout writes the .xyz of a METIS file', async () => {
    await preview.open('numbers.graph');
    await runCommand(page, 'Evenpart: Save Layout');
    await expect.poll(() => preview.read('numbers.xyz')?.trim().split('\n').length).toBe(4);
    expect(preview.read()).toBe(files['numbers.graph']);
  });
});

test('"Why not better?" draws the certificate', async () => {
  await preview.open('hub.graph');
  const plain = await preview.pixels();
  await preview.button('Why not better?').click();
  expect(await preview.textOf('.key')).toMatch(/separator|bottleneck/);
  expect(await preview.textOf('.reading')).toContain('pieces');
  await expect.poll(() => preview.pixels()).not.toBe(plain);
});

test('steps through the algorithm, forwards and back', async () => {
  await preview.open('steps.graph');
  await runCommand(page, 'Evenpart: Step Through Algorithm');
  await pick(page, 'A Poor Partition');
  await expect.poll(() => preview.textOf('.step')).toMatch(/^Start\s+Approx-3 · step 1 of/);
  const first = await preview.bars();

  await preview.button('Next Step').click();
  expect(await preview.textOf('.step')).toMatch(
    /^(Merge|Pull).*\s+Approx-3 · step 2 of \d+ · \d+ vert\w+ moved\s+\w.*\.$/,
  );
  expect(await preview.textOf('.key')).toContain('moved');
  expect(await preview.bars()).not.toEqual(first);
  await preview.button('Previous Step').click();
  expect(await preview.bars()).toEqual(first);

  await preview.button('Last Step').click();
  await page.keyboard.press(',');
  await preview.button('Play').click();
  await expect.poll(() => preview.textOf('.step h2')).toMatch(/^Stop \(rule /);
  await preview.button('Close the Steps').click();
  await preview.button('Why not better?').waitFor();
});

test('shows hostile names as typed, and exports them so in SVG, and a PNG', async () => {
  await preview.open('hostile.graph');
  const names = ['<img src=x>', 'a|b', '</text>&amp;'];
  for (const name of names) {
    const { x, y } = await preview.find(name);
    await page.mouse.move(x, y);
    await expect.poll(() => preview.textOf('.tooltip strong')).toBe(name);
  }
  expect(await preview.frame.locator('img').count()).toBe(0);

  for (const format of ['SVG', 'PNG']) {
    await preview.choose('Export', 'Export Picture…');
    await pick(page, format);
    await expect
      .poll(() => page.locator('.quick-input-box input').inputValue())
      .toContain(`hostile.${format.toLowerCase()}`);
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await expect.poll(() => preview.read(`hostile.${format.toLowerCase()}`)).toBeTruthy();
  }
  const texts = await preview.surface.evaluate(
    (_, svg) =>
      [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')].map(
        (text) => text.textContent,
      ),
    preview.read('hostile.svg'),
  );
  expect(texts).toEqual(expect.arrayContaining([...names, 'Part 0: 2', 'Part 1: 2', 'cut edge']));
  const png = fs.readFileSync(path.join(rig.ws, 'hostile.png'));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2150]);
});

test('has a strict content security policy', async () => {
  await preview.open('grid.graph');
  const policy = await preview.frame.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toMatch(/^default-src 'none';/);
  expect(policy).not.toContain('unsafe');
});
