// Saves V8's bytecode for the command line's bundle, for src/cli/launcher.ts to load. V8 compiles a function when it
// is first called, so the bundle solves a graph first.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { metisText, squareGrid } from '../bench/lib/generators.mjs';
import { isMain, run } from './project.mjs';

/** Large enough to take the way of a large graph. */
const SAMPLE_VERTICES = 22_500;

export function writeCodeCache(out) {
  // V8 tells a stale cache only by the length of the source.
  for (const name of fs.readdirSync(out)) if (/^commands\..*\.cache$/.test(name)) fs.rmSync(path.join(out, name));
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-cache-'));
  try {
    fs.writeFileSync(path.join(scratch, 'sample.graph'), metisText(squareGrid(SAMPLE_VERTICES)));
    // A cache is valid only under the V8 flags that it was made with.
    const env = { ...process.env, NODE_OPTIONS: '' };
    run(process.execPath, [fileURLToPath(import.meta.url), path.resolve(out)], { cwd: scratch, stdio: 'pipe', env });
  } catch (error) {
    console.warn(`The command line gets no code cache, and will start more slowly: ${error.message}`);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

if (isMain(import.meta.url)) {
  const [out] = process.argv.splice(2, 1, 'solve', 'sample.graph', '-k', '7', '-o', 'sample.graph.part.7');
  const filename = path.join(out, 'commands.js');
  const script = new Script(fs.readFileSync(filename, 'utf8'), { filename });
  const name = `commands.${process.version}-${process.platform}-${process.arch}.cache`;
  process.on('exit', () => fs.writeFileSync(path.join(out, name), script.createCachedData()));
  script.runInThisContext()(createRequire(filename), out, performance);
}
