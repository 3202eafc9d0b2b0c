// Prepares the Playwright tests, which read the package's path with inject('vsix').
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { installChromium } from '../../scripts/lib/chromium.mjs';
import { installCodeServer } from '../../scripts/lib/codeServer.mjs';
import { packageExtension } from '../../scripts/package.mjs';

export default async function setup(project) {
  await installCodeServer();
  await installChromium();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-vsix-'));
  const vsix = process.env.EVENPART_VSIX ?? (await packageExtension({ out: path.join(folder, 'evenpart.vsix') }));
  project.provide('vsix', path.resolve(vsix));
  return () => fs.rmSync(folder, { recursive: true, force: true });
}
