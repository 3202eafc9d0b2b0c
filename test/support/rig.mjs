// A scratch VS Code (code-server on loopback) and a headless Chromium on it, with helpers that act as a user does.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { installChromium } from '../../scripts/lib/chromium.mjs';
import { startCodeServer } from '../../scripts/lib/codeServer.mjs';
import { copyTree } from '../../scripts/lib/project.mjs';

export const TIMEOUT_MS = 90_000;
const BROWSER_ARGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // The browser can reach nothing but loopback.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

const RIG_SETTINGS = {
  'security.workspace.trust.startupPrompt': 'never',
  // When the palette closes, VS Code gives a webview the focus back by a message. On a busy machine that arrives
  // after the next question has opened, and would close it.
  'workbench.quickOpen.closeOnFocusLost': false,
};

export async function launchBrowser() {
  return chromium.launch({ executablePath: await installChromium(), args: BROWSER_ARGS });
}

/**
 * The workspace `ws` is a copy of the folder `fixtures`, plus `files` (name to content). `restricted` leaves it
 * untrusted. With `open: false` the page stays blank, for the caller to load `workspaceUrl`.
 */
export async function start({
  vsix,
  fixtures,
  files = {},
  settings = {},
  folderName = 'workspace',
  restricted = false,
  viewport = { width: 1300, height: 750 },
  deviceScaleFactor = 1,
  open = true,
} = {}) {
  const profile = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-rig-')));
  const ws = path.join(profile, folderName);
  fs.mkdirSync(ws);
  if (fixtures) copyTree(fixtures, ws);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(ws, name)), { recursive: true });
    fs.writeFileSync(path.join(ws, name), content);
  }

  let server, browser;
  const stop = async () => {
    await browser?.close();
    server?.stop();
    if (!process.env.EVENPART_KEEP) fs.rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    server = await startCodeServer({
      profile,
      vsix,
      settings: { ...RIG_SETTINGS, ...settings },
      args: restricted ? [] : ['--disable-workspace-trust'],
    });
    browser = await launchBrowser();
    const page = await browser.newPage({ viewport, deviceScaleFactor });
    page.setDefaultTimeout(TIMEOUT_MS);
    const workspaceUrl = `${server.url}/?folder=${encodeURIComponent(ws)}`;
    if (open) {
      await page.goto(workspaceUrl);
      await workbenchReady(page);
    }
    return { url: server.url, workspaceUrl, serverPid: server.pid, ws, page, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

export async function workbenchReady(page) {
  await page.locator('.monaco-workbench .part.statusbar .statusbar-item').first().waitFor({ state: 'attached' });
  await page.locator('.monaco-workbench .part.editor').waitFor();
}

export async function reloadWindow(page) {
  await Promise.all([page.waitForEvent('load'), runCommand(page, 'Developer: Reload Window')]);
  await workbenchReady(page);
}

/** Types into the quick input that is open and takes the row that holds `label`. */
export async function pick(page, label, typed = label) {
  await page.locator('.quick-input-box input').fill(typed);
  await quickRow(page, label).click();
}

/** Answers the input box that is open. */
export async function answer(page, text) {
  const input = page.locator('.quick-input-box input');
  await input.fill(text);
  await input.press('Enter');
}

/** The same for one of several questions in a row. Without a text, it takes the default. */
export async function answerWhenAsked(page, question, text) {
  await page.locator('.quick-input-message:visible', { hasText: question }).waitFor();
  await (text === undefined ? page.locator('.quick-input-box input').press('Enter') : answer(page, text));
}

/** Takes the name that a save dialog proposes, once it ends so. */
export async function acceptFileName(page, ending) {
  await page.waitForFunction(
    (text) => globalThis.document.querySelector('.quick-input-box input').value.endsWith(text),
    ending,
  );
  await page.locator('.quick-input-widget').getByRole('button', { name: 'OK', exact: true }).click();
}

/** `title` is as the palette shows it, such as "Evenpart: Open Preview". `choice` answers one that asks which is meant. */
export async function runCommand(page, title, choice) {
  await quickOpen(page, `>${title}`, title);
  if (choice === undefined) return;
  await page.locator('.quick-input-title:visible').waitFor();
  await pick(page, choice);
}

/**
 * Right-clicks `target` and takes an item of its menu. The menu is opened again until the item has the focus: one that
 * opens before VS Code has read the extensions never gains their items, and any change of focus closes it.
 */
export async function pickFromMenu(page, target, name) {
  const item = page.getByRole('menuitem', { name });
  await untilItWorks(page, async (timeout) => {
    await target.click({ button: 'right', timeout });
    await item.hover({ timeout });
    await item.and(page.locator(':focus')).waitFor({ timeout });
  });
  await page.keyboard.press('Enter');
}

/** `name` is relative to the workspace. */
export async function openFile(page, name) {
  const label = path.basename(name);
  await quickOpen(page, name, label);
  await page.locator('.editor-group-container.active .tab.active', { hasText: label }).waitFor();
  await page.locator('.editor-group-container.active .view-line').first().waitFor();
}

/** The text of all that the selector matches, with plain spaces. */
export async function readText(page, selector) {
  return (await page.locator(selector).allInnerTexts()).join('\n').replaceAll('\u00a0', ' ');
}

/** Only if EVENPART_SHOTS names a folder for it. */
export async function takeShot(page, name, clip) {
  const folder = process.env.EVENPART_SHOTS;
  if (folder) await page.screenshot({ path: path.join(folder, `${name}.png`), clip });
}

export function previewFrame(page) {
  return page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
}

function quickRow(page, label) {
  const rows = page.locator('.quick-input-list .monaco-list-row:visible');
  const escaped = label.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return rows
    .filter({ has: page.locator('.label-name', { hasText: new RegExp(`^\\s*${escaped}(\\.\\.\\.|…)?$`) }) })
    .first();
}

/** The list is not refreshed when a command or a file arrives late, so it is opened again until the row is there. */
async function quickOpen(page, typed, label) {
  await untilItWorks(page, async (timeout) => {
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(typed, { timeout });
    await quickRow(page, label).waitFor({ timeout });
  });
  await quickRow(page, label).click();
}

/** Gives `attempt` ever longer, and closes whatever it left open in between. */
async function untilItWorks(page, attempt) {
  const deadline = Date.now() + TIMEOUT_MS;
  for (let timeout = 2000; ; timeout += 1000) {
    try {
      return await attempt(timeout);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await page.keyboard.press('Escape');
    }
  }
}
