import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { launchBrowser, readText, TIMEOUT_MS, workbenchReady } from '../support/rig.mjs';
import { PreviewDriver } from './previewDriver.mjs';

/** Runs `npm start` until the test ends, and gives the address and the password that it prints. */
function npmStart(cwd) {
  const env = { ...process.env, EVENPART_VSCODE: 'code-server' };
  const npm = spawn('npm', ['start'], { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const ended = new Promise((resolve) => npm.once('close', resolve));
  onTestFinished(async () => {
    if (npm.exitCode === null) process.kill(-npm.pid, 'SIGINT');
    await ended;
    fs.rmSync(cwd, { recursive: true, force: true, maxRetries: 5 });
  });
  return new Promise((resolve, reject) => {
    let said = '';
    const read = (chunk) => {
      said += chunk;
      const printed = /Address: +(?<address>\S+)\s+Password: (?<password>\S+)\s/.exec(said);
      if (printed) resolve(printed.groups);
    };
    npm.stdout.on('data', read);
    npm.stderr.on('data', read);
    void ended.then(() => reject(new Error(`npm start ended:\n${said}`)));
  });
}

it('opens VS Code from a fresh clone, and draws an example there', { timeout: 900_000 }, async () => {
  const clone = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-clone-'));
  execFileSync('git', ['clone', '--quiet', root, clone]);
  const { address, password } = await npmStart(clone);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(TIMEOUT_MS);
  await page.goto(address);
  await page.locator('input[type=password]').fill(password);
  await page.keyboard.press('Enter');
  await workbenchReady(page);

  const preview = new PreviewDriver({ page, ws: path.join(clone, 'examples') });
  await preview.open('us-states.graph');
  expect(await preview.frame.locator('canvas[aria-label]').getAttribute('aria-label')).toMatch(/ in 4 /);
  await expect.poll(() => readText(page, '.statusbar')).toMatch(/4 parts/);
});
