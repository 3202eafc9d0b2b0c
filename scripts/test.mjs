// Installs what is missing and runs the tests. Usage: node scripts/test.mjs [unit] [editor] [e2e] [windows]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { HAS_CODE_SERVER } from './lib/codeServer.mjs';
import { installDependencies, readJson, root } from './lib/project.mjs';

const SUITES = {
  unit: () => runVitest('unit'),
  editor: async () => (await import('./lib/editorSuite.mjs')).runEditorSuite(),
  e2e: () =>
    HAS_CODE_SERVER ? runVitest('e2e') : skip('The Playwright tests need code-server: on Windows, run them in WSL.'),
  async windows() {
    const { runWindowsSuite, windowsSuiteObstacle } = await import('./lib/windowsSuite.mjs');
    const obstacle = windowsSuiteObstacle();
    return obstacle ? skip(`The Windows tests are skipped: ${obstacle}.`) : runWindowsSuite();
  },
};

function skip(reason) {
  console.log(reason);
  return { passed: 0, failed: 0, skipped: 1 };
}

function runVitest(project) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-report-'));
  const file = path.join(folder, 'report.json');
  try {
    const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${file}`];
    const args = ['node_modules/vitest/vitest.mjs', 'run', '--project', project, ...reporters];
    const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
    const report = readJson(file);
    return {
      passed: report.numPassedTests,
      // A file that does not load, or an unhandled error, fails the run without failing a test.
      failed: Math.max(report.numFailedTests, status === 0 ? 0 : 1),
      skipped: report.numPendingTests,
    };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
if (!names.every((name) => Object.hasOwn(SUITES, name))) {
  console.error(`Choose the suites from: ${Object.keys(SUITES).join(', ')}.`);
  process.exit(2);
}

installDependencies();
const describe = ({ passed, failed, skipped }) => `${passed} passed, ${failed} failed, ${skipped} skipped`;
const total = { passed: 0, failed: 0, skipped: 0 };
const lines = [];
for (const name of names) {
  let counts = { passed: 0, failed: 1, skipped: 0 };
  try {
    counts = await SUITES[name]();
  } catch (error) {
    console.error(error);
  }
  for (const key of Object.keys(total)) total[key] += counts[key];
  lines.push(`${name.padEnd(8)}${describe(counts)}`);
}
console.log(`\n${lines.join('\n')}\n${'total'.padEnd(8)}${describe(total)}`);
process.exitCode = total.failed > 0 ? 1 : 0;
