// Compiles the kernel's portable files to WebAssembly, as they stand. docs/development.md has their rules.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { readJson, root } from '../project.mjs';

const WASM = 'src/solver/kernel/wasm';
const ALIASES = ['abort=', 'Uint8Array=Bytes', 'Int32Array=IntList', 'Float64Array=Doubles'];
const FLAGS = ['-O3', '--noAssert', '--uncheckedBehavior', 'always', ...ALIASES.flatMap((alias) => ['--use', alias])];

/** A module's text, or null. `NAME.as` is for AssemblyScript alone, and stands for any `NAME.ts` beside it. */
export function readModule(name) {
  const file = [name.replace(/\.ts$/, '.as'), name].map((each) => path.join(root, each)).find(fs.existsSync);
  return file ? fs.readFileSync(file, 'utf8') : null;
}

/** The compiled kernel. Compiling takes seconds, so it is kept until one of its inputs changes. */
export async function kernelBinary() {
  const { version } = readJson(root, 'node_modules/assemblyscript/package.json');
  const hash = createHash('sha256')
    .update(version)
    .update(fs.readFileSync(new URL(import.meta.url)));
  const modules = new Set(['exports', 'prelude', 'runtime'].map((name) => `${WASM}/${name}.ts`));
  for (const name of modules) {
    const text = readModule(name);
    hash.update(text);
    for (const [, target] of text.matchAll(/(?:import|from) '(\.[^']+)'/g))
      modules.add(path.posix.join(name, '..', `${target}.ts`));
  }
  const cached = path.join(root, 'out/kernel', `${hash.digest('hex')}.wasm`);
  if (fs.existsSync(cached)) return fs.readFileSync(cached);

  const binary = await compile(readModule);
  fs.mkdirSync(path.dirname(cached), { recursive: true });
  // Tests build side by side, and must not read half a file.
  const draft = `${cached}.${process.pid}`;
  fs.writeFileSync(draft, binary);
  fs.renameSync(draft, cached);
  return binary;
}

export async function compile(read) {
  const asc = await import('assemblyscript/asc');
  const files = [`${WASM}/exports.ts`, '--lib', `${WASM}/prelude.ts`, '--runtime', `${WASM}/runtime`];
  let binary;
  const { error, stderr } = await asc.main([...files, '-o', 'kernel.wasm', ...FLAGS], {
    readFile: (name, folder) => read(path.posix.join(folder, name)),
    writeFile: (_, contents) => void (binary = Buffer.from(contents)),
    listFiles: () => [],
    transforms: [{ afterCompile: refuseIntegerDivision }],
  });
  if (error) throw new Error(`The kernel does not compile as AssemblyScript.\n${stderr.toString()}`, { cause: error });
  return binary;
}

/** Both compilers accept it, and only AssemblyScript rounds the quotient. */
function refuseIntegerDivision(module) {
  const functions = module.emitText().split(/\n \(func \$"?/);
  const divides = functions.find((text) => text.startsWith('src/') && /\bi32\.div_/.test(text));
  if (divides) throw new Error(`${divides.split(' ')[0]} divides two integers. Make one of them an f64.`);
}
