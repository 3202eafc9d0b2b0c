import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { build } from '../../scripts/build.mjs';

/** Builds the command line for one test file, and gives each test an empty folder to run it in. */
export function useCli() {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-cli-')));
  const script = path.join(scratch, 'dist', 'cli.js');
  const folder = path.join(scratch, 'mes données');
  const pathOf = (name: string) => path.join(folder, name);

  beforeAll(() => build({ out: path.dirname(script), targets: ['cli', 'importers'] }));
  beforeEach(() => {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    fs.mkdirSync(folder);
  });
  afterAll(() => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

  /** In a text, the words of `command` are separated by spaces. */
  function run(command: string | readonly string[], options: SpawnSyncOptions = {}) {
    const args = [script, ...(typeof command === 'string' ? command.split(' ').filter(Boolean) : command)];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      maxBuffer: Infinity,
      ...options,
    });
    return { status, stdout: String(stdout), stderr: String(stderr) };
  }

  return {
    scratch,
    script,
    folder,
    pathOf,
    run,
    /** What the command prints with --json. Throws unless it succeeds. */
    json(command: string) {
      const { status, stdout, stderr } = run(`${command} --json`);
      if (status !== 0) throw new Error(stderr);
      return JSON.parse(stdout);
    },
    write(files: Record<string, string | Uint8Array>) {
      for (const [name, content] of Object.entries(files)) fs.writeFileSync(pathOf(name), content);
    },
    read: (name: string) => fs.readFileSync(pathOf(name), 'utf8'),
  };
}

/** A path on the vertices 1 to n, as METIS. */
export function metisPath(n: number): string {
  const lines = Array.from({ length: n }, (_, v) => [v, v + 2].filter((u) => u >= 1 && u <= n).join(' '));
  return `${n} ${n - 1}\n${lines.join('\n')}\n`;
}
