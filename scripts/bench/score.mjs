// Times `evenpart score` on ten plans of a generated map of 100,000 polygons, beyond reading the map.
import fs from 'node:fs';
import path from 'node:path';
import { UTM_17, wavyGrid } from '../../test/maps/generatedMaps.mjs';
import { named, shapefile } from '../lib/shapefile.mjs';
import { runCli } from './lib/programs.mjs';
import { median, printTable } from './lib/report.mjs';
import { scratch } from './lib/scratch.mjs';

const [COLUMNS, ROWS, PLANS, RUNS] = [250, 400, 10, 3];
const save = (name, content) => fs.writeFileSync(path.join(scratch, name), content);

const features = wavyGrid(COLUMNS, ROWS);
features.forEach(({ properties }, v) => {
  properties.COUNTY = `C${Math.floor((v % COLUMNS) / 25)}-${Math.floor(v / COLUMNS / 40)}`;
});
for (const [name, content] of Object.entries(named('grid', shapefile(features, UTM_17)))) save(name, content);

/** Tables of blocks and districts, each plan's borders a little aside from the last one's. */
function savePlans(across, down) {
  return Array.from({ length: PLANS }, (_, shift) => {
    const band = (at, length, count) => Math.min(count - 1, Math.floor(((at + shift) * count) / length));
    const district = (v) => 1 + band(v % COLUMNS, COLUMNS, across) * down + band(Math.floor(v / COLUMNS), ROWS, down);
    save(
      `plan-${shift}.csv`,
      `GEOID,district\n${features.map(({ properties }, v) => `${properties.GEOID},${district(v)}\n`).join('')}`,
    );
    return `plan-${shift}.csv`;
  });
}

function seconds(...command) {
  return median(
    Array.from({ length: RUNS }, () => {
      const result = runCli(...command, '--weight', 'POP');
      if (result.status !== 0) throw new Error(`${command.join(' ')} failed: ${result.stderr}`);
      return result.seconds;
    }),
  );
}

const reading = seconds('check', 'grid.shp');
const rows = [
  [2, 2],
  [10, 15],
].map(([across, down]) => {
  const command = ['score', 'grid.shp', ...savePlans(across, down), '--tolerance', 5, '--keep-whole', 'COUNTY'];
  const times = [seconds(...command, '--json'), seconds(...command, '-o', 'report.html')];
  return [across * down, ...[reading, ...times.map((time) => time - reading)].map((time) => time.toFixed(2))];
});
printTable(['parts', 'seconds to read the map', 'further to score ten plans', 'further with a report'], rows);
