// Runs the mocha suite of test/editor/ in real VS Code: the desktop one where it can be had, else code-server.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { format, stripVTControlCharacters } from 'node:util';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import * as esbuild from 'esbuild';
import { start } from '../../test/support/rig.mjs';
import { stageExtension } from '../package.mjs';
import { desktopLaunch } from './desktop.mjs';
import { root } from './project.mjs';

const SUITE_TIMEOUT_MS = 15 * 60_000;
/** A space and an accent, as in real people's paths. */
const FOLDER_NAME = 'mes données';
const MOCHA_COUNT = /^\s*(\d+) (passing|failing|pending)\b/gm;
const WORKBENCH_NOISE =
  /^(Resolv(ing|ed) connection token|Creating a socket|Ignoring fetching|Updating additional|\[Service Worker\]|ChatSessionStore|Creation of workbench)/;

/** Gives mocha's counts. A crash counts as a failure, because a killed extension host ends the run with code 0. */
export async function runEditorSuite() {
  // VS Code puts a socket in its profile, and macOS allows a socket's path only 103 characters.
  const temporary = process.platform === 'darwin' ? '/tmp' : os.tmpdir();
  const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(temporary, 'evenpart-editor-')));
  const counts = { passing: 0, failing: 0, pending: 0 };
  // test-electron copies VS Code's output to ours and offers no other way to read it.
  const { write } = process.stdout;
  process.stdout.write = (chunk, ...rest) => {
    for (const [, count, kind] of stripVTControlCharacters(String(chunk)).matchAll(MOCHA_COUNT))
      counts[kind] = Number(count);
    return write.call(process.stdout, chunk, ...rest);
  };
  try {
    const extension = path.join(scratch, 'extension');
    const suite = path.join(extension, 'suite.js');
    await stageExtension(extension, { debug: true });
    await bundleSuite(suite);
    const desktop = await desktopVSCode();
    console.log(`The editor suite runs in ${desktop ?? 'code-server'}.`);
    const code = await (desktop
      ? runOnDesktop({ desktop, scratch, extension, suite })
      : runInCodeServer({ extension, suite }));
    const crashed = code !== 0 || counts.passing === 0;
    return { passed: counts.passing, failed: Math.max(counts.failing, crashed ? 1 : 0), skipped: counts.pending };
  } finally {
    process.stdout.write = write;
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function bundleSuite(outfile) {
  await esbuild.build({
    entryPoints: [path.join(root, 'test/editor/index.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    sourcemap: 'inline',
    external: ['vscode', 'mocha'],
  });
  const modules = path.join(path.dirname(outfile), 'node_modules');
  fs.mkdirSync(modules);
  fs.symlinkSync(path.join(root, 'node_modules/mocha'), path.join(modules, 'mocha'), 'junction');
}

/** The path of a desktop VS Code, or null where it has no screen or cannot be downloaded. */
async function desktopVSCode() {
  const { EVENPART_VSCODE: chosen, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (chosen) return chosen === 'code-server' ? null : chosen;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return null;
  try {
    return await downloadAndUnzipVSCode({ cachePath: path.join(root, '.vscode-test'), timeout: 5000 });
  } catch (error) {
    console.log(`Desktop VS Code could not be downloaded: ${error.message}`);
    return null;
  }
}

async function runOnDesktop({ desktop, scratch, extension, suite }) {
  const workspace = path.join(scratch, FOLDER_NAME);
  fs.mkdirSync(workspace);
  return runTests(desktopLaunch({ executable: desktop, extension, suite, workspace, profile: scratch })).catch(() => 1);
}

async function runInCodeServer({ extension, suite }) {
  const { url, workspaceUrl, page, stop } = await start({ open: false, folderName: FOLDER_NAME });
  try {
    let finish;
    const finished = new Promise((resolve) => (finish = resolve));
    // In test mode the workbench calls these two globals.
    await page.exposeFunction('codeAutomationExit', finish);
    await page.exposeFunction('codeAutomationLog', (_level, args) => {
      const text = format(...args);
      if (!WORKBENCH_NOISE.test(text)) console.log(text);
    });
    // A rejected run() is reported only on the browser's console.
    page.on('console', (message) => {
      const isOurs = !message.location().url.includes('/vsda') && !message.text().startsWith('%c');
      if (message.type() === 'error' && isOurs) console.error(message.text());
    });
    const timeout = setTimeout(() => {
      console.error('The editor suite timed out.');
      finish(1);
    }, SUITE_TIMEOUT_MS).unref();
    const remote = (file) => `vscode-remote://${new URL(url).host}${file}`;
    const payload = [
      ['extensionDevelopmentPath', remote(extension)],
      ['extensionTestsPath', remote(suite)],
    ];
    await page.goto(`${workspaceUrl}&payload=${encodeURIComponent(JSON.stringify(payload))}`);
    return await finished.finally(() => clearTimeout(timeout));
  } finally {
    await stop();
  }
}
