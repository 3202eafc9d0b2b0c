// The installed extension in real VS Code, on a large mesh. Usage: node scripts/bench/editor.mjs [FOLDER]
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { runCommand, start } from '../../test/support/rig.mjs';
import { packageExtension } from '../package.mjs';
import { meshFile } from './lib/graphs.mjs';
import { median, printFigures } from './lib/report.mjs';
import { scratch } from './lib/scratch.mjs';

const ACTIVATIONS = 5;
const TIMEOUT_SECONDS = 300;

const probe = path.join(scratch, 'probe');
const manifest = { name: 'probe', publisher: 'bench', version: '1.0.0', engines: { vscode: '^1.100.0' } };
fs.mkdirSync(probe);
fs.copyFileSync(new URL('editorProbe.cjs', import.meta.url), path.join(probe, 'main.js'));
fs.writeFileSync(
  path.join(probe, 'package.json'),
  JSON.stringify({ ...manifest, main: 'main.js', activationEvents: ['onStartupFinished'] }),
);

const { log } = console;
// vsce lists the package's files, and only the table belongs on stdout.
console.log = () => undefined;
const vsix = await packageExtension({ out: path.join(scratch, 'evenpart.vsix') });
console.log = log;

const mesh = meshFile('mdual', 260_000);
// The name keeps the extension asleep until the probe wakes it.
const files = { 'mesh.txt': fs.readFileSync(mesh) };
// The built-in merge-conflict extension shares the host, and reads the whole text after every key.
const settings = {
  'files.autoSave': 'off',
  'merge-conflict.codeLens.enabled': false,
  'merge-conflict.decorators.enabled': false,
};
const { url, workspaceUrl, ws, page, stop } = await start({
  vsix,
  files,
  settings,
  open: false,
});

/** Loads a fresh window, in which the probe does that task. */
async function measure(task) {
  const answer = path.join(ws, 'answer.json');
  fs.rmSync(answer, { force: true });
  fs.writeFileSync(path.join(ws, 'task'), task);
  const payload = [['extensionDevelopmentPath', `vscode-remote://${new URL(url).host}${probe}`]];
  await page.goto(`${workspaceUrl}&payload=${encodeURIComponent(JSON.stringify(payload))}`);
  for (let second = 0; second < TIMEOUT_SECONDS && !fs.existsSync(answer); second++) await setTimeout(1000);
  const { value, error } = JSON.parse(fs.readFileSync(answer, 'utf8'));
  if (error) throw new Error(error);
  return value;
}

/** VS Code's own figure: loading the code, and running `activate`. */
async function activationTime() {
  await measure('activation');
  await runCommand(page, 'Developer: Show Running Extensions');
  const row = page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Evenpart' });
  const milliseconds = Number(/(\d+)\s*ms/.exec(await row.locator('.activation-time').innerText())[1]);
  await runCommand(page, 'View: Close All Editors');
  return milliseconds;
}

try {
  const activations = [];
  for (let run = 0; run < ACTIVATIONS; run++) activations.push(await activationTime());
  const { blocked, hovers, firstResult, ownCosts } = await measure('mesh');
  const name = path.basename(mesh, '.graph');
  const row = (what, milliseconds) => [what, `${milliseconds.toFixed(1)} ms`];
  const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
  printFigures([
    row(`activation, median of ${ACTIVATIONS} windows`, median(activations)),
    ...Object.entries(hovers).flatMap(([when, times]) => [
      row(`hover on ${name} ${when}, median`, median(times)),
      row(`hover on ${name} ${when}, 95th percentile`, percentile(times, 0.95)),
    ]),
    ...Object.entries(blocked).map(([what, figure]) => row(`longest block of the host: ${what}`, figure)),
    ...Object.entries(ownCosts).map(([what, figure]) => row(`VS Code's own block, in plain text: ${what}`, figure)),
    [`first result on ${name}`, `${(firstResult / 1000).toFixed(1)} s`],
  ]);
} finally {
  await stop();
}
