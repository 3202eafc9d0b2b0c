import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { npm, readJson, root, run } from '../../scripts/lib/project.mjs';
import { packageExtension, stageExtension } from '../../scripts/package.mjs';

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-install-'));
const stage = path.join(scratch, 'stage');
const manifest = readJson(root, 'package.json');

beforeAll(() => stageExtension(stage));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

test('the extension holds all that runs and nothing else, in under 2 MB', async () => {
  const { listFiles, PackageManager } = await import('@vscode/vsce');
  const files = await listFiles({ cwd: stage, packageManager: PackageManager.None });
  const named = JSON.stringify(manifest).match(/(?<="(\.\/)?)(media\/[^"]+|dist\/extension\.js)/g);
  expect(files).toEqual(expect.arrayContaining([...named, 'dist/worker.js', 'dist/importers.js', 'dist/webview.js']));
  const allowed =
    /^(package\.json|README\.md|dist\/(?!cli)\w+\.js|dist\/THIRD-PARTY-NOTICES\.txt|media\/(?!screenshots|editor\.png).+)$/;
  expect(files.filter((file) => !allowed.test(file))).toEqual([]);

  const vsix = await packageExtension({ out: path.join(scratch, 'evenpart.vsix') });
  expect(fs.statSync(vsix).size).toBeLessThan(2e6);
});

test('the notices credit the bundled packages', () => {
  const notices = fs.readFileSync(path.join(stage, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['d3-force', 'saxes', 'jsonc-parser', '@vscode/webview-ui-toolkit'])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
});

test('the tarball installs without the network and does the main job outside the checkout', () => {
  // The stage is built already, and has no scripts/ to do it again.
  fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  for (const name of ['.npmignore', '.gitignore', 'examples'])
    fs.cpSync(path.join(root, name), path.join(stage, name), { recursive: true });
  const tarball = npm(['pack'], { cwd: stage, stdio: 'pipe' }).trim();
  const project = path.join(scratch, 'mes données');
  fs.mkdirSync(project);
  fs.writeFileSync(path.join(project, 'package.json'), '{}');
  npm(['install', '--offline', path.join(stage, tarball)], { cwd: project, stdio: 'pipe' });

  const bin = path.join(project, 'node_modules/.bin', process.platform === 'win32' ? 'evenpart.cmd' : 'evenpart');
  const evenpart = (...args) => run(bin, args, { cwd: project, stdio: 'pipe' });
  fs.writeFileSync(path.join(project, 'g.dot'), 'graph { a -- b -- c -- d }');
  evenpart('solve', 'g.dot', '-k', '2', '-o', 'result.json');
  expect(evenpart('verify', 'g.dot', 'result.json')).toContain('2 parts of 2, 2.');
  expect(evenpart('solve', 'node_modules/evenpart/examples/hub.graph')).toContain('Optimal');
});

test('the lock file names no registry, so it installs from any', () => {
  expect(Object.values(readJson(root, 'package-lock.json').packages).filter(({ resolved }) => resolved)).toEqual([]);
});
