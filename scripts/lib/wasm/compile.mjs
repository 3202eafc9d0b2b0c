// Compiles the kernel to WebAssembly, from the same source as its JavaScript. docs/development.md has the rules.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { readJson, root } from '../project.mjs';

const kernel = path.join(root, 'src/solver/kernel');
/** Where the declarations that `exports.as` leads to are looked for. */
const MODULES = [
  ...['graph', 'random', 'unionFind'].map((name) => `../../graph/${name}`),
  '../presets/kernel',
  ...['border', 'borders', 'bundle', 'gainQueue', 'growHalf', 'marks', 'refineLevel', 'workingPartition', 'workspace'],
  ...['balancing/balance', 'balancing/routeFinder', 'balancing/transfer'],
  ...['coarsening/balls', 'coarsening/coarsen', 'refinement/refine'],
].map((name) => path.join(kernel, `${name}.ts`));
const EXPORTS = path.join(kernel, 'wasm/exports.as');
const RUNTIME = path.join(kernel, 'wasm/runtime.as');
const FLAGS = ['-O3', '--noAssert', '--uncheckedBehavior', 'always', '--use', 'abort='];

const read = (file) => fs.readFileSync(file, 'utf8');

/** The compiled kernel. Compiling takes seconds, so it is kept until one of its inputs changes. */
export async function kernelBinary() {
  const inputs = [...MODULES, EXPORTS, RUNTIME, new URL(import.meta.url), new URL('lower.mjs', import.meta.url)];
  const { version } = readJson(root, 'node_modules/assemblyscript/package.json');
  const hash = createHash('sha256').update(version + inputs.map(read).join('\0'));
  const cached = path.join(root, 'out/kernel', `${hash.digest('hex')}.wasm`);
  if (fs.existsSync(cached)) return fs.readFileSync(cached);

  const binary = await compile(await kernelSource());
  fs.mkdirSync(path.dirname(cached), { recursive: true });
  // Tests build side by side, and must not read half a file.
  const draft = `${cached}.${process.pid}`;
  fs.writeFileSync(draft, binary);
  fs.renameSync(draft, cached);
  return binary;
}

/** One AssemblyScript module: `exports.as`, and every declaration that it leads to. */
async function kernelSource() {
  const { lowerModule } = await import('./lower.mjs');
  const declarations = MODULES.flatMap((file) => lowerModule(file, read(file)));
  const own = read(EXPORTS);
  const replaced = new Set(Array.from(own.matchAll(/\b(?:type|class|function) (\w+)/g), ([, name]) => name));
  const needed = new Set(own.match(/\w+/g));
  const isKept = ({ name }) => needed.has(name) && !replaced.has(name);
  for (const name of needed) {
    const declaration = declarations.find((other) => other.name === name && isKept(other));
    for (const used of declaration?.uses ?? []) needed.add(used);
  }
  return [...declarations.filter(isKept).map(({ lowered }) => lowered()), own].join('\n');
}

async function compile(source) {
  const asc = await import('assemblyscript/asc');
  const files = { 'kernel.ts': source, 'runtime.ts': read(RUNTIME) };
  let binary;
  const { error, stderr } = await asc.main(['kernel.ts', '--runtime', 'runtime', '-o', 'kernel.wasm', ...FLAGS], {
    readFile: (name) => files[name] ?? null,
    writeFile: (_, contents) => void (binary = Buffer.from(contents)),
    listFiles: () => [],
  });
  if (error) throw new Error(`The kernel does not compile as AssemblyScript.\n${stderr.toString()}`, { cause: error });
  return binary;
}
