// Runs the benchmarks one after another. Usage: npm run bench -- [FOLDER] [--only NAME,NAME]
import path from 'node:path';
import { parseArgs } from 'node:util';
import { installDependencies, root, run } from './lib/project.mjs';

const BENCHMARKS = {
  normal: 'Normal effort',
  quick: 'Quick effort',
  large: 'Large meshes',
  cancel: 'Cancelling',
  growth: 'Growth',
  steady: 'Steadiness',
  slack: 'Slack',
  thorough: 'Thorough effort',
  districting: 'Districting',
  objectives: 'Objectives',
  bounds: 'Bounds',
  onePerson: 'One person',
  smallParts: 'Small parts',
  everyK: 'Every k',
  threads: 'Threads',
  maps: 'Maps',
  projections: 'Projections',
  score: 'Scoring',
  limits: 'Limits',
  editor: 'Editor',
  preview: 'Preview',
};

const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
const names = values.only?.split(',') ?? Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown !== undefined || positionals.length > 1) {
  console.error(`Usage: npm run bench -- [FOLDER] [--only ${Object.keys(BENCHMARKS).join(',')}]`);
  process.exit(2);
}

installDependencies();
// npm runs scripts in the project's root, but the folder was typed elsewhere.
const folder = positionals.map((typed) => path.resolve(process.env.INIT_CWD ?? '.', typed));
for (const name of names) {
  console.log(`\n## ${BENCHMARKS[name]}\n`);
  try {
    run(process.execPath, [path.join(root, 'scripts', 'bench', `${name}.mjs`), ...folder]);
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
