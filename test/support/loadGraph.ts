import fs from 'node:fs';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { readIfPresent } from '../../src/formats/files/beside';
import { companionPaths } from '../../src/formats/files/companions';

/** A `.graph` file with its `.xyz` and `.population`, but without the files that it names. */
export function loadGraph(path) {
  const [xyz, population] = Object.values(companionPaths(path)).map((file) => readIfPresent(file) ?? undefined);
  return readGraph(fs.readFileSync(path), { xyz, population });
}
