// code-server is real VS Code with a real Node extension host, and comes from the npm registry.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { copyTree, npm, run } from './project.mjs';

/** The newest that runs on Node 20. */
const VERSION = '4.100.3';
const START_TIMEOUT_MS = 180_000;

/** code-server does not support Windows. */
export const HAS_CODE_SERVER = process.platform !== 'win32';

const home = path.resolve(process.env.EVENPART_CODE_SERVER ?? path.join(os.homedir(), '.cache', 'vscode-rig'));
const entry = path.join(home, 'node_modules/code-server/out/node/entry.js');

/** Does what code-server's own install script would, less the steps that download from elsewhere. */
export async function installCodeServer() {
  if (!HAS_CODE_SERVER) throw new Error('This needs code-server, which does not run on Windows. Use WSL.');
  const stamp = path.join(home, `.ready-${VERSION}-${process.versions.modules}`);
  if (fs.existsSync(stamp)) return;
  console.log(`Installing code-server ${VERSION} into ${home} (once; about 330 MB)...`);
  fs.mkdirSync(home, { recursive: true });
  // These versions of argon2 and ripgrep carry their binaries, so no compiler is needed.
  const dependencies = { 'code-server': VERSION, '@vscode/ripgrep': '1.18.0' };
  const manifest = { private: true, dependencies, overrides: { argon2: '0.44.0' } };
  fs.writeFileSync(path.join(home, 'package.json'), JSON.stringify(manifest));
  const vscode = path.join(home, 'node_modules/code-server/lib/vscode');
  for (const cwd of [home, vscode, path.join(vscode, 'extensions')]) {
    npm(['install', '--ignore-scripts', '--omit=dev'], { cwd });
  }
  fs.rmSync(path.join(vscode, 'node_modules.asar'), { force: true, recursive: true });
  fs.symlinkSync(path.join(vscode, 'node_modules'), path.join(vscode, 'node_modules.asar'));

  const { rgPath } = await import(pathToFileURL(createRequire(entry).resolve('@vscode/ripgrep')).href);
  copyTree(rgPath, path.join(vscode, 'node_modules/@vscode/ripgrep/bin', path.basename(rgPath)));
  try {
    npm(['rebuild', '@vscode/spdlog', 'native-watchdog', 'node-pty'], { cwd: vscode, stdio: 'pipe' });
  } catch {
    console.log("VS Code's native modules could not be compiled, so it runs without log files and a terminal.");
  }
  fs.writeFileSync(stamp, '');
}

/**
 * Starts a code-server on a free loopback port, with all its state in `profile`.
 * It has its own process group, which `stop` or the end of this process kills.
 */
export async function startCodeServer({ profile, vsix, password, settings = {}, args = [] }) {
  await installCodeServer();
  const settingsFile = path.join(profile, 'data/User/settings.json');
  fs.mkdirSync(path.dirname(settingsFile), { recursive: true });
  if (!fs.existsSync(settingsFile)) fs.writeFileSync(settingsFile, JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  const config = path.join(profile, 'config.yaml');
  fs.writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : 'auth: none\n', { mode: 0o600 });

  const env = { ...withoutEditorVariables(process.env), EXTENSIONS_GALLERY: '{}' };
  for (const name of ['XDG_DATA_HOME', 'XDG_CONFIG_HOME', 'XDG_CACHE_HOME']) env[name] = profile;
  const folders = ['--user-data-dir', path.join(profile, 'data'), '--extensions-dir', path.join(profile, 'extensions')];
  const base = [entry, '--config', config, ...folders];
  if (vsix)
    run(process.execPath, [...base, '--install-extension', path.resolve(vsix), '--force'], { env, stdio: 'pipe' });

  const offline = [
    '--disable-telemetry',
    '--disable-update-check',
    '--disable-getting-started-override',
    '--disable-proxy',
  ];
  const server = spawn(process.execPath, [...base, '--bind-addr', '127.0.0.1:0', ...offline, ...args], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const interrupt = () => process.exit(130);
  const stop = () => {
    process.off('exit', stop).off('SIGINT', interrupt).off('SIGTERM', interrupt).off('SIGHUP', interrupt);
    killTree(server.pid);
  };
  process.on('exit', stop).on('SIGINT', interrupt).on('SIGTERM', interrupt).on('SIGHUP', interrupt);
  try {
    return { url: await addressOf(server), pid: server.pid, stop };
  } catch (error) {
    stop();
    throw error;
  }
}

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'chat.commandCenter.enabled': false,
};

/** code-server obeys these over its arguments, and inside another VS Code would hand the folder over to that one. */
function withoutEditorVariables(env) {
  const obeyed = /^(VSCODE_|CODE_SERVER_|(HASHED_)?PASSWORD$|PORT$)/;
  return Object.fromEntries(Object.entries(env).filter(([name]) => !obeyed.test(name)));
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('exit', (code) => reject(new Error(`code-server ended with ${code}\n${log}`)));
    setTimeout(() => reject(new Error(`code-server did not start to listen\n${log}`)), START_TIMEOUT_MS).unref();
  });
}

function killTree(pid) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
