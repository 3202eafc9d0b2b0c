// Runs test/windows/ in Windows' own Node: directly on Windows, and under Wine on Linux.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from '../build.mjs';
import { copyTree, findProgram, root, run } from './project.mjs';

const IS_WINDOWS = process.platform === 'win32';
const NODE_PACKAGE = 'nodejs=22';
/** Only catches hangs. */
const TIMEOUT_MS = 20 * 60_000;

const installed = path.join(os.homedir(), '.cache', 'evenpart-windows', 'node.exe');
const windowsNode = IS_WINDOWS ? process.execPath : path.resolve(process.env.EVENPART_WINDOWS_NODE ?? installed);

/** Why the suite cannot run here, or null. */
export function windowsSuiteObstacle() {
  if (IS_WINDOWS) return null;
  if (process.arch !== 'x64' || !findProgram('wine')) return 'Wine for x64 is not installed';
  if (fs.existsSync(windowsNode) || findProgram('micromamba')) return null;
  return "Windows' Node needs micromamba to install it, or its path in EVENPART_WINDOWS_NODE";
}

export async function runWindowsSuite() {
  if (!fs.existsSync(windowsNode)) {
    const home = path.dirname(windowsNode);
    console.log(`Installing Windows' Node into ${home} (once)...`);
    run('micromamba', ['create', '-qy', '-p', home, '--platform', 'win-64', '-c', 'conda-forge', NODE_PACKAGE]);
  }
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-windows-'));
  try {
    const folder = path.join(scratch, 'Program Filés');
    await stage(folder);
    const output = await runInWindows(scratch, folder);
    console.log(output);
    const count = (name) => Number(new RegExp(`^ℹ ${name} (\\d+)`, 'm').exec(output)?.[1] ?? NaN);
    const failed = count('fail') + count('cancelled');
    if (Number.isNaN(failed)) throw new Error('The Windows suite ended without its summary.');
    return { passed: count('pass'), failed, skipped: count('skipped') };
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** The packages in node_modules are this platform's, so the tests are bundled, as the product is. */
async function stage(folder) {
  await build({ out: path.join(folder, 'dist'), targets: ['cli', 'index', 'worker'] });
  copyTree(path.join(root, 'examples'), path.join(folder, 'examples'));
  const esbuild = await import('esbuild');
  const withoutBuild = {
    name: 'without-build',
    setup: (bundler) => bundler.onResolve({ filter: /\/build\.mjs$/ }, () => ({ external: true, sideEffects: false })),
  };
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: ['test/windows/index.ts'],
    outfile: path.join(folder, 'suite.mjs'),
    bundle: true,
    platform: 'node',
    format: 'esm',
    alias: { vitest: './test/windows/support.ts' },
    plugins: [withoutBuild],
  });
}

async function runInWindows(scratch, folder) {
  // Wine takes the encoding of file names from the locale.
  const env = { ...process.env, WINEPREFIX: path.join(scratch, 'prefix'), WINEDEBUG: '-all', LC_ALL: 'C.UTF-8' };
  for (const name of ['NODE_OPTIONS', 'NODE_EXTRA_CA_CERTS', 'DISPLAY']) delete env[name];
  if (!IS_WINDOWS) run('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
  const only = process.env.EVENPART_GREP ? [`--test-name-pattern=${process.env.EVENPART_GREP}`] : [];
  const [program, ...args] = [
    ...(IS_WINDOWS ? [] : ['wine']),
    windowsNode,
    '--test-reporter=spec',
    ...only,
    'suite.mjs',
  ];
  // Windows' Node cannot write to a Linux pipe.
  const log = path.join(scratch, 'output.txt');
  const descriptor = fs.openSync(log, 'w');
  try {
    const stdio = ['ignore', descriptor, descriptor];
    await once(spawn(program, args, { cwd: folder, env, stdio, timeout: TIMEOUT_MS }), 'exit');
  } finally {
    fs.closeSync(descriptor);
    // Ends whatever still runs in this prefix, and nothing else.
    if (!IS_WINDOWS) await once(spawn('wineserver', ['-k'], { env, stdio: 'ignore' }), 'exit');
  }
  return fs.readFileSync(log, 'utf8');
}
