// Bundles the product. Usage: node scripts/build.mjs [--out DIR] [--debug] [TARGET...]
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { installDependencies, isMain, root } from './lib/project.mjs';
import { writeDeclarations, writeModuleEntry } from './lib/libraryFiles.mjs';
import { writeNotices } from './lib/notices.mjs';
import { embedKernel } from './lib/wasm/embed.mjs';

const node = {
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // The CommonJS build of jsonc-parser hides its requires from the bundler.
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
};
/** For a bundle that is run as a script, and not required. */
const asFunction = { banner: { js: '(function (require, __dirname, performance) {' }, footer: { js: '})' } };
const browser = { platform: 'browser', target: 'chrome120', format: 'iife' };

/** Each becomes NAME.js, or NAME.mjs if it is a module. */
const TARGETS = {
  extension: { entry: 'src/extension/extension.ts', ...node },
  worker: { entry: 'src/server/main.ts', ...node },
  cli: { entry: 'src/cli/launcher.ts', ...node, banner: { js: '#!/usr/bin/env node' } },
  commands: { entry: 'src/cli/main.ts', ...node, ...asFunction },
  index: { entry: 'src/index.ts', ...node },
  browser: { entry: 'src/library/browser.ts', ...browser, format: 'esm' },
  importers: { entry: 'src/formats/import/importers.ts', ...node },
  mapReaders: { entry: 'src/formats/maps/mapReaders.ts', ...node },
  thread: { entry: 'src/threads/thread.ts', ...node },
  webview: { entry: 'webview/main.ts', ...browser },
  draw: { entry: 'webview/draw/worker.ts', ...browser },
  layout: { entry: 'webview/layout/worker.ts', ...browser },
};

/** What the `.vsix` holds. */
export const EXTENSION_TARGETS = Object.keys(TARGETS).filter(
  (name) => !['cli', 'commands', 'index', 'browser'].includes(name),
);

/** What a target loads from its own folder as it runs, and so is built with it. */
const COMPANIONS = { worker: ['thread'], cli: ['commands', 'thread'], index: ['thread'], importers: ['mapReaders'] };

/** Keeps the readers of other formats, and their parsers, in files of their own that are loaded on first use. */
const lazyReaders = {
  name: 'lazy-readers',
  setup(bundler) {
    bundler.onResolve({ filter: /\/(importers|mapReaders)$/ }, ({ kind, path: name }) =>
      kind === 'dynamic-import' ? { path: `./${path.posix.basename(name)}.js`, external: true } : undefined,
    );
  },
};

/** Node's threads take milliseconds to load, and most runs start none. This loads them on first use. */
const lazyThreads = {
  name: 'lazy-threads',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:worker_threads$/ }, ({ namespace, path: name }) =>
      namespace === 'lazy' ? { external: true } : { path: name, namespace: 'lazy' },
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, async ({ path: name }) => {
      const members = Object.keys((await import(name)).default);
      const getters = members.map((member) => `get ${member}() { return require('${name}').${member}; }`);
      return { contents: `module.exports = { ${getters.join(', ')} };` };
    });
  },
};

/** Otherwise each file's `import * as vscode` copies the whole API, which takes half of the activation time. */
const vscodeOnce = {
  name: 'vscode-once',
  setup(bundler) {
    bundler.onResolve({ filter: /^vscode$/ }, ({ namespace }) =>
      namespace === 'shared' ? { external: true } : { path: 'vscode', namespace: 'shared' },
    );
    bundler.onLoad({ filter: /^vscode$/, namespace: 'shared' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

function withCompanions(targets) {
  return [...new Set(targets.flatMap((name) => [name, ...(COMPANIONS[name] ?? [])]))];
}

/** `debug` keeps the code readable and adds source maps. */
export async function build({ out = path.join(root, 'dist'), targets = Object.keys(TARGETS), debug = false } = {}) {
  const unknown = targets.find((name) => !Object.hasOwn(TARGETS, name));
  if (unknown) throw new Error(`There is no target "${unknown}". Choose from ${Object.keys(TARGETS).join(', ')}.`);
  installDependencies();
  // A fresh clone has no packages until now, so whatever needs one is loaded here and not at the top.
  const [esbuild, { writeCodeCache }] = await Promise.all([import('esbuild'), import('./lib/codeCache.mjs')]);
  const results = await Promise.all(
    withCompanions(targets).map((name) => {
      const { entry, ...options } = TARGETS[name];
      return esbuild.build({
        ...options,
        absWorkingDir: root,
        entryPoints: [entry],
        outfile: path.resolve(out, `${name}.${options.format === 'esm' ? 'mjs' : 'js'}`),
        bundle: true,
        minify: !debug,
        sourcemap: debug,
        legalComments: 'none',
        metafile: true,
        logLevel: 'warning',
        plugins: [vscodeOnce, lazyReaders, lazyThreads, embedKernel],
      });
    }),
  );
  if (targets.includes('cli')) fs.chmodSync(path.join(out, 'cli.js'), 0o755);
  if (withCompanions(targets).includes('commands')) writeCodeCache(out);
  if (targets.includes('index')) writeModuleEntry(out);
  if (targets.includes('browser')) await writeDeclarations(path.join(out, 'types'));
  writeNotices(
    results.map((result) => result.metafile),
    path.join(out, 'THIRD-PARTY-NOTICES.txt'),
  );
}

if (isMain(import.meta.url)) {
  const { values, positionals } = parseArgs({
    options: { out: { type: 'string' }, debug: { type: 'boolean' } },
    allowPositionals: true,
  });
  await build({ ...values, targets: positionals.length > 0 ? positionals : undefined });
}
