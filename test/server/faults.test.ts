import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { backOff, Supervisor } from '../../src/server/process/supervisor';
import { metisGrid, namedPath, stubbornGrid } from './graphs';
import { codesOf, Host, useWorker } from './host';
import { HAS_PS, stillAlive, until, workersBelow } from './processes';

const script = useWorker();

async function midSolve() {
  const host = new Host(script, { effort: 'thorough' });
  host.open('a.graph', stubbornGrid());
  await host.solving('a.graph');
  return host;
}

async function expectOneMessageThenRecovery(host, message) {
  const report = await host.solved('a.graph');
  expect(host.failures).toEqual([expect.stringMatching(message)]);
  expect(codesOf(report)).toContain('solver-fault');
  host.setText('a.graph', namedPath(6, 2));
  expect(codesOf(await host.solved('a.graph'))).toEqual(['summary']);
  expect(host.failures).toHaveLength(1);
  return report;
}

describe.runIf(HAS_PS)('a solver', () => {
  it('that is killed gives one message, its best partition stays, and the next edit works', async () => {
    const host = await midSolve();
    for (const { pid } of host.solvers()) process.kill(pid, 'SIGKILL');
    const report = await expectOneMessageThenRecovery(host, /^The solver was killed \(SIGKILL\)/);
    expect(codesOf(report)).toContain('summary');
  });

  it('that hangs is ended, with one message', async () => {
    const host = await midSolve();
    const solvers = host.solvers();
    for (const { pid } of solvers) process.kill(pid, 'SIGSTOP');
    await expectOneMessageThenRecovery(host, /^The solver did not respond/);
    expect(stillAlive(solvers)).toEqual([]);
  });

  it('that hangs does not hold up the next edit', async () => {
    const host = await midSolve();
    const solvers = host.solvers();
    for (const { pid } of solvers) process.kill(pid, 'SIGSTOP');
    host.setText('a.graph', namedPath(6, 2));
    expect((await host.solved('a.graph')).status.short).toBe('2 parts, size 3, optimal');
    await until(() => stillAlive(solvers).length === 0);
    expect(host.failures).toEqual([]);
  });

  it('that runs out of memory names the setting', async () => {
    const host = new Host(script, { solverMemory: 128 });
    host.open('a.graph', metisGrid(900, 900, 7));
    await expectOneMessageThenRecovery(host, /ran out of memory.*evenpart\.solverMemory/);
  });

  it('is given to the file in front, even when others came first', async () => {
    const host = await midSolve();
    for (const name of ['b.graph', 'c.graph']) host.open(name, stubbornGrid());
    await host.solving('c.graph');
    host.open('d.graph', namedPath(6, 2));
    await host.solved('d.graph');
    const isWaiting = (name) => host.reports.get(host.uri(name)).status.graph.progress !== null;
    expect(['a.graph', 'b.graph', 'c.graph'].every(isWaiting)).toBe(true);
    expect(host.solvers()).toHaveLength(2);
  });
});

describe.runIf(HAS_PS)('a supervised process', () => {
  function supervise(file, options = {}) {
    const events = { starts: [], faults: [], pids: [] };
    const supervisor = new Supervisor({
      script: file,
      role: 'solver',
      local: {},
      log: (line) => events.pids.push(...(/^Started .* (\d+)\.$/.exec(line)?.slice(1) ?? []).map(Number)),
      onStart: () => events.starts.push(performance.now()),
      onFault: (fault, count) => events.faults.push([fault.reason, count]),
    });
    onTestFinished(() => supervisor.dispose());
    Object.assign(supervisor, options).start();
    return { supervisor, ...events };
  }

  it('that keeps crashing is restarted after ever longer waits', async () => {
    const { starts, faults } = supervise(`${script}.missing`);
    await until(() => starts.length === 4);
    expect(faults.slice(0, 3)).toEqual([1, 2, 3].map((count) => ['ended', count]));
    for (const count of [1, 2, 3]) expect(starts[count] - starts[count - 1]).toBeGreaterThan(0.9 * backOff(count));
    expect([1, 2, 3, 100].map(backOff)).toEqual([250, 500, 1000, 15_000]);
  });

  it('fails the calls that it takes along', async () => {
    const { supervisor, pids } = supervise(script);
    process.kill(pids[0], 'SIGKILL');
    await expect(supervisor.call('stop')).rejects.toThrow('was killed');
    await supervisor.started();
    await expect(supervisor.call('stop')).resolves.toBeUndefined();
  });

  it('does not outlive a parent that is killed, nor do its own children', async () => {
    const program = `
      const child = require('child_process').fork(process.argv[1], ['language', '0'], { serialization: 'advanced', execArgv: [] });
      child.send({ kind: 'notify', method: 'configure', args: [{ solverMemory: 512 }] });`;
    const parent = spawn(process.execPath, ['-e', program, script], { stdio: 'ignore' });
    onTestFinished(() => void parent.kill('SIGKILL'));
    await until(() => workersBelow(parent.pid).length === 2);
    const workers = workersBelow(parent.pid);
    parent.kill('SIGKILL');
    await until(() => stillAlive(workers).length === 0);
  });

  it('takes a busy solver along when it is killed', async () => {
    const host = await midSolve();
    const solvers = host.solvers();
    expect(solvers).not.toEqual([]);
    process.kill(host.pid, 'SIGKILL');
    await until(() => stillAlive(solvers).length === 0);
  });
});

describe('a storm', () => {
  it('of 200 edits never puts an old result on new text', async () => {
    const host = new Host(script, { typingPause: 0 });
    host.open('a.graph', namedPath(2, 2));
    for (let n = 3; n <= 202; n++) {
      host.append('a.graph', `v${n - 1} -- v${n}\n`);
      await new Promise((resolve) => setTimeout(resolve, n % 7));
    }
    expect((await host.solved('a.graph')).status.short).toBe('2 parts, size 101, optimal');
    // The text with stamp s has s + 1 vertices.
    for (const { stamp, status } of host.heard.filter(({ status }) => status.short)) {
      expect(status.graph.result.solution.assignment).toHaveLength(stamp + 1);
    }
    expect(host.failures).toEqual([]);
  });

  it.runIf(HAS_PS)('of 50 open files and a branch switch leaves the memory where it was', async () => {
    const host = new Host(script, { effort: 'quick' });
    const megabytes = () => workersBelow(process.pid).reduce((sum, worker) => sum + worker.megabytes, 0);
    const names = Array.from({ length: 50 }, (_, i) => `open${i}.graph`);
    const grid = metisGrid(70, 70, 2);
    host.open('first.graph', grid);
    await host.solved('first.graph');
    const level = megabytes();

    for (const name of names) host.open(name, grid);
    host.open('large.graph', metisGrid(500, 500, 2));
    for (let i = 0; i < 100; i++) host.write(`closed${i}.graph`, namedPath(2 * (i + 1), 2));
    for (const name of [...names, 'large.graph']) await host.solved(name);
    for (let i = 0; i < 100; i++)
      expect((await host.solved(`closed${i}.graph`)).status.short).toContain(`size ${i + 1},`);
    expect(megabytes()).toBeGreaterThan(level + 60);

    for (const name of [...names, 'large.graph']) host.close(name);
    await until(() => megabytes() < level + 45);
  });

  it('that deletes a file mid-solve leaves no report on it', async () => {
    const host = new Host(script, { effort: 'thorough' });
    fs.writeFileSync(host.path('a.graph'), stubbornGrid());
    host.attend({ unsynced: [host.uri('a.graph')] });
    await host.solving('a.graph');
    fs.rmSync(host.path('a.graph'));
    await host.call('deleted', 'a.graph');
    host.write('b.graph', namedPath(4, 2));
    await host.solved('b.graph');
    expect([...host.reports.keys()]).toEqual([host.uri('b.graph')]);
  });
});
