import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, it } from 'node:test';
import { namedPath, stubbornGrid } from '../server/graphs';
import { codesOf, Host } from '../server/host';
import { until } from '../server/processes';
import { installed, PATH_GRAPH } from './support';

const script = installed('dist', 'worker.js');

function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function midSolve() {
  const host = new Host(script, { effort: 'thorough' });
  host.open('a.graph', stubbornGrid());
  await host.solving('a.graph');
  const [, solver] = await until(() => /Started the solver process (\d+)/.exec(host.log.join('\n')));
  return { host, solver: Number(solver) };
}

describe('the background processes', () => {
  it('solve a text with CRLF, keep CRLF in an edit, and save over a file', async () => {
    const host = new Host(script);
    host.open('côte.graph', PATH_GRAPH);
    assert.equal((await host.solution('côte.graph')).size, 2);
    await host.edit('côte.graph', { kind: 'pin', pins: [{ vertex: 0, part: 1 }] });
    assert.match(host.texts.get('côte.graph'), /@pin/);
    assert.doesNotMatch(host.texts.get('côte.graph'), /(?<!\r)\n/);
    await host.solved('côte.graph');
    host.write('côte.graph.part.2', 'old');
    await host.save('côte.graph', 2);
    assert.match(host.read('côte.graph.part.2'), /^(.*[01]\r?\n){4}$/);
  });

  it("read a file beside the graph, under VS Code's spelling of a drive", async () => {
    const host = new Host(script);
    const uri = host.uri.bind(host);
    host.uri = (name) => uri(name).replace(/^file:\/\/\/(\w):/, (_, drive) => `file:///${drive.toLowerCase()}%3A`);
    fs.mkdirSync(host.path('données'));
    const table = (weight) => `id,people\r\nv1,${weight}\r\nv2,1\r\nv3,1\r\n`;
    host.write('données\\poids.csv', table(5));
    host.open('a.graph', `@data "données/poids.csv"\n@weight people\n${namedPath(3, 2)}`);
    assert.equal((await host.solution('a.graph')).size, 5);
    host.write('données\\poids.csv', table(7));
    await until(async () => (await host.solved('a.graph')).status.graph.result?.solution.size === 7);
  });

  it('bring back a painted plan after a crash', async () => {
    const host = new Host(script, { effort: 'quick' });
    host.open('côte.graph', namedPath(12, 2));
    const first = await host.plan('côte.graph');
    host.append('côte.graph', `@pin v7 ${first.parts[0]}\n`);
    const painted = await host.plan('côte.graph');
    await host.crash();
    const restored = await host.plan('côte.graph');
    assert.deepEqual([restored.parts, restored.canGoBack], [painted.parts, true]);
  });

  it('give one message when the solver is killed, and solve the next edit', async () => {
    const { host, solver } = await midSolve();
    process.kill(solver);
    assert.ok(codesOf(await host.solved('a.graph')).includes('solver-fault'));
    host.setText('a.graph', namedPath(6, 2));
    assert.equal((await host.solution('a.graph')).size, 3);
    assert.equal(host.failures.length, 1);
  });

  it('leave no solver behind when the language process is killed', async () => {
    const { host, solver } = await midSolve();
    assert.ok(isAlive(solver));
    process.kill(host.pid);
    await until(() => !isAlive(solver));
  });
});
