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
  for (const name of ['package.json', '.vscodeignore', 'media'])
    copyTree(path.join(root, name), path.join(folder, name));
  fs.writeFileSync(path.join(folder, 'README.md'), extensionPage());
}

export async function packageExtension({ out = path.join(root, 'evenpart.vsix'), ...buildOptions } = {}) {
  const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-stage-'));
  const packagePath = path.resolve(out);
  try {
    await stageExtension(stage, buildOptions);
    fs.mkdirSync(path.dirname(packagePath), { recursive: true });
    const { createVSIX } = await import('@vscode/vsce');
    await createVSIX({
      cwd: stage,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
      skipLicense: true,
      rewriteRelativeLinks: false,
    });
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
  return packagePath;
}

/** VS Code shows no picture from an extension's own files, and there is no public repository, so they are embedded. */
function extensionPage() {
  const read = (name, encoding) => fs.readFileSync(path.join(root, 'media', name), encoding);
  return read('marketplace.md', 'utf8').replace(
    /\]\((screenshots\/[^)]+\.png)\)/g,
    (_, name) => `](data:image/png;base64,${read(name, 'base64')})`,
  );
}

if (isMain(import.meta.url)) {
  const { values, positionals } = parseArgs({
    options: { out: { type: 'string' }, debug: { type: 'boolean' } },
    allowPositionals: true,
  });
  await packageExtension({ ...values, targets: positionals.length > 0 ? positionals : undefined });
}
