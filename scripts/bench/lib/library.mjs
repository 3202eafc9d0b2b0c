// The product's own functions, for the benchmarks that work inside one process.
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { root } from '../../lib/project.mjs';
import { scratch } from './scratch.mjs';

const MODULES = [
  'certificate/verify',
  'formats/files/loadGraph',
  'formats/dialects/writeGraph',
  'graph/build',
  'graph/components',
  'graph/generators',
  'graph/graph',
  'graph/partition',
  'graph/random',
  'solver/solve',
];

const outfile = path.join(scratch, 'library.cjs');
buildSync({
  stdin: { contents: MODULES.map((name) => `export * from './src/${name}';`).join('\n'), resolveDir: root },
  bundle: true,
  platform: 'node',
  outfile,
});

export const evenpart = { ...createRequire(import.meta.url)(outfile) };
