import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { randomGraph } from '../../src/graph/generators';
import { pose } from '../../src/problem/pose';
import { solveLive } from '../../src/solver/solve';
import { withRandomWeights } from './support';

/** The signal fires from a timer, so the search stops only if it lets the event loop run. */
async function expectCancelByTimer(live: typeof solveLive) {
  const problem = pose({ graph: withRandomWeights(randomGraph(200, 100, 1), 100_000) }, 12);
  const outcome = await live(problem, { effort: 'thorough' }, { signal: AbortSignal.timeout(30) });
  expect(outcome).toMatchObject({ ok: true, stopped: true });
}

test('a live solve gives the event loop turns in Node', async () => {
  await expectCancelByTimer(solveLive);
});

test("the solver bundles for a browser, and runs and stops with none of Node's globals", async () => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('../../src/solver/solve.ts', import.meta.url))],
    bundle: true,
    platform: 'browser',
    globalName: 'solver',
    write: false,
  });
  const solver = runInNewContext(`${outputFiles[0].text}; solver`, { performance, MessageChannel });
  await expectCancelByTimer(solver.solveLive);
});
