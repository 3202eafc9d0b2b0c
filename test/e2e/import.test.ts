// Import Graph, as a user goes through its questions.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import {
  acceptFileName,
  answer,
  answerWhenAsked,
  pick,
  readText,
  runCommand,
  start,
  takeShot,
} from '../support/rig.mjs';

const MAP = fs.readFileSync(path.join(root, 'test/fixtures/inputs/row.geojson'), 'utf8');
const voters = (elm) => `town,voters\nAsh,10\nBirch,10\nCedar,10\nElm,${elm}\n`;
const files = {
  'row.geojson': MAP,
  'gaps.geojson': MAP.replace('[10.01,50.01],[10.0,50.01]', '[10.0099999,50.01],[10.0,50.01]'),
  'voters.csv': voters(10),
  'sites.csv': 'site,phi,lambda\nAsh,41.1,-93.1\nBirch,41.12,-93.31\nCedar,41.33,-93.12\nElm,41.35,-93.34\n',
};

let rig, page;
beforeAll(async () => {
  rig = await start({ vsix: inject('vsix'), files });
  ({ page } = rig);
});
afterAll(() => rig?.stop());

const at = (name) => path.join(rig.ws, name);
const asked = (title) => page.locator('.quick-input-title:visible', { hasText: title }).waitFor();
const notices = () => readText(page, '.notifications-toasts');
const statusBar = () => readText(page, '.part.statusbar');

async function giveFile(title, name) {
  await asked(title);
  await page.locator('.quick-input-list .monaco-list-row', { hasText: '.csv' }).first().waitFor();
  await answer(page, at(name));
}

async function startImport(name) {
  await runCommand(page, 'Notifications: Clear All Notifications');
  await runCommand(page, 'Evenpart: Import Graph');
  await giveFile('Import Graph', name);
}

async function finishImport(name, tolerance) {
  await answerWhenAsked(page, 'How many parts?', '2');
  await answerWhenAsked(page, 'By how many percent', tolerance);
  await acceptFileName(page, name);
  await expect.poll(notices).toContain('Imported 4 vertices');
}

test('columns of unknown titles are asked about, with their first rows in view', async () => {
  await startImport('sites.csv');
  await asked('What does each row');
  expect(await readText(page, '.quick-input-list')).toContain('-93.1, 41.1');
  await takeShot(page, 'import-rows');
  await pick(page, 'A Point at x = lambda, y = phi');
  await asked('weight');
  await pick(page, 'No Weights');
  await finishImport('sites.graph', '');
  expect(fs.readFileSync(at('sites.graph'), 'utf8')).toContain('Ash at=-93.1,41.1');
});

test("the user's table stays live, and a bad cell is named", async () => {
  await startImport('row.geojson');
  await asked('weight');
  await pick(page, 'From a Table');
  await giveFile('Join a Table', 'voters.csv');
  await asked('weight');
  await takeShot(page, 'import-weight');
  await pick(page, 'voters');
  await asked('names the vertices');
  await pick(page, 'GEOID');
  await finishImport('row.graph', '5');
  expect(fs.readFileSync(at('row.graph'), 'utf8')).toMatch(/@objective compactness[^]*@data voters.csv town/);
  await expect.poll(statusBar).toContain('2 parts');
  await takeShot(page, 'import-done');
  fs.writeFileSync(at('voters.csv'), voters('n/a'));
  await runCommand(page, 'View: Toggle Problems');
  await expect.poll(() => readText(page, '.markers-panel')).toContain('"n/a" for "voters", on line 5 of voters.csv');
  await takeShot(page, 'import-cell');
});

test('a note offers its option as an action, which imports again', async () => {
  await startImport('gaps.geojson');
  await asked('weight');
  await pick(page, 'pop');
  await asked('names the vertices');
  await pick(page, 'GEOID');
  await finishImport('gaps.graph', '');
  expect(await notices()).not.toContain('--');
  await takeShot(page, 'import-action');
  await page.getByRole('button', { name: 'Set Snapping Distance' }).click();
  await asked('Within how many metres');
  await answer(page, '2');
  await expect.poll(notices).toMatch(/^(?![^]*snapping distance was)[^]*Imported 4 vertices/);
});
