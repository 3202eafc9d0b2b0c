import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expandPaths } from '../../src/cli/expandPaths';
import { inFolder } from '../formats/support';

const FILES = [
  'a.graph',
  'a.graph.part.2',
  'a.xyz',
  'b (1).graph',
  '.hidden.graph',
  'empty/notes.txt',
  'mes données/c.graph',
  'mes données/old/d.graph.gz',
  'node_modules/e.graph',
];

test.each([
  [['*.graph'], ['a.graph', 'b (1).graph']],
  [['?.*'], ['a.graph', 'a.graph.part.2', 'a.xyz']],
  [['b (?).graph'], ['b (1).graph']],
  [['.*.graph'], ['.hidden.graph']],
  [['mes*/c.graph'], ['mes données/c.graph']],
  [['**/*.graph'], ['a.graph', 'b (1).graph', 'mes données/c.graph']],
  [['mes données'], ['mes données/c.graph', 'mes données/old/d.graph.gz']],
  [['.'], ['a.graph', 'a.graph.part.2', 'b (1).graph', 'mes données/c.graph', 'mes données/old/d.graph.gz']],
  [
    ['b (1).graph', '*.graph'],
    ['b (1).graph', 'a.graph'],
  ],
  [
    ['*.dot', 'missing.graph', 'empty'],
    ['*.dot', 'missing.graph', 'empty'],
  ],
])('%j stands for %j', (words, expected) =>
  inFolder({}, (folder) => {
    const inside = (name) => path.join(folder, name);
    for (const file of FILES.map(inside)) {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, '');
    }
    expect(expandPaths(words.map(inside))).toEqual(expected.map(inside));
  }),
);

test('a relative pattern gives relative paths', () => {
  expect(expandPaths(['package.js?n', 'exampl*/hub.graph'])).toEqual([
    'package.json',
    path.join('examples', 'hub.graph'),
  ]);
});

test('a name that holds a wildcard means that file', ({ skip }) => {
  skip(process.platform === 'win32', 'Windows allows no such name');
  inFolder({ '?.graph': '', 'a.graph': '' }, (folder) => {
    expect(expandPaths([path.join(folder, '?.graph')])).toEqual([path.join(folder, '?.graph')]);
  });
});
