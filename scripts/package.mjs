// Builds the extension and packs it. Usage: node scripts/package.mjs [--out FILE.vsix] [--debug] [TARGET...]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build, EXTENSION_TARGETS } from './build.mjs';
import { copyTree, isMain, root } from './lib/project.mjs';

/** Lays out a freshly built extension in `folder`, leaving the checkout's own dist/ alone. */
export async function stageExtension(folder, buildOptions = {}) {
  await build({ ...buildOptions, targets: buildOptions.targets ?? EXTENSION_TARGETS, out: path.join(folder, 'dist') });
  for (const name of ['package.json', '.vscodeignore', 'README.md', 'media']) {
    const source = path.join(root, name);
    if (fs.existsSync(source)) copyTree(source, path.join(folder, name));
  }
}

export async function packageExtension({ out = path.join(root, 'evenpart.vsix'), ...buildOptions } = {}) {
  const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-stage-'));
  const packagePath = path.resolve(out);
  try {
    await stageExtension(stage, buildOptions);
    unlinkReadme(path.join(stage, 'README.md'));
    fs.mkdirSync(path.dirname(packagePath), { recursive: true });
    const { createVSIX } = await import('@vscode/vsce');
    await createVSIX({ cwd: stage, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
  return packagePath;
}

/** VS Code's page for an extension follows only web addresses, so links into the checkout become plain text. */
function unlinkReadme(file) {
  if (!fs.existsSync(file)) return;
  const text = fs
    .readFileSync(file, 'utf8')
    .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)\n*/g, '')
    .replace(/\[([^\]]*)\]\((?!https?:|#)[^)]*\)/g, '$1');
  fs.writeFileSync(file, text);
}

if (isMain(import.meta.url)) {
  const { values, positionals } = parseArgs({
    options: { out: { type: 'string' }, debug: { type: 'boolean' } },
    allowPositionals: true,
  });
  await packageExtension({ ...values, targets: positionals.length > 0 ? positionals : undefined });
}
