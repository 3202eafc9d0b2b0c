import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const noEditor = { regex: '^vscode$', message: 'Only src/extension/ imports vscode.' };
const noSolver = { regex: '(^|/)solver/', message: 'A certificate is checked without the solver.' };
const noToolkit = { regex: '^@vscode/webview-ui-toolkit', message: 'Only webview/toolkit.ts imports the toolkit.' };
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const domGlobals = ['window', 'document', 'navigator', 'HTMLElement'].map((name) => ({
  name,
  message: 'Only webview/ touches the DOM.',
}));

export default defineConfig(
  { ignores: ['dist/', 'out/', '.vscode-test/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      ...forbid(noEditor, noToolkit),
    },
  },
  { files: ['src/**/*.ts'], rules: { 'no-restricted-globals': ['error', ...domGlobals] } },
  { files: ['src/extension/**/*.ts'], rules: forbid(noToolkit) },
  { files: ['src/certificate/**/*.ts'], rules: forbid(noEditor, noToolkit, noSolver) },
  { files: ['webview/toolkit.ts'], rules: forbid(noEditor) },
  { files: ['test/**/*.ts', 'scripts/**/*.ts'], extends: [tseslint.configs.recommended] },
  { files: ['test/editor/**'], languageOptions: { globals: globals.mocha } },
  // These pass callbacks to the browser.
  { files: ['test/e2e/**', 'scripts/**'], languageOptions: { globals: globals.browser } },
);
