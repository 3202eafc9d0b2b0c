import js from '@eslint/js';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importRules } from './scripts/lint/importRules.mjs';

const folders = (...names) => names.map((name) => `src/${name}/`);
/** These run in a browser too. */
const PORTABLE = folders('graph', 'problem', 'exact', 'certificate', 'bounds', 'solver');
/** The same order holds inside these. What is not listed comes last. */
const INNER_LAYERS = {
  'src/solver/':
    'presets/ kernel/ tasks/ paper/ solution.ts pins/ recom/ multilevel/ instance/ carving/ annealing/ centres/ incumbent.ts search.ts phases/ clusters/ quotas/',
  'src/formats/':
    'text/ maps/shapes.ts graphData.ts maps/ detection/ dialects/ draft/ tables/ networks/ partitions/ export/ files/ import/',
};
/** Each imports only those before it, types included. */
const LAYERS = [
  ...PORTABLE,
  ...folders('threads', 'formats', 'report', 'language', 'protocol', 'server', 'library'),
  'src/index.ts',
].flatMap((layer) => [...(INNER_LAYERS[layer]?.split(' ') ?? []).map((inner) => layer + inner), layer]);
/** Each may import any layer, and none imports another. */
const FRONT_ENDS = [...folders('extension', 'cli'), 'webview/'];
const allowedImports = Object.fromEntries([
  ...LAYERS.map((layer, i) => [layer, LAYERS.slice(0, i)]),
  ...FRONT_ENDS.map((frontEnd) => [frontEnd, LAYERS]),
]);

const noEditor = { regex: '^vscode$', message: 'Only src/extension/ imports vscode.' };
const noToolkit = { regex: '^@vscode/webview-ui-toolkit', message: 'Only webview/toolkit.ts imports the toolkit.' };
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const domGlobals = ['window', 'document', 'navigator', 'HTMLElement'].map((name) => ({
  name,
  message: 'Only webview/ touches the DOM.',
}));
const nodeGlobals = Object.keys(globals.node)
  .filter((name) => !(name in globals.browser))
  .map((name) => ({ name, message: 'From graph/ to solver/, nothing needs Node.' }));

export default defineConfig(
  { ignores: ['dist/', 'out/', '.vscode-test/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX, evenpart: importRules },
    rules: {
      'evenpart/layers': ['error', allowedImports],
      'evenpart/no-cycle': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      ...forbid(noEditor, noToolkit),
    },
  },
  { files: ['src/**/*.ts'], rules: { 'no-restricted-globals': ['error', ...domGlobals] } },
  { files: ['src/extension/**/*.ts'], rules: forbid(noToolkit) },
  {
    files: PORTABLE.map((folder) => `${folder}**/*.ts`),
    rules: {
      'import-x/no-nodejs-modules': 'error',
      'no-restricted-globals': ['error', { globals: [...domGlobals, ...nodeGlobals], checkGlobalObject: true }],
      '@typescript-eslint/no-restricted-types': [
        'error',
        { types: { Buffer: 'Use Uint8Array, which needs no Node.' } },
      ],
    },
  },
  // AssemblyScript makes object literals only for classes, so the kernel's records are classes without methods.
  { files: ['src/solver/**/*.ts'], rules: { '@typescript-eslint/no-unsafe-class-instance-assignment': 'off' } },
  { files: ['webview/toolkit.ts'], rules: forbid(noEditor) },
  { files: ['test/**/*.ts', 'scripts/**/*.ts'], extends: [tseslint.configs.recommended] },
  { files: ['test/editor/**'], languageOptions: { globals: globals.mocha } },
  // These pass callbacks to the browser.
  { files: ['test/e2e/**', 'scripts/**'], languageOptions: { globals: globals.browser } },
);
