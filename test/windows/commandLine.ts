import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { stubbornGrid } from '../server/graphs';
import { folderWith, installed, onTestFinished, PATH_GRAPH, squares } from './support';

const cli = installed('dist', 'cli.js');
/** libuv's flag for opening a file as Excel does, shared with nobody. */
const EXCLUSIVE = 0x10000000;

function commandLineWith(files) {
  const place = folderWith(files);
  const run = (args, options = {}) =>
    spawnSync(process.execPath, [cli, ...args], { cwd: place.folder, encoding: 'utf8', ...options });
  function succeed(...args) {
    const { status, stdout, stderr } = run(args);
    assert.equal(status, 0, stderr + stdout);
    return stdout;
  }
  return { ...place, run, succeed, json: (...args) => JSON.parse(succeed(...args, '--json')) };
}

describe('the command line', () => {
  it('solves, saves and verifies under names with spaces and accents', () => {
    const { succeed } = commandLineWith({ 'côte d’azur.graph': PATH_GRAPH });
    assert.match(succeed('solve', 'côte d’azur.graph'), /Île, Łódź/);
    succeed('solve', 'côte d’azur.graph', '-o', 'mon résultat.json');
    assert.match(succeed('verify', 'côte d’azur.graph', 'mon résultat.json'), /2 parts of 2, 2/);
  });

  it('takes drive letters, either slash, and a path from another drive', () => {
    const { pathOf, json, succeed, read } = commandLineWith({ 'sub\\a.graph': PATH_GRAPH });
    const file = pathOf('sub\\a.graph');
    const spellings = [file, file.replaceAll('\\', '/'), file[0].toLowerCase() + file.slice(1), `\\\\?\\${file}`];
    for (const spelling of [...spellings, `${file[0]}:sub\\a.graph`, '.\\SUB\\A.GRAPH'])
      assert.equal(json('solve', spelling).size, 2, spelling);
    succeed('solve', installed('examples', 'us-states.graph'), '-k', '4', '-o', pathOf('states.json'));
    assert.equal(JSON.parse(read('states.json')).k, 4);
  });

  it('reads CRLF, a byte order mark and UTF-16, as Notepad and PowerShell write them', () => {
    const { json, succeed, run } = commandLineWith({
      'metis.graph': '4 3\r\n2\r\n1 3\r\n2 4\r\n3\r\n',
      'metis.graph.part.2': '0\r\n0\r\n1\r\n1\r\n',
      'marked.graph': `\ufeff${PATH_GRAPH}`,
      'wide.graph': Buffer.from(`\ufeff${PATH_GRAPH}`, 'utf16le'),
      'edges.csv': '\ufeffsource,target\r\na,b\r\nb,c\r\nc,d\r\n',
    });
    for (const name of ['metis.graph', 'marked.graph', 'wide.graph', 'edges.csv'])
      assert.equal(json('solve', name, '-k', '2').size, 2, name);
    assert.match(succeed('verify', 'metis.graph', 'metis.graph.part.2'), /2 parts of 2, 2/);
    assert.equal(JSON.parse(run(['solve', '-', '--json'], { input: PATH_GRAPH }).stdout).size, 2);
  });

  it('expands wildcards and folders itself, in any case', () => {
    const broken = '2 1\r\n2\r\n3\r\n';
    const { run, pathOf } = commandLineWith({ 'a.graph': broken, 'B.GRAPH': broken, 'sous dossier\\c.graph': broken });
    const named = (word) =>
      ['a.graph', 'B.GRAPH', 'c.graph'].filter((name) => run(['check', word]).stdout.includes(`${name}:`));
    assert.deepEqual(named('*.graph'), ['a.graph', 'B.GRAPH']);
    assert.deepEqual(named(pathOf('sous*\\?.graph')), ['c.graph']);
    assert.deepEqual(named(`\\\\?\\${pathOf('sous*\\?.graph')}`), ['c.graph']);
    assert.deepEqual(named('**\\*.graph'), ['a.graph', 'B.GRAPH', 'c.graph']);
    assert.deepEqual(named('sous dossier\\'), ['c.graph']);
  });

  it('converts a map into another folder, and the graph finds its shapes', () => {
    const { succeed, read, pathOf } = commandLineWith({ 'cartes\\région.geojson': squares(), 'sortie\\.keep': '' });
    succeed('convert', 'cartes\\région.geojson', 'sortie\\région.graph');
    assert.doesNotMatch(read('sortie\\région.graph'), /\\/, 'a backslash would not open on other systems');
    succeed('solve', pathOf('sortie\\région.graph'), '-k', '2', '-o', 'plan.geojson');
    assert.match(read('plan.geojson'), /Polygon/);
  });

  it('saves over a file, and leaves nothing else behind', () => {
    const { succeed, read, folder } = commandLineWith({ 'a.graph': PATH_GRAPH, 'plan.json': 'old' });
    succeed('solve', 'a.graph', '-o', 'plan.json');
    assert.equal(JSON.parse(read('plan.json')).size, 2);
    assert.deepEqual(fs.readdirSync(folder).sort(), ['a.graph', 'plan.json']);
  });

  it('keeps a file that another program has open, and says so', () => {
    const { run, read, pathOf, folder } = commandLineWith({ 'a.graph': PATH_GRAPH, 'plan.csv': 'old' });
    const descriptor = fs.openSync(pathOf('plan.csv'), fs.constants.O_RDWR | EXCLUSIVE);
    const { status, stderr } = run(['solve', 'a.graph', '-o', 'plan.csv']);
    fs.closeSync(descriptor);
    assert.equal(status, 1);
    assert.match(stderr, /plan\.csv: another program has it open/);
    assert.equal(read('plan.csv'), 'old');
    assert.deepEqual(fs.readdirSync(folder).sort(), ['a.graph', 'plan.csv']);
  });

  it('refuses to save over its input, however that is spelled', () => {
    const edges = 'source,target\r\na,b\r\nb,c\r\n';
    const { run, read, pathOf } = commandLineWith({ 'edges.csv': edges });
    for (const output of ['EDGES.CSV', pathOf('edges.csv').replaceAll('\\', '/')])
      assert.match(run(['solve', 'edges.csv', '-k', '2', '-o', output]).stderr, /is being read/, output);
    assert.equal(read('edges.csv'), edges);
  });

  it('refuses two outputs whose names differ only in case', () => {
    const { run } = commandLineWith({ 'a.graph': PATH_GRAPH });
    assert.match(run(['solve', 'a.graph', '-o', 'plan.csv', '--cut-edges', 'PLAN.csv']).stderr, /Two outputs/);
  });

  it('works in a path of over 260 characters', () => {
    const deep = path.join(...Array(6).fill('un dossier au nom vraiment très long, comme ici'));
    const { succeed, read } = commandLineWith({ [`${deep}\\a.graph`]: PATH_GRAPH });
    succeed('solve', `${deep}\\a.graph`, '-o', `${deep}\\plan.json`);
    assert.equal(JSON.parse(read(`${deep}\\plan.json`)).size, 2);
  });

  it('leaves the old result whole when it is killed', async () => {
    const { folder, read } = commandLineWith({ 'a.graph': stubbornGrid(), 'plan.json': 'old' });
    const args = [cli, 'solve', 'a.graph', '--effort', 'thorough', '-o', 'plan.json'];
    const child = spawn(process.execPath, args, { cwd: folder, stdio: 'ignore', timeout: 4000 });
    onTestFinished(() => child.kill());
    assert.deepEqual(await once(child, 'exit'), [null, 'SIGTERM']);
    assert.equal(read('plan.json'), 'old');
    assert.deepEqual(fs.readdirSync(folder).sort(), ['a.graph', 'plan.json']);
  });
});
