// The installed package, worked as a user does.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, inject, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { answer, answerWhenAsked, openFile, pick, runCommand, start, readText } from '../support/rig.mjs';
import { namedPath, stubbornGrid } from '../server/graphs';
import { HAS_PS, stillAlive, workersBelow } from '../server/processes';
import { PreviewDriver } from './previewDriver.mjs';

const HOSTILE = '<img src=x> 100% (a|b) [x](command:y)';
const files = {
  'hostile.graph': `@parts 2\n"${HOSTILE}" -- b -- c -- d\n`,
  'path.graph': namedPath(4, 2),
  'path.graph.part.2': 'v1 0\nv2 1\nv3 1\nv4 1\n',
  'stubborn.graph': stubbornGrid(),
  'towns.json': JSON.stringify({
    nodes: [1, 2, 3].map((people) => ({ id: `town ${people}`, people, area: 5 })),
    links: [1, 2].map((i) => ({ source: `town ${i}`, target: `town ${i + 1}` })),
  }),
};
const settings = {
  'files.autoSave': 'afterDelay',
  'files.autoSaveDelay': 50,
  'editor.minimap.enabled': false,
  'breadcrumbs.enabled': false,
  'window.title': 'Evenpart',
  'workbench.colorTheme': 'Default Dark Modern',
};

let rig, page;

// All of it happens in Restricted Mode, over a remote connection, in a folder with an awkward name.
beforeAll(async () => {
  rig = await start({
    vsix: inject('vsix'),
    fixtures: path.join(root, 'examples'),
    files,
    settings: { ...settings, 'security.workspace.trust.banner': 'never' },
    restricted: true,
    folderName: 'mes données',
    viewport: { width: 1400, height: 860 },
  });
  page = rig.page;
});
afterAll(() => rig?.stop());

const textOf = (selector) => readText(page, selector);
const statusBar = () => textOf('.part.statusbar');
const listed = () => textOf('.markers-panel .monaco-list-row');
const notices = () => textOf('.notifications-toasts .notification-list-item-message');
const read = (name) => fs.readFileSync(path.join(rig.ws, name), 'utf8');

// The tests share one window, so each starts with no editor and no notification, and with the Problems panel open.
beforeEach(async () => {
  await runCommand(page, 'View: Close All Editors');
  await runCommand(page, 'Notifications: Clear All Notifications');
  if (!(await page.locator('.markers-panel').isVisible())) await runCommand(page, 'View: Toggle Problems');
  await page.locator('.markers-panel').waitFor();
});

/** The hover on the first word of the first line that starts so. */
async function hoverOn(start) {
  await page.mouse.move(0, 0);
  await page.locator('.monaco-hover:visible').waitFor({ state: 'detached' });
  await page
    .locator('.view-line', { hasText: start })
    .first()
    .hover({ position: { x: 15, y: 8 } });
  await page
    .locator('.monaco-hover:visible', { hasText: 'Weight' })
    .waitFor({ timeout: 5000 })
    .catch(() => undefined);
  return textOf('.monaco-hover:visible');
}

test('the diagnostic, the hover and the picture all follow a typed edge', async () => {
  await openFile(page, 'first-steps.graph');
  await expect.poll(listed).toContain('3 parts of 4, 4, 4. Optimal: 12 vertices in 3 parts need a part of 4.');
  await expect.poll(statusBar).toContain('Restricted Mode');
  await expect.poll(statusBar).toContain('3 parts, size 4, optimal');
  await expect.poll(() => hoverOn(/^station/)).toMatch(/station is in part \d, of size 4\s+Weight 1, 2 neighbours/);

  const preview = new PreviewDriver(rig);
  await page.locator('.view-line', { hasText: /^station/ }).click();
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.press('v');
  await preview.settled();
  expect(await preview.picture()).toContain('12 vertices and 15 edges in 3 parts');
  const before = await preview.pixels();

  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('station -- farm\n');
  await expect.poll(listed).toMatch(/3 parts of 5, \d, \d\. Optimal: 13 vertices in 3 parts need a part of 5\./);
  await expect.poll(() => hoverOn(/^station/)).toMatch(/Weight 1, 3 neighbours[^]*farm/);
  await expect.poll(() => preview.picture()).toContain('13 vertices and 16 edges in 3 parts');
  await expect.poll(() => preview.pixels()).not.toBe(before);
});

test('a real map is solved, drawn and explained', async () => {
  await openFile(page, 'us-states.graph');
  await page.getByRole('button', { name: /^Open Preview \(/ }).click();
  const preview = new PreviewDriver(rig);
  await preview.settled();
  await expect.poll(() => hoverOn(/^Kansas/)).toMatch(/Kansas is in part \d[^]*Weight 213[^]*Colorado/);
  await preview.drawn();
  expect(await preview.picture()).toContain('48 vertices');
});

test('any name shows as typed, in its colour, and can be pinned from its hover', async () => {
  await openFile(page, 'hostile.graph');
  await expect.poll(statusBar).toContain('2 parts, size 2, optimal');
  const tints = () =>
    page
      .locator('.view-line span[class*=TextEditorDecorationType], .view-overlays [class*=TextEditorDecorationType]')
      .evaluateAll((marks) => new Set(marks.map((mark) => getComputedStyle(mark).backgroundColor)).size);
  await expect.poll(tints).toBe(2);
  await expect.poll(() => hoverOn('img')).toContain(`${HOSTILE} is in part`);
  await page.locator('.monaco-hover:visible a', { hasText: 'Pin to another part' }).click();
  await answer(page, '1');
  await expect.poll(() => read('hostile.graph')).toContain(`@pin "${HOSTILE}" 1`);
});

test('a saved partition is replaced only when the user says so', async () => {
  await openFile(page, 'path.graph');
  await expect.poll(statusBar).toContain('2 parts, size 3, ≤ 1.5 × optimum');
  await page.locator('.statusbar-item', { hasText: 'Better partition' }).click();
  await expect.poll(statusBar).toContain('2 parts, size 2, optimal');
  const press = (name) => page.locator('.monaco-dialog-box').getByRole('button', { name, exact: true }).click();
  await runCommand(page, 'Evenpart: Save Partition');
  await press('Cancel');
  expect(read('path.graph.part.2')).toBe(files['path.graph.part.2']);
  await runCommand(page, 'Evenpart: Save Partition');
  await press('Replace');
  await expect.poll(() => read('path.graph.part.2')).toMatch(/^v1 (\d)\nv2 \1\nv3 (\d)\nv4 \2\n$/);
});

test('an import asks for the file, the weight, k, the tolerance and the new name', async () => {
  await runCommand(page, 'Evenpart: Import Graph');
  await page.locator('.quick-input-list .monaco-list-row', { hasText: '.graph' }).first().waitFor();
  await answer(page, path.join(rig.ws, 'towns.json'));
  await page.locator('.quick-input-title', { hasText: 'weight' }).waitFor();
  await pick(page, 'people');
  await answerWhenAsked(page, 'How many parts?', '3');
  await answerWhenAsked(page, 'By how many percent', '');
  await expect.poll(() => page.locator('.quick-input-box input').inputValue()).toMatch(/towns\.graph$/);
  await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await expect.poll(notices).toContain('Imported 3 vertices and 2 edges');
  await expect.poll(statusBar).toContain('3 parts, size 3, optimal');
});

test('a long solve shows its progress, and Cancel keeps the best so far', async () => {
  await openFile(page, 'stubborn.graph');
  await runCommand(page, 'Evenpart: Solve', 'Thoroughly');
  await expect.poll(statusBar).toMatch(/300 parts, size [\d,]+, ≤ 1\.\d+ × optimum/);
  await expect.poll(statusBar).toMatch(/Solving \d+%/);
  await page.locator('.notifications-toasts').getByRole('button', { name: 'Cancel' }).click();
  await expect.poll(statusBar).not.toContain('Solving');
  expect(await statusBar()).toContain('300 parts');
});

test.runIf(HAS_PS)('a killed solver gives one message, and no process outlives the window', async () => {
  await openFile(page, 'stubborn.graph');
  await runCommand(page, 'Evenpart: Solve', 'Thoroughly');
  await expect.poll(notices).toContain('300 parts');
  for (const { pid } of workersBelow(rig.serverPid, 'solver')) process.kill(pid, 'SIGKILL');
  await expect.poll(notices).toMatch(/^The solver was killed[^\n]*$/);

  await runCommand(page, 'Evenpart: Solve', 'Thoroughly');
  await expect.poll(statusBar).toContain('Solving');
  const workers = workersBelow(rig.serverPid);
  expect(workers.map(({ role }) => role)).toContain('solver');
  onTestFinished(async () => {
    await page.goto(rig.workspaceUrl);
    await page.locator('.part.statusbar .statusbar-item').first().waitFor({ state: 'attached' });
  });
  await page.goto('about:blank');
  await expect.poll(() => stillAlive(workers)).toEqual([]);
});
