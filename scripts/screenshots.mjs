// Takes the pictures of docs/preview.md in real VS Code. Usage: node scripts/screenshots.mjs
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gridText, PreviewDriver, SETTINGS } from '../test/e2e/previewDriver.mjs';
import { pick, runCommand, start } from '../test/support/rig.mjs';
import { build } from './build.mjs';
import { root, run } from './lib/project.mjs';
import { packageExtension } from './package.mjs';

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-shots-'));
await build({ out: scratch, targets: ['cli', 'importers'] });
const { page, ws, stop } = await start({
  vsix: await packageExtension({ out: path.join(scratch, 'evenpart.vsix') }),
  fixtures: path.join(root, 'examples'),
  settings: { ...SETTINGS, 'editor.minimap.enabled': false },
  files: { 'grid.graph': gridText(5, 6, 4) },
  folderName: 'Evenpart',
  viewport: { width: 1350, height: 810 },
});
const preview = new PreviewDriver({ page, ws });

async function take(name) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1500);
  await page.screenshot({ path: path.join(root, 'media', 'screenshots', `${name}.png`) });
}

try {
  const rules = ['-k', '5', '--tolerance', '5', '--weight', 'POPULATION', '--id', 'NAME'];
  run(process.execPath, [path.join(scratch, 'cli.js'), 'convert', 'states.zip', 'states.graph', ...rules], { cwd: ws });
  await runCommand(page, 'View: Toggle Primary Side Bar Visibility');

  await preview.open('hub.graph');
  await preview.button('Why not better?').click();
  await take('certificate');

  await preview.open('grid.graph');
  await runCommand(page, 'Evenpart: Step Through Algorithm');
  await pick(page, 'A Poor Partition');
  await preview.button('Next Step').click();
  await take('steps');

  await preview.open('states.graph');
  await take('map');
  await preview.button('View').click();
  const shading = preview.frame.getByRole('combobox', { name: 'Shade by' });
  await shading.selectOption('POPULATION');
  await preview.button('View').click();
  await take('shaded');
  await preview.button('View').click();
  await shading.selectOption({ index: 0 });
  await preview.button('View').click();

  const part = await preview.partOf('Oregon');
  const stroke = await preview.findAll('Colorado', 'Kansas', 'Missouri', 'Illinois');
  await preview.button('Brush').click();
  await preview.button(`Paint into part ${part}`).click();
  await preview.drag(...stroke);
  await preview.button('Accept').waitFor({ timeout: 20_000 });
  await take('paint');
} finally {
  await stop();
  fs.rmSync(scratch, { recursive: true, force: true });
}
