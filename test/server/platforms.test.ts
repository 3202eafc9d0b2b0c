// What other platforms do, stood in for.
import fs from 'node:fs';
import { stat } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Files } from '../../src/server/language/documents/files';
import { GraphText } from '../../src/server/language/documents/graphText';
import { TextBuffer } from '../../src/server/language/documents/textBuffer';
import { describeSolverFault } from '../../src/server/language/sessions/solveJob';
import { Supervisor } from '../../src/server/process/supervisor';

vi.mock('node:fs/promises', async (original) => ({ ...(await original()), stat: vi.fn() }));

describe('a file that cannot be looked at', () => {
  const uri = pathToFileURL(path.resolve('a.graph')).href;
  const files = new Files(() => null);
  const failWith = (code) => stat.mockRejectedValue(Object.assign(new Error(code), { code }));

  it('is missing only if the system says so', async () => {
    failWith('ENOENT');
    expect(await new GraphText(uri, files).read()).toBeNull();
    await expect(files.readExisting(uri)).rejects.toThrow('a.graph does not exist.');
  });

  it('on a network share that VS Code does not allow is reported with that cause', async () => {
    failWith('ERR_UNC_HOST_NOT_ALLOWED');
    const cause = /^a\.graph could not be read: .*security\.allowedUNCHosts\.$/;
    await expect(files.readExisting(uri)).rejects.toThrow(cause);
    await expect(new GraphText(uri, files).read()).rejects.toThrow(cause);
  });

  it('is named with its cause if it is a companion, and the graph is still read', async () => {
    failWith('ERR_UNC_HOST_NOT_ALLOWED');
    const text = new GraphText(uri, files);
    text.buffer = new TextBuffer('2 1\n2\n1\n', { stamp: 1, encoding: 'utf8' });
    const { file } = await text.read();
    expect(file.graph.n).toBe(2);
    expect(file.diagnostics.map(({ message }) => message).join()).toContain('security.allowedUNCHosts');
  });
});

describe('a solver that runs out of memory', () => {
  async function advice({ electron, megabytes }) {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-memory-'));
    const script = path.join(folder, 'full.cjs');
    fs.writeFileSync(script, `require('fs').writeSync(2, 'JavaScript heap out of memory'); process.exit(134);`);
    if (electron) process.versions.electron = '34.5.1';
    const supervisor = new Supervisor({ script, role: 'solver', local: {}, log: () => undefined });
    onTestFinished(() => {
      delete process.versions.electron;
      supervisor.dispose();
      fs.rmSync(folder, { recursive: true, force: true });
    });
    supervisor.megabytes = megabytes;
    supervisor.start();
    return supervisor.call('stop').catch(describeSolverFault);
  }

  it.each([
    [{ electron: false, megabytes: 4096 }, /Raise the setting/],
    [{ electron: true, megabytes: 1024 }, /Raise the setting/],
    [{ electron: true, megabytes: 4096 }, /caps its heap at 4 GB.*command line/],
  ])('with %o gets advice that can help', async (host, expected) => {
    expect(await advice(host)).toMatch(expected);
  });
});
