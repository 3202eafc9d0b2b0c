// What every script needs. Only Node's own modules are imported, as this runs before anything is installed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export function readJson(...segments) {
  return JSON.parse(fs.readFileSync(path.join(...segments), 'utf8'));
}

/** Copies a file or a folder. Without a filter, some Node releases on Windows fail under a non-ASCII path. */
export function copyTree(from, to) {
  fs.cpSync(from, to, { recursive: true, filter: () => true });
}

/** Whether the module at `url` is the script that Node was started with. */
export function isMain(url) {
  return process.argv[1] !== undefined && fs.realpathSync(process.argv[1]) === fileURLToPath(url);
}

/** The full path of the first of `names` that is on the PATH, or null. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  const files = names.flatMap((name) =>
    folders.flatMap((folder) => endings.map((end) => path.join(folder, name + end))),
  );
  return files.find((file) => fs.existsSync(file) && fs.statSync(file).isFile()) ?? null;
}

/** Runs a program to its end and throws unless it succeeds. */
export function run(program, args, options = {}) {
  // Windows starts a .cmd file only through its shell, which needs the quotes.
  const shell = program.endsWith('.cmd');
  const [command, ...rest] = shell ? [[program, ...args].map((word) => `"${word}"`).join(' ')] : [program, ...args];
  const result = spawnSync(command, rest, { cwd: root, stdio: 'inherit', encoding: 'utf8', shell, ...options });
  if (result.error) throw result.error;
  if (result.status !== 0) {
    const output = `${result.stdout ?? ''}${result.stderr ?? ''}`;
    throw new Error(
      `${path.basename(program)} ${args.join(' ')} ended with ${result.status ?? result.signal}\n${output}`,
    );
  }
  return result.stdout;
}

export function npm(args, options) {
  // Under `npm install --global`, the build inherits that setting.
  const flags = ['--global=false', '--no-audit', '--no-fund', '--loglevel=error'];
  return run(findProgram('npm') ?? 'npm', [...args, ...flags], options);
}

/** Installs the packages of the lock file, unless every direct one is there in its locked version. */
export function installDependencies() {
  const { packages } = readJson(root, 'package-lock.json');
  const isInstalled = (name) => {
    const manifest = path.join(root, 'node_modules', name, 'package.json');
    return fs.existsSync(manifest) && readJson(manifest).version === packages[`node_modules/${name}`].version;
  };
  if (Object.keys(packages[''].devDependencies).every(isInstalled)) return;
  console.log('Installing the npm packages...');
  // None of them needs its install script, and some of those download binaries.
  npm(['ci', '--include=dev', '--ignore-scripts']);
}
