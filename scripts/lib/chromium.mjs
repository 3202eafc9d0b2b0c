// The browser that the tests drive code-server with.
import fs from 'node:fs';
import path from 'node:path';
import { findProgram, root, run } from './project.mjs';

const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
];

async function findChromium() {
  const { chromium } = await import('playwright-core');
  const onPath = findProgram('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable');
  const places = [process.env.EVENPART_CHROMIUM, onPath, ...USUAL_PLACES, chromium.executablePath()];
  return places.find((file) => file && fs.existsSync(file)) ?? null;
}

/** Gives the path of a Chromium, installing one if there is none. */
export async function installChromium() {
  const found = await findChromium();
  if (found) return found;
  console.log('Installing Chromium...');
  if (process.getuid?.() === 0 && findProgram('apt-get')) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    const apt = (...args) =>
      run('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=300', '-o', 'Acquire::Retries=5', ...args], { env });
    apt('update');
    apt('install', '-y', '--no-install-recommends', 'chromium', 'fonts-dejavu-core');
  } else {
    run(process.execPath, [
      path.join(root, 'node_modules/playwright-core/cli.js'),
      'install',
      '--no-shell',
      'chromium',
    ]);
  }
  const installed = await findChromium();
  if (!installed) throw new Error('Chromium could not be installed. Set EVENPART_CHROMIUM to the path of one.');
  return installed;
}
