import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { copyTree, root } from '../../scripts/lib/project.mjs';
import { useCli } from '../support/cli';

const cli = useCli();
const pageOf = (name) => fs.readFileSync(path.join(root, 'docs', name), 'utf8');

const PAGES_WITH_COMMANDS = ['cli.md', 'import-export.md', 'maps.md', 'recipes.md', 'tutorial.md'];

test.runIf(process.platform !== 'win32').each(PAGES_WITH_COMMANDS)('the commands of docs/%s run', (page) => {
  const blocks = [...pageOf(page).matchAll(/```sh\n([^]*?)```/g)]
    .map(([, block]) => block)
    .filter((block) => !block.includes('npm '));
  expect(blocks).not.toEqual([]);
  copyTree(path.join(root, 'examples'), cli.pathOf('examples'));
  const script = `evenpart() { "$NODE" "$CLI" "$@"; }\n${blocks.join('')}`;
  const env = { ...process.env, NODE: process.execPath, CLI: cli.script };
  const { status, stdout, stderr } = spawnSync('sh', ['-ec', script], { cwd: cli.folder, env, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  if (page !== 'tutorial.md') return;
  const outputs = [...pageOf(page).matchAll(/```text\n([^]*?)```/g)].map(([, output]) => output);
  expect(outputs).not.toEqual([]);
  for (const output of outputs) expect(stdout + stderr).toContain(output.trimEnd());
});

test.each(['solve', 'score', 'verify', 'check', 'convert'])('docs/cli.md has each option of %s', (command) => {
  const options = cli.run(`${command} --help`).stdout.match(/--[a-z-]+/g);
  expect(options.filter((option) => !pageOf('cli.md').includes(option))).toEqual([]);
});
