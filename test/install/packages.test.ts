import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import vm from 'node:vm';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { build, EXTENSION_TARGETS } from '../../scripts/build.mjs';
import { copyTree, npm, readJson, root, run } from '../../scripts/lib/project.mjs';
import { packageExtension, stageExtension } from '../../scripts/package.mjs';

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-install-'));
const stage = path.join(scratch, 'stage');
const manifest = readJson(root, 'package.json');

beforeAll(() => stageExtension(stage));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

test('the extension holds all that runs and nothing else, in under 3 MB', async () => {
  const { listFiles, PackageManager } = await import('@vscode/vsce');
  const files = await listFiles({ cwd: stage, packageManager: PackageManager.None });
  const named = JSON.stringify(manifest).match(/(?<="(\.\/)?)(media\/[^"]+|dist\/extension\.js)/g);
  expect(files).toEqual(expect.arrayContaining([...named, ...EXTENSION_TARGETS.map((name) => `dist/${name}.js`)]));
  const allowed =
    /^(package\.json|README\.md|dist\/(?!cli|commands)\w+\.js|dist\/THIRD-PARTY-NOTICES\.txt|media\/(?!screenshots).+)$/;
  expect(files.filter((file) => !allowed.test(file))).toEqual([]);

  const vsix = await packageExtension({ out: path.join(scratch, 'evenpart.vsix') });
  expect(fs.statSync(vsix).size).toBeLessThan(3e6);
});

test("the extension's page holds its pictures, and links only to its own headings and to the web", () => {
  const page = fs.readFileSync(path.join(stage, 'README.md'), 'utf8');
  const anchors = Array.from(
    page.matchAll(/^#+ (.*)/gm),
    ([, title]) => `#${title.toLowerCase().replaceAll(' ', '-')}`,
  );
  const targets = Array.from(page.matchAll(/\]\(([^)]*)\)/g), ([, target]) => target);
  const isPicture = (target) => target.startsWith('data:image/png;base64,iVBOR');
  expect(targets.some(isPicture)).toBe(true);
  expect(targets.filter((to) => !isPicture(to) && !anchors.includes(to) && !to.startsWith('https://'))).toEqual([]);
});

test('the notices credit the bundled packages', () => {
  const notices = fs.readFileSync(path.join(stage, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['d3-force', 'saxes', 'jsonc-parser', '@vscode/webview-ui-toolkit'])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
});

describe('the tarball, installed without the network outside the checkout', () => {
  const project = path.join(scratch, 'mes données');
  const inProject = { cwd: project, stdio: 'pipe' };
  const write = (name, text) => fs.writeFileSync(path.join(project, name), text);
  const node = (...args) => run(process.execPath, args, inProject);

  beforeAll(async () => {
    const checkout = path.join(scratch, 'checkout');
    await build({ out: path.join(checkout, 'dist') });
    // It is built already, and has no scripts/ to do that again.
    fs.writeFileSync(path.join(checkout, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    for (const name of ['.npmignore', '.gitignore', 'examples'])
      copyTree(path.join(root, name), path.join(checkout, name));
    const tarball = npm(['pack'], { cwd: checkout, stdio: 'pipe' }).trim();
    fs.mkdirSync(project);
    write('package.json', '{}');
    write('g.dot', 'graph { a -- b -- c -- d }');
    npm(['install', '--offline', path.join(checkout, tarball)], inProject);
  });

  test('gives the command line', () => {
    const bin = path.join(project, 'node_modules/.bin', process.platform === 'win32' ? 'evenpart.cmd' : 'evenpart');
    const evenpart = (...args) => run(bin, args, inProject);
    evenpart('solve', 'g.dot', '-k', '2', '-o', 'result.json');
    expect(evenpart('verify', 'g.dot', 'result.json')).toContain('2 parts of 2, 2.');
    expect(evenpart('solve', 'node_modules/evenpart/examples/hub.graph')).toContain('Optimal');
  });

  test('holds what its bundles load as they run', () => {
    const files = fs.readdirSync(path.join(project, 'node_modules/evenpart/dist'));
    expect(files).toEqual(expect.arrayContaining(['importers.js', 'mapReaders.js', 'workbooks.js', 'thread.js']));
    expect(files).not.toContain('extension.js');
  });

  test("has bytecode that V8 accepts, and runs without it or with another V8's", () => {
    const dist = path.join(project, 'node_modules/evenpart/dist');
    const cache = path.join(
      dist,
      fs.readdirSync(dist).find((name) => name.endsWith('.cache')),
    );
    const bytes = fs.readFileSync(cache);
    onTestFinished(() => fs.writeFileSync(cache, bytes));
    const compile = `const [source, cachedData] = process.argv.slice(1).map((file) => fs.readFileSync(file));
      new vm.Script(String(source), { cachedData }).cachedDataRejected`;
    const plainNode = { ...inProject, env: { ...process.env, NODE_OPTIONS: '' } };
    expect(run(process.execPath, ['-p', compile, path.join(dist, 'commands.js'), cache], plainNode)).toContain('false');

    const version = () => node(path.join(dist, 'cli.js'), '--version').trim();
    fs.writeFileSync(cache, Buffer.from(bytes).fill(0, 4, 8));
    expect(version()).toBe(manifest.version);
    fs.rmSync(cache);
    expect(version()).toBe(manifest.version);
  });

  test('gives the library to require', () => {
    const script =
      "const e = require('evenpart'); e.load('g.dot').then((g) => e.solve(g, { k: 2 })).then((r) => console.log(r.size))";
    expect(node('-e', script).trim()).toBe('2');
  });

  test("runs the imports of the library's page", () => {
    const page = fs.readFileSync(path.join(root, 'docs/library.md'), 'utf8');
    write('page.mjs', /```js\n([^]*?)```/.exec(page)[1].replace('examples/', 'node_modules/evenpart/examples/'));
    expect(node('page.mjs')).toMatch(/\ntrue\ntrue 2\.5\n\[[^]*'part-in-pieces'/);
  });

  test.each(['esm', 'cjs'])('bundles into a Node program as %s, which reads a map and solves it', (format) => {
    const contents = `import { load, solve } from 'evenpart';
      load(process.argv[2]).then((graph) => solve(graph, { k: 2 })).then(({ parts }) => console.log(parts.length));`;
    const outfile = path.join(scratch, `program.${format === 'esm' ? 'mjs' : 'cjs'}`);
    buildSync({ stdin: { contents, resolveDir: project }, bundle: true, platform: 'node', format, outfile });
    const square = (x) => [
      [
        [x, 0],
        [x + 1, 0],
        [x + 1, 1],
        [x, 1],
        [x, 0],
      ],
    ];
    const features = [0, 1, 2].map((x) => ({ type: 'Feature', geometry: { type: 'Polygon', coordinates: square(x) } }));
    write('map.geojson', JSON.stringify({ type: 'FeatureCollection', features }));
    for (const file of ['g.dot', 'map.geojson']) expect(node(outfile, file).trim()).toBe('2');
  });

  test("has declarations that need none of Node's", () => {
    write(
      'typed.mts',
      `import { parse, type Result, solve } from 'evenpart';
      export const result: Result = await solve(parse('a -- b'), { k: 2, effort: 'quick' });
      // @ts-expect-error
      await solve(parse('a -- b'), { effort: 'fast' });`,
    );
    const tsc = path.join(root, 'node_modules/typescript/bin/tsc');
    expect(node(tsc, '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts')).toBe('');
  });

  test("bundles for a browser, and solves with none of Node's globals", async () => {
    const contents = "import { parse, solve } from 'evenpart'; report(solve(parse(text), { k: 5 }));";
    const { outputFiles } = buildSync({ stdin: { contents, resolveDir: project }, bundle: true, write: false });
    const file = path.join(root, 'examples/us-states.graph');
    const web = { TextDecoder, TextEncoder, MessageChannel, setTimeout, performance, structuredClone, atob };
    const result = await new Promise((report) =>
      vm.runInNewContext(outputFiles[0].text, { ...web, report, text: fs.readFileSync(file, 'utf8') }),
    );
    expect(result).toEqual(JSON.parse(node('node_modules/evenpart/dist/cli.js', 'solve', file, '-k', '5', '--json')));
  });
});

test('the lock file names no registry, so it installs from any', () => {
  expect(Object.values(readJson(root, 'package-lock.json').packages).filter(({ resolved }) => resolved)).toEqual([]);
});
