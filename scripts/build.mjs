// Bundles the product. Usage: node scripts/build.mjs [--out DIR] [--debug] [TARGET...]
import fs from 'node:fs';
import { builtinModules } from 'node:module';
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

/** Files with large packages. An `import()` of one loads a bundle of its own, on first use. */
const LAZY = {
  importers: 'src/formats/import/importers.ts',
  mapReaders: 'src/formats/maps/mapReaders.ts',
  workbooks: 'src/formats/files/workbooks.ts',
  geoPackage: 'src/formats/maps/containers/geoPackage.ts',
  kml: 'src/formats/maps/containers/kml.ts',
  oldCodePages: 'src/formats/maps/containers/oldCodePages.ts',
};

/** Each becomes NAME.js, or NAME.mjs if it is a module. */
const TARGETS = {
  extension: { entry: 'src/extension/extension.ts', ...node },
  worker: { entry: 'src/server/main.ts', ...node },
  cli: { entry: 'src/cli/launcher.ts', ...node, banner: { js: '#!/usr/bin/env node' } },
  commands: { entry: 'src/cli/main.ts', ...node, ...asFunction },
  index: { entry: 'src/index.ts', ...node },
  browser: { entry: 'src/library/browser.ts', ...browser, format: 'esm' },
  ...Object.fromEntries(Object.entries(LAZY).map(([name, entry]) => [name, { entry, ...node }])),
  thread: { entry: 'src/threads/thread.ts', ...node },
  webview: { entry: 'webview/main.ts', ...browser },
  draw: { entry: 'webview/draw/worker.ts', ...browser },
  layout: { entry: 'webview/layout/worker.ts', ...browser },
};

/** What the `.vsix` holds. */
export const EXTENSION_TARGETS = Object.keys(TARGETS).filter(
  (name) => !['cli', 'commands', 'index', 'browser'].includes(name),
);

/** Stands for a file of `LAZY` by its bundle. */
const lazyBundles = {
  name: 'lazy-bundles',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, path: name, resolveDir }) => {
      if (kind !== 'dynamic-import' || bundler.initialOptions.platform !== 'node') return undefined;
      const file = path.resolve(resolveDir, `${name}.ts`);
      const target = Object.keys(LAZY).find((each) => path.resolve(root, LAZY[each]) === file);
      return target && { path: `./${target}.js`, external: true };
    });
  },
};

/**
 * Loads Node's own modules without `require`, which is missing once a program bundles the library as an ES module.
 * Threads take milliseconds to load, and most runs start none, so they are loaded on first use.
 */
const builtins = {
  name: 'builtins',
  setup(bundler) {
    if (bundler.initialOptions.platform !== 'node') return;
    bundler.onResolve({ filter: new RegExp(`^(node:)?(${builtinModules.join('|')})$`) }, ({ namespace, path: name }) =>
      namespace === 'builtin' ? { external: true } : { path: name, namespace: 'builtin' },
    );
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, async ({ path: name }) => {
      const load = `(process.getBuiltinModule?.('${name}') ?? require('${name}'))`;
      if (name !== 'node:worker_threads') return { contents: `module.exports = ${load};` };
      const getters = Object.keys((await import(name)).default).map((key) => `get ${key}() { return ${load}.${key}; }`);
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

/** Adds what the targets load from their own folder as they run. */
function withCompanions(targets) {
  const solves = targets.some((name) => ['worker', 'cli', 'index'].includes(name));
  const companions = [
    ...(targets.includes('cli') ? ['commands'] : []),
    ...(solves ? ['thread', ...Object.keys(LAZY)] : []),
  ];
  return [...new Set([...targets, ...companions])];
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
        plugins: [vscodeOnce, lazyBundles, builtins, embedKernel],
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
