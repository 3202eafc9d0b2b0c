// The project's ESLint configuration, run on small projects that keep or break its rules.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, onTestFinished, test } from 'vitest';
import config from '../../eslint.config.mjs';

/** The rules that the first of `files` breaks. */
async function brokenRules(files) {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-lint-')));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), text);
  }
  const overrideConfig = [...config, tseslint.configs.disableTypeChecked];
  const [{ messages }] = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(
    Object.keys(files)[0],
  );
  return messages.map(({ ruleId, message }) => ruleId ?? message);
}

function importing(from, to) {
  const specifier = path.posix.relative(path.posix.dirname(from), to).replace(/\.ts$/, '');
  return brokenRules({ [from]: `export type { T } from './${specifier}';`, [to]: 'export type T = 1;' });
}

const layers = 'graph problem exact certificate bounds solver formats report language protocol server library'.split(
  ' ',
);
const frontEnds = ['src/extension/a.ts', 'src/cli/a.ts', 'webview/a.ts'];
const ordered = [...layers.map((layer) => `src/${layer}/deep/a.ts`), 'src/index.ts'];

test.each([
  ...ordered.slice(1).map((upper, i) => [upper, ordered[i]]),
  ...frontEnds.map((frontEnd) => [frontEnd, 'src/index.ts']),
  ['src/solver/phases/a.ts', 'src/solver/annealing/a.ts'],
  ['src/solver/annealing/a.ts', 'src/solver/kernel/a.ts'],
  ['src/formats/import/a.ts', 'src/formats/tables/a.ts'],
])('%s may import %s, and not the other way round', async (upper, lower) => {
  expect(await importing(upper, lower)).toEqual([]);
  expect(await importing(lower, upper)).toEqual(['evenpart/layers']);
});

test.each(frontEnds)('%s imports no other front end, and no test', async (from) => {
  for (const to of [...frontEnds.filter((other) => other !== from), 'test/a.ts']) {
    expect(await importing(from, to)).toEqual(['evenpart/layers']);
  }
});

test('a new folder must be given a place', async () => {
  expect(await brokenRules({ 'src/graphs/a.ts': 'export const a = 1;' })).toEqual(['evenpart/layers']);
});

test.each([
  "import './b';",
  "import './b.js';",
  "import type { B } from './b'; export type A = B[];",
  "import { type B } from './b'; export type A = B[];",
  "export * from './b';",
  "export type A = import('./b').B;",
  "export const load = () => import('./b');",
])('a cycle is found through %s', async (text) => {
  const chain = { 'src/graph/a.ts': text, 'src/graph/b.ts': "export type { B } from './c';" };
  expect(await brokenRules({ ...chain, 'src/graph/c/index.ts': 'export type B = 1;' })).toEqual([]);
  expect(await brokenRules({ ...chain, 'src/graph/c/index.ts': "export type { A as B } from '../a';" })).toEqual([
    'evenpart/no-cycle',
  ]);
});

test.each([
  ["export { readFileSync } from 'node:fs';", 'import-x/no-nodejs-modules'],
  ["export type { Stats } from 'fs';", 'import-x/no-nodejs-modules'],
  ["export const load = () => import('node:os');", 'import-x/no-nodejs-modules'],
  ['export const bytes = Buffer.alloc(1);', 'no-restricted-globals'],
  ['export const { pid } = process;', 'no-restricted-globals'],
  ['export const { pid } = globalThis.process;', 'no-restricted-globals'],
  ['export type Bytes = Buffer;', '@typescript-eslint/no-restricted-types'],
])('%s is refused from graph/ to solver/', async (text, rule) => {
  for (const layer of layers.slice(0, layers.indexOf('formats'))) {
    expect(await brokenRules({ [`src/${layer}/a.ts`]: text })).toContain(rule);
  }
  expect(await brokenRules({ 'src/formats/a.ts': text })).toEqual([]);
});

test.each([
  ['export const { title } = document;', 'no-restricted-globals'],
  ["export { Uri } from 'vscode';", 'no-restricted-imports'],
])('%s is refused below the front ends', async (text, rule) => {
  for (const layer of ['solver', 'server']) expect(await brokenRules({ [`src/${layer}/a.ts`]: text })).toEqual([rule]);
});
