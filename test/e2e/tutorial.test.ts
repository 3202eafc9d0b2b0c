// The steps of docs/tutorial.md. EVENPART_SHOTS names a folder for its pictures and the README's.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import {
  acceptFileName,
  answerWhenAsked,
  pick,
  pickFromMenu,
  readText,
  runCommand,
  start,
  takeShot,
} from '../support/rig.mjs';
import { PreviewDriver, SETTINGS } from './previewDriver.mjs';

let rig, page, preview;

beforeAll(async () => {
  rig = await start({
    vsix: inject('vsix'),
    files: { 'states.zip': fs.readFileSync(path.join(root, 'examples/states.zip')) },
    settings: {
      ...SETTINGS,
      'editor.minimap.enabled': false,
      'breadcrumbs.enabled': false,
      'window.title': 'Evenpart',
      'workbench.colorTheme': 'Default Dark Modern',
    },
    viewport: { width: 1500, height: 860 },
  });
  page = rig.page;
  preview = new PreviewDriver(rig);
});
afterAll(() => rig?.stop());

const statusBar = () => readText(page, '.part.statusbar');
const question = (title) => page.locator('.quick-input-title', { hasText: title }).waitFor();

test('a zipped shapefile becomes a solved map and an exported plan', async () => {
  await pickFromMenu(page, page.locator('.explorer-item', { hasText: 'states.zip' }), 'Import Graph');
  await question('weight');
  await takeShot(page, 'import', { x: 0, y: 0, width: 1100, height: 220 });
  await pick(page, 'POPULATION');
  await question('names the vertices');
  await pick(page, 'NAME');
  await answerWhenAsked(page, 'How many parts?', '4');
  await answerWhenAsked(page, 'By how many percent', '1');
  await acceptFileName(page, 'states.graph');
  await preview.settled();
  await expect.poll(statusBar).toContain('4 parts within 1%');
  preview.file = 'states.graph';
  await runCommand(page, 'View: Toggle Primary Side Bar Visibility');
  await runCommand(page, 'Notifications: Clear All Notifications');
  await preview.drawn();
  await takeShot(page, 'editor');

  // Step 3 leaves a pin and a name in the text.
  const part = await preview.partOf('New York');
  await preview.typeAtEnd(`@pin "New York" ${part}\n@part ${part} Mine\n`);
  await expect.poll(async () => (await preview.bars()).join()).toContain('Mine');
  await preview.settled();
  await expect.poll(() => preview.read()).toContain('Mine');
  const text = preview.read();
  await page.keyboard.press('ControlOrMeta+Home');

  await runCommand(page, 'Evenpart: Show or Verify a Plan', 'REGION');
  await expect.poll(() => preview.textOf('.plan')).toBe('Outside the limits');
  await expect.poll(async () => (await preview.bars()).join()).toContain('Midwest');
  await expect.poll(statusBar).toMatch(/Move \d+ vertices\?/);
  const lenses = () => page.locator('.codelens-decoration').first().innerText();
  await expect.poll(lenses).toMatch(/Move\s\d+\svertices\?/);
  expect(await lenses()).not.toContain('optimal');
  await runCommand(page, 'Notifications: Clear All Notifications');
  await page.locator('.codelens-decoration a', { hasText: 'Plans' }).click();
  await page.getByRole('treeitem', { name: /REGION, on screen/ }).waitFor();
  await preview.drawn();
  await takeShot(page, 'column');

  await runCommand(page, 'Evenpart: Back to the Previous Plan');
  await expect.poll(statusBar).toContain('4 parts within 1%');
  expect(preview.read()).toBe(text);

  const exported = async (format, name) => {
    await runCommand(page, 'Evenpart: Export Partition', format);
    await acceptFileName(page, name);
    await expect.poll(() => preview.read(name)).not.toBeNull();
    return preview.read(name);
  };
  const { features } = JSON.parse(await exported('GeoJSON map', 'states-4-parts.geojson'));
  const states = features.map(({ properties }) => properties);
  expect(states).toHaveLength(49);
  expect(states.find(({ NAME }) => NAME === 'New York')).toMatchObject({ part, part_name: 'Mine' });
  expect(states.find(({ NAME }) => NAME === 'Kansas').part).toBe(await preview.partOf('Kansas'));
  expect(states.filter(({ part_name, REGION }) => part_name === REGION)).toEqual([]);
  const report = await exported('HTML report, to read or to print', 'states-4-parts-report.html');
  expect([report.includes('Mine'), report.includes('Midwest')]).toEqual([true, false]);
});
