import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { IMPORT_EXTENSIONS } from '../../src/formats/detection/formats';
import { unpackShapes } from '../../src/protocol/packedShapes';
import { inputPath } from '../interchange/support';
import { Host, useWorker } from './host';

const script = useWorker();
const OPTIONS = { weight: 'POPULATION' };

function hostWithMap() {
  const host = new Host(script);
  fs.copyFileSync(path.join(root, 'examples/states.zip'), host.path('states.zip'));
  const importMap = (mayReplace) =>
    host.call('importGraph', 'states.zip', OPTIONS, { k: 4, tolerance: 5 }, { uri: host.uri('s.graph'), mayReplace });
  return { host, importMap };
}

describe('an import', () => {
  it("is on the Explorer's menu for every kind of file that is read", () => {
    const { menus } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8')).contributes;
    const { when } = menus['explorer/context'].find(({ command }) => command === 'evenpart.importGraph');
    const pattern = new RegExp(/=~ \/(.*)\/i/.exec(when)[1], 'i');
    expect(IMPORT_EXTENSIONS.filter((extension) => !pattern.test(`a.${extension}`))).toEqual([]);
  });

  it('says what there is to ask', async () => {
    const survey = await hostWithMap().host.call('surveyImport', 'states.zip', {});
    expect(survey).toMatchObject({ error: null, graph: { vertices: 49, isMap: true } });
    expect(survey.weights[0]).toBe('POPULATION');
  });

  it('writes nothing while a file beside the graph is in the way', async () => {
    const { host, importMap } = hostWithMap();
    fs.writeFileSync(host.path('s.data.csv'), 'precious');
    expect(await importMap(false)).toEqual({ inTheWay: ['s.data.csv'] });
    expect([fs.readdirSync(host.folder).sort(), host.read('s.data.csv')]).toEqual([
      ['s.data.csv', 'states.zip'],
      'precious',
    ]);
    expect(await importMap(true)).toMatchObject({ vertices: 49 });
  });

  it("follows the user's table, and has no flags in its words", async () => {
    const host = new Host(script);
    fs.copyFileSync(inputPath('row.geojson'), host.path('row.geojson'));
    const table = (elm) => `town,voters\nAsh,1\nBirch,1\nCedar,1\nElm,${elm}\n`;
    fs.writeFileSync(host.path('v.csv'), table('n/a'));
    const options = { data: host.uri('v.csv'), weight: 'voters' };
    const survey = await host.call('surveyImport', 'row.geojson', options);
    expect(survey).toMatchObject({ needs: 'missingWeight', error: expect.not.stringContaining('--') });
    const target = { uri: host.uri('r.graph'), mayReplace: false };
    await host.call('importGraph', 'row.geojson', { ...options, missingWeight: 1 }, { k: 2 }, target);
    fs.writeFileSync(host.path('v.csv'), table(3));
    host.open('r.graph', host.read('r.graph'));
    const { parts } = await host.plan('r.graph');
    expect(parts.map((part) => part === parts[0])).toEqual([true, true, true, false]);
  });

  it('reads a shapefile and its table in a virtual workspace', async () => {
    const host = new Host(script);
    const zipped = unzipSync(fs.readFileSync(path.join(root, 'examples/states.zip')));
    const files = new Map(Object.entries(zipped).map(([name, bytes]) => [`virtual:/s${path.extname(name)}`, bytes]));
    files.set('virtual:/t.csv', Buffer.from('name,w\nIowa,5\nOhio,7\n'));
    Object.assign(host.process.options.local, {
      readFile: (uri) => files.get(uri) ?? null,
      writeFile: (uri, bytes) => void files.set(uri, bytes),
    });
    const [options, target] = [
      { ...OPTIONS, data: 'virtual:/t.csv' },
      { uri: 'virtual:/s.graph', mayReplace: false },
    ];
    expect(await host.process.call('importGraph', 'virtual:/s.shp', options, {}, target)).toMatchObject({
      vertices: 49,
    });
    expect(Buffer.from(files.get(target.uri)).toString()).toMatch(/^@data t.csv name\n[^]*@weight POPULATION/);
  });

  it('gives a map that is solved under its rules, drawn and exported as it is shown', async () => {
    const { host, importMap } = hostWithMap();
    await importMap(false);
    host.open('s.graph', host.read('s.graph'));
    const { parts, solution } = await host.plan('s.graph');
    const target = solution.parts.reduce((sum, { size }) => sum + size, 0) / 4;
    expect(solution.parts.map(({ size }) => Math.abs(size / target - 1) <= 0.05)).toEqual([true, true, true, true]);
    expect(unpackShapes(await host.fetch('shapes', 's.graph')).vertexStarts).toHaveLength(50);
    expect((await host.call('planToExport', 's.graph')).formats).toContain('geojson');
    await host.call('exportPartition', 's.graph', 'geojson', host.uri('plan.geojson'), true);
    expect(JSON.parse(host.read('plan.geojson')).features.map(({ properties }) => properties.part)).toEqual(parts);
    const overData = host.call('exportPartition', 's.graph', 'csv', host.uri('s.data.csv'), true);
    await expect(overData).rejects.toThrow('The graph is read from s.data.csv');
  });
});
