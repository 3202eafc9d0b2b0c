import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { metisGrid, stubbornGrid } from '../server/graphs';
import { folderWith, installed, onTestFinished, squares } from './support';

const { load, parse, solve, verify } = createRequire(import.meta.url)(installed('dist', 'index.js'));

describe('the library', () => {
  it('is the same to import and to require', async () => {
    assert.equal((await import(pathToFileURL(installed('dist', 'index.mjs')).href)).solve, solve);
  });

  it('loads a map, with the readers beside it', async () => {
    const graph = await load(folderWith({ 'région.geojson': squares() }).pathOf('région.geojson'));
    assert.equal((await solve(graph, { k: 2 })).size, 2);
  });

  it('splits a large mesh evenly', async () => {
    const graph = parse(metisGrid(150, 150, 9));
    const result = await solve(graph, { effort: 'quick' });
    assert.equal(result.size, 2500);
    assert.equal((await verify(graph, result)).ok, true);
  });

  it('starts a thread, and gives its best partition on a cancel', async () => {
    const stopper = new AbortController();
    const errors = [];
    const watch = (worker) =>
      worker.on('error', (error) => errors.push(error)).on('online', () => setTimeout(() => stopper.abort(), 2000));
    process.on('worker', watch);
    onTestFinished(() => process.off('worker', watch));
    const graph = parse(stubbornGrid());
    const result = await solve(graph, { k: 40, effort: 'thorough', threads: 2, signal: stopper.signal });
    assert.deepEqual([stopper.signal.aborted, errors], [true, []]);
    assert.equal((await verify(graph, result)).ok, true);
  });
});
