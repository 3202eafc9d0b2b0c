import fs from 'node:fs';
import path from 'node:path';
import { readJson, root } from './project.mjs';

/** Writes the licence of every package that has code in the bundles, going by esbuild's metafiles. */
export function writeNotices(metafiles, file) {
  const folders = metafiles
    .flatMap((metafile) => Object.values(metafile.outputs))
    .flatMap((output) => Object.entries(output.inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([input]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => notice(path.resolve(root, folder)));
  fs.writeFileSync(file, ['Evenpart bundles these packages.\n', ...notices].join(`\n${'-'.repeat(80)}\n\n`));
}

function notice(folder) {
  const { name, version, license, author, homepage, repository } = readJson(folder, 'package.json');
  const texts = fs
    .readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copyright)/i.test(file))
    .map((file) => fs.readFileSync(path.join(folder, file), 'utf8').trim());
  const credit = [author?.name ?? author, homepage ?? repository?.url ?? repository].filter(Boolean).join('\n');
  return `${[`${name} ${version} (${license})`, credit, ...texts].join('\n\n')}\n`;
}
