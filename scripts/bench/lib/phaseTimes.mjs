// Times the solver's phases, which the library does not show.
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { root } from '../../lib/project.mjs';
import { embedKernel } from '../../lib/wasm/embed.mjs';
import { scratch } from './scratch.mjs';

const outfile = path.join(scratch, 'phases.cjs');
await build({
  stdin: {
    contents: `export { load } from './index';
      export { inputOf } from './library/input';
      export { prepareTask } from './library/solving';
      export { PHASES } from './solver/schedule';
      export { solve } from './solver/solve';`,
    resolveDir: path.join(root, 'src'),
  },
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
  plugins: [embedKernel],
  logLevel: 'error',
  outfile,
});
const { load, inputOf, prepareTask, PHASES, solve } = createRequire(import.meta.url)(outfile);

const now = () => process.cpuUsage().user / 1e6;
let phases = new Map();
for (const phase of new Set(PHASES)) {
  const { name, run } = phase;
  phase.run = function* (search) {
    const start = now();
    yield* run(search);
    phases.set(name, (phases.get(name) ?? 0) + now() - start);
  };
}

/** Processor seconds of a solve on one thread: in all, and by phase. A phase's time includes those that it runs. */
export async function timePhases(file, reading, rules) {
  const { problem } = prepareTask(inputOf('timePhases', await load(file, reading)), rules, null);
  phases = new Map();
  const start = now();
  solve(problem);
  return { seconds: now() - start, phases };
}
