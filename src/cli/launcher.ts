// Starts the command line. Compiling its bundle takes longer than most commands, so the build leaves V8's bytecode
// beside it. Another release of Node finds none of its own, and compiles as usual.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

type Bundle = (load: NodeJS.Require, folder: string, clock: { now: () => number }) => void;

const filename = join(__dirname, 'commands.js');
const bytecode = join(__dirname, `commands.${process.version}-${process.platform}-${process.arch}.cache`);
const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
const run = new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext() as Bundle;
// Node's own `performance` takes a dozen modules to load.
run(require, __dirname, { now: () => 1000 * process.uptime() });
