// Working on a plan, as a user does. EVENPART_SHOTS names a folder for a picture of each state.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, inject, test } from 'vitest';
import { namedPath } from '../server/graphs';
import {
  answer,
  answerWhenAsked,
  pick,
  pickFromMenu,
  readText,
  reloadWindow,
  runCommand,
  start,
  takeShot,
} from '../support/rig.mjs';
import { gridText, PreviewDriver, SETTINGS } from './previewDriver.mjs';

/** Four squares of 3 by 3, under numbers that the solver would not give them. */
const SQUARES = [...'abcdef']
  .flatMap((row, r) => [1, 2, 3, 4, 5, 6].map((column) => `${row}${column} ${3 - 2 * (r > 2) - (column > 3)}\n`))
  .join('');
const saved = (name) => ({ [`${name}.graph`]: gridText(6, 6, 4), [`${name}.graph.part.4`]: SQUARES });
const files = {
  ...Object.assign({}, ...['stroke', 'rules', 'reload', 'copied'].map(saved)),
  'long.graph': `${namedPath(200, 2)}@pin v1 0\n`,
  'another.graph': `${gridText(8, 8, 3)}@tolerance 10%\n`,
  'old.graph': '% @parts 2\n% @data old.data.csv\n4 3\n2\n1 3\n2 4\n3\n',
  'old.xyz': '0 0\n1 0\n2 1\n3 0\n',
  'old.data.csv': 'id,town\n1,a\n2,b\n3,c\n4,d\n',
  'old.graph.part.2': '1\n0\n0\n0\n',
  'typo.graph': '@parts 2\nharbor -- d\na -- b -- harbour\n',
  'empty.graph': '',
  ...saved('listed'),
  ...saved('closed'),
  'hub.graph': '@parts 2\nhub -- a, b, c, d, e\n',
  'island.graph': `rock\n${namedPath(21, 2)}`,
};

let rig, page, preview;

beforeAll(async () => {
  const settings = { ...SETTINGS, 'editor.minimap.enabled': false, 'explorer.confirmDelete': false };
  rig = await start({ vsix: inject('vsix'), files, settings, viewport: { width: 1500, height: 850 } });
  page = rig.page;
  preview = new PreviewDriver(rig);
});
afterAll(() => rig?.stop());
beforeEach(async () => {
  await page.keyboard.press('Escape');
  await runCommand(page, 'Notifications: Clear All Notifications');
});

const textOf = (selector) => readText(page, selector);
const statusBar = () => textOf('.part.statusbar');
const pressIn = (selector, name) => page.locator(selector).getByRole('button', { name, exact: true }).click();
const inDialog = (name) => pressIn('.monaco-dialog-box', name);
const inNotice = (name) => pressIn('.notifications-toasts', name);
const partsIn = (text) =>
  Object.fromEntries(
    text
      .trim()
      .split('\n')
      .map((line) => line.split(' ')),
  );

/** The status bar and the preview agree. */
async function expectLabel(text) {
  await expect.poll(statusBar).toContain(text);
  await expect.poll(() => preview.textOf('.plan')).toBe(text);
}

test('a pin on a saved plan changes two parts, and Save writes what is shown', async () => {
  await preview.open('stroke.graph');
  await expectLabel('Saved');
  await preview.find('a4');
  await runCommand(page, 'Evenpart: Pin, Keep Together or Keep Apart', 'Pin Vertex');
  await answerWhenAsked(page, 'Which vertex?');
  await answerWhenAsked(page, 'To which part', '3');
  await expectLabel('Differs from the saved file');
  await preview.settled();
  await takeShot(page, 'differs');
  await page.getByRole('button', { name: 'Save Partition' }).first().click();
  await inDialog('Replace');
  await expectLabel('Saved');
  const [before, after] = [SQUARES, preview.read('stroke.graph.part.4')].map(partsIn);
  const moved = Object.keys(before).filter((name) => before[name] !== after[name]);
  expect(moved.map((name) => before[name] + after[name]).sort()).toEqual(['23', '32']);
  for (const name of moved) expect(await preview.partOf(name)).toBe(Number(after[name]));
});

test('a result that moves many vertices is offered, and its draft is saved only after a warning', async () => {
  await preview.open('long.graph');
  await preview.typeAtEnd('@pin v191 0\n');
  await expectLabel('Draft');
  await expect.poll(statusBar).toContain('Move 90 vertices?');
  await takeShot(page, 'offer');
  await runCommand(page, 'Evenpart: Save Partition');
  await expect.poll(() => textOf('.monaco-dialog-box')).toMatch(/not valid[^]*Part 0 is in 2 pieces/);
  await takeShot(page, 'invalid');
  await inDialog('Cancel');
  expect(preview.read('long.graph.part.2')).toBeNull();
  await page.locator('.statusbar-item', { hasText: 'Move 90' }).click();
  await inNotice('Accept');
  await expectLabel('Not saved');
  expect(await statusBar()).toContain('size 191');
});

test('parts are locked and named, and a selection is kept together', async () => {
  await preview.open('rules.graph');
  await preview.focusText();
  await runCommand(page, 'Evenpart: Rename, Lock or Unlock a Part', 'Lock Part');
  await pick(page, 'Part 0');
  await expect.poll(() => preview.read()).toContain('@lock 0');
  await runCommand(page, 'Evenpart: Rename, Lock or Unlock a Part', 'Rename Part');
  await pick(page, 'Part 0');
  await answerWhenAsked(page, 'What is its name?', 'South East');
  await expect.poll(async () => (await preview.bars()).join()).toContain('South East');
  await expectLabel('Saved');

  await runCommand(page, 'Go to Line/Column');
  await answer(page, `:${preview.read().split('\n').indexOf('a3 -- a4') + 1}`);
  await page.keyboard.press('Shift+End');
  await runCommand(page, 'Evenpart: Pin, Keep Together or Keep Apart', 'Keep Together');
  await expect.poll(() => preview.read()).toContain('@together a3, a4');
  await expectLabel('Differs from the saved file');
  expect(await preview.partOf('a3')).toBe(await preview.partOf('a4'));
  await preview.find('d4');
  expect(await preview.textOf('.strip p')).toContain('South East');
});

test('a plan that differs from the saved one survives a new slack and a reload', async () => {
  await preview.open('reload.graph');
  await preview.typeAtEnd('@pin a4 3\n');
  await expectLabel('Differs from the saved file');
  await runCommand(page, 'Evenpart: Set Rule', '@slack');
  await answerWhenAsked(page, '', '0.3');
  await expect.poll(() => preview.read()).toContain('@slack 0.3');
  await preview.settled();
  const corners = async () => [await preview.partOf('b2'), await preview.partOf('f1'), await preview.partOf('f6')];
  const before = await corners();
  expect(before.slice(1)).toEqual([1, 0]);
  await reloadWindow(page);
  await preview.settled();
  await expectLabel('Differs from the saved file');
  expect(await corners()).toEqual(before);
});

test('Another Plan gives a different picture, and the user can go back', async () => {
  await preview.open('another.graph');
  const first = await preview.pixels();
  await runCommand(page, 'Evenpart: Another Plan');
  await expect.poll(() => preview.pixels()).not.toBe(first);
  await preview.settled();
  await runCommand(page, 'Evenpart: Back to the Previous Plan');
  await expect.poll(() => preview.pixels()).toBe(first);
});

const planRow = (name) => page.locator('.part.sidebar').getByRole('treeitem', { name });
const rowOnScreen = () =>
  planRow(/, on screen,/)
    .locator('.label-name')
    .innerText();

test('a painted plan and its history are there when the file is opened again', async () => {
  await preview.open('closed.graph');
  await preview.typeAtEnd('@pin a4 3\n');
  await expectLabel('Differs from the saved file');
  await expect.poll(() => preview.read()).toContain('@pin a4 3');
  const mine = await preview.pixels();
  await preview.openText('empty.graph');
  await preview.open('closed.graph');
  await expect.poll(() => preview.pixels()).toBe(mine);
  await runCommand(page, 'Evenpart: Back to the Previous Plan');
  await expectLabel('Breaks a rule');
  await runCommand(page, 'Evenpart: Forward to the Next Plan');
  await expect.poll(() => preview.pixels()).toBe(mine);
});

test('the Plans view shows, names, compares and deletes plans', async () => {
  await preview.open('listed.graph');
  await page.locator('.codelens-decoration a', { hasText: 'Plans' }).click();
  await preview.typeAtEnd('@pin a4 3\n');
  await expect.poll(rowOnScreen).toBe('Plan 2, painted');
  await planRow(/^Plan 2/).hover();
  await planRow(/^Plan 2/)
    .getByRole('button', { name: 'Name the Plan' })
    .click();
  await answerWhenAsked(page, 'kept for good', '<b>Mine');
  await expect.poll(rowOnScreen).toBe('<b>Mine');

  await planRow(/^Plan 1/)
    .locator('.label-name')
    .click();
  await expectLabel('Breaks a rule');
  await planRow(/^<b>Mine/)
    .locator('.label-name')
    .click({ modifiers: ['ControlOrMeta'] });
  await planRow(/^<b>Mine/)
    .getByRole('button', { name: 'Compare Plans' })
    .click();
  await expect.poll(() => preview.textOf('.compared')).toMatch(/Plan 1, saved[^]*<b>Mine/);
  await takeShot(page, 'plans');

  await planRow(/^<b>Mine/)
    .locator('.label-name')
    .click();
  await expect.poll(rowOnScreen).toBe('<b>Mine');
  await pickFromMenu(page, planRow(/^<b>Mine/), 'Delete from the History');
  await inDialog('Delete');
  await expect.poll(rowOnScreen).toMatch(/^Plan 1/);
  expect(await planRow(/Mine/).count()).toBe(0);
  await runCommand(page, 'View: Show Explorer');
});

test('a renamed graph keeps its plan, and the files beside it are offered a move', async () => {
  await preview.open('old.graph');
  await page.locator('.explorer-item', { hasText: /^old\.graph$/ }).click();
  await page.keyboard.press('F2');
  await page.locator('.explorer-item input').fill('new.graph');
  await page.keyboard.press('Enter');
  await expect.poll(() => textOf('.notifications-toasts')).toMatch(/old\.xyz, old\.data\.csv and old\.graph\.part\.2/);
  await expect.poll(statusBar).toContain('2 parts, size 3');
  await takeShot(page, 'renamed');
  await inNotice('Move');
  await expect.poll(() => preview.read('new.graph')).toContain('@data new.data.csv');
  await expect.poll(() => fs.readdirSync(rig.ws).filter((name) => name.startsWith('old'))).toEqual([]);
  await expectLabel('Saved');
});

test('Save As keeps the plan, and offers to copy the files beside the graph', async () => {
  await preview.openText('copied.graph');
  await expect.poll(statusBar).toContain('Saved');
  await runCommand(page, 'File: Save As');
  await expect.poll(() => page.locator('.quick-input-box input').inputValue()).toContain('copied.graph');
  await answer(page, path.join(rig.ws, 'copy.graph'));
  await inNotice('Copy');
  await expect.poll(() => preview.read('copy.graph.part.4')).toBe(SQUARES);
  await expect.poll(statusBar).toMatch(/Saved$/m);
  expect(preview.read('copied.graph.part.4')).toBe(SQUARES);
});

test('Rename merges a typo into the vertex that was meant, after asking', async () => {
  await preview.openText('typo.graph');
  await expect.poll(statusBar).toContain('2 parts');
  await page.locator('.view-line', { hasText: /^harbor/ }).click({ position: { x: 15, y: 8 } });
  await page.keyboard.press('F2');
  await page.locator('.rename-box input:focus').fill('harbour');
  await page.keyboard.press('Enter');
  await inDialog('Merge');
  await expect.poll(() => preview.read()).toContain('harbour -- d');
});

test('an empty file is not an error', async () => {
  await preview.openText('empty.graph');
  await expect.poll(() => textOf('.codelens-decoration')).toContain('Type an edge');
  expect(await statusBar()).not.toContain('Error');
  expect(await page.locator('.squiggly-error, .squiggly-info').count()).toBe(0);
});

test('Set Rule states a tolerance, and one that cannot be met shows the nearest plan as outside it', async () => {
  await preview.open('hub.graph');
  await runCommand(page, 'Evenpart: Set Rule');
  await page.locator('.quick-input-title', { hasText: 'Set Rule' }).waitFor();
  await takeShot(page, 'set-rule');
  await pick(page, '@tolerance');
  await answerWhenAsked(page, 'how far each size', '1');
  await expectLabel('Outside the limits');
  await takeShot(page, 'outside');
});

test('an island is linked from the palette', async () => {
  await preview.openText('island.graph');
  await expect.poll(statusBar).toContain('size 21');
  await page.locator('.squiggly-warning').waitFor();
  await runCommand(page, 'Evenpart: Add or Delete Vertices and Edges', 'Link All Islands');
  await expect.poll(statusBar).toMatch(/size 1[12],/);
});
