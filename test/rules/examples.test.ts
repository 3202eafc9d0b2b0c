// The examples of the objectives teach what their comments say.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { useCli } from '../support/cli';

const cli = useCli();

test.each([
  ['council', 570, ['@tolerance 5%', '@tolerance 2%'], 1],
  ['depots', 1309, [/^@centre.*/gm, ''], -1],
  ['legislature', 4, [/^@require.*/m, ''], -1],
  ['power-islands', 95, [/^@require.*/m, ''], -1],
])('%s has the value %i, which an edit changes', (name, value, [old, replacement], direction) => {
  const files = fs.readdirSync(path.join(root, 'examples')).filter((file) => file.startsWith(`${name}.`));
  for (const file of files) fs.copyFileSync(path.join(root, 'examples', file), cli.pathOf(file));
  cli.write({ 'edited.graph': cli.read(`${name}.graph`).replace(old, replacement) });
  const [before, after] = [name, 'edited'].map((own) => cli.json(`solve ${own}.graph --effort quick`).objective.value);
  expect(Math.round(before)).toBe(value);
  expect(Math.sign(after - before)).toBe(direction);
});
