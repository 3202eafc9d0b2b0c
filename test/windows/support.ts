// Also stands for vitest, in the helpers that these tests share with the other suites.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach } from 'node:test';
import { fileURLToPath } from 'node:url';

export { after as afterAll, before as beforeAll } from 'node:test';

assert.equal(process.platform, 'win32');

const cleanUps = [];
export const onTestFinished = (cleanUp) => cleanUps.unshift(cleanUp);
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0)) await cleanUp();
});

/** Beside the suite. Under Wine that is on drive Z, and the temporary folder on C. */
export const installed = (...segments) => path.join(fileURLToPath(new URL('.', import.meta.url)), ...segments);

export const PATH_GRAPH = '@parts 2\r\nÎle -- Łódź\r\nŁódź -- 東京\r\n東京 -- d\r\n';

/** A folder with these files, for one test. */
export function folderWith(files) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'mes données & 地図 ')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const pathOf = (name) => path.join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(pathOf(name)), { recursive: true });
    fs.writeFileSync(pathOf(name), content);
  }
  return { folder, pathOf, read: (name) => fs.readFileSync(pathOf(name), 'utf8') };
}

/** Four squares in a row, as GeoJSON. */
export function squares() {
  const ring = (x) => [0, 1, 1, 0, 0].map((dx, i) => [x + dx, i === 2 || i === 3 ? 1 : 0]);
  const features = [0, 1, 2, 3].map((x) => ({
    type: 'Feature',
    properties: { name: `é${x}` },
    geometry: { type: 'Polygon', coordinates: [ring(x)] },
  }));
  return JSON.stringify({ type: 'FeatureCollection', features }, null, 1).replaceAll('\n', '\r\n');
}
