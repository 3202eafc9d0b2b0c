import assert from 'node:assert/strict';
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as vscode from 'vscode';
import { namedPath, stubbornGrid } from '../server/graphs';
import {
  codeActions,
  configure,
  file,
  hover,
  open,
  perform,
  diagnostic,
  diagnostics,
  read,
  run,
  summary,
  undo,
  until,
  write,
} from './support';

const PATH = '% @parts 2\n4 3\n2\n1 3\n2 4\n3\n';

describe('commands', () => {
  it('take any slack that the command line takes', async () => {
    const document = await open('a.graph', namedPath(4, 2));
    await run('setSlack', undefined, 500);
    assert.match(document.getText(), /@slack 500%/);
  });

  it('are all there, in the category Evenpart', async () => {
    const extension = vscode.extensions.getExtension('evenpart.evenpart');
    await extension.activate();
    const registered = (await vscode.commands.getCommands()).filter((name) => /^evenpart\.\w+$/.test(name));
    const { commands } = extension.packageJSON.contributes;
    assert.deepEqual(commands.map(({ command }) => command).sort(), registered.sort());
    assert.ok(commands.every(({ category }) => category === 'Evenpart'));
  });

  it('set k and the slack, behind a comment mark in METIS', async () => {
    const document = await open('a.graph', '4 3\n2\n1 3\n2 4\n3\n');
    await run('setParts', undefined, 2);
    await run('setSlack', undefined, 2.5);
    assert.match(document.getText(), /^% @parts 2$/m);
    assert.match(document.getText(), /^% @slack 2\.5%$/m);
    await summary(document.uri, /^2 parts of 2, 2\./);
  });

  it('keep a METIS file and its coordinates consistent', async () => {
    write('a.xyz', '0 0\n1 0\n2 0\n3 0\n');
    const document = await open('a.graph', PATH);
    await run('addEdge', undefined, 2, 4);
    assert.equal(document.getText(), '% @parts 2\n4 4\n2\n1 3 4\n2 4\n3 2\n');
    await undo(document);
    assert.equal(document.getText(), PATH);

    await run('deleteVertex', document.uri, 1);
    assert.equal(document.getText(), '% @parts 2\n3 2\n2\n1 3\n2\n');
    await until(
      () =>
        diagnostics(document.uri).length > 0 &&
        diagnostics(document.uri).every(({ severity }) => severity === vscode.DiagnosticSeverity.Information),
    );
    assert.equal(read('a.xyz').split('\n').length, 5);
    await document.save();
    await until(() => /^1 0.*\n2 0.*\n3 0.*\n$/.test(read('a.xyz')));

    await run('addVertex', document.uri, undefined, [3]);
    assert.equal(document.getText(), PATH);
  });

  it('add a named vertex', async () => {
    const document = await open('a.graph', namedPath(3, 2));
    await run('addVertex', undefined, 'new one', ['v3']);
    assert.match(document.getText(), /"new one"/);
    await summary(document.uri, /^2 parts of 2, 2\./);
  });

  it('keep the best partition when a thorough solve is cancelled', async () => {
    await configure('effort', 'quick');
    const { uri } = await open('a.graph', stubbornGrid());
    await summary(uri);
    let hasEnded = false;
    void run('solveThoroughly').then(() => (hasEnded = true));
    await until(async () => {
      await run('cancelSolve');
      return hasEnded;
    });
    await summary(uri, /^300 parts of [^]* at most 1\.\d+ times the optimum/);
  });

  for (const kind of ['path', 'grid', 'star', 'tree', 'random']) {
    it(`make a new ${kind} graph`, async () => {
      await run('newGraph', kind, 16);
      const { document } = vscode.window.activeTextEditor;
      assert.ok(document.isUntitled);
      const { message } = await summary(document.uri);
      assert.equal(
        / of ([\d, ]+)\./
          .exec(message)[1]
          .split(', ')
          .reduce((sum, size) => sum + Number(size), 0),
        16,
      );
    });
  }

  it('import a gzipped graph by the chosen weight, then convert and export it', async () => {
    const nodes = [
      ['=1+1', 7],
      ['b', 3],
      ['c', 4],
    ].map(([id, people]) => ({ id, people, area: 1 }));
    const links = [
      { source: '=1+1', target: 'b' },
      { source: 'b', target: 'c' },
    ];
    await run('importGraph', write('a.json.gz', gzipSync(JSON.stringify({ nodes, links }))), 'people', file('a.graph'));
    await run('setParts', file('a.graph'), 2);
    await summary(file('a.graph'), /^2 parts of 7, 7\./);

    for (const name of ['a.csv', 'a.json', 'a.dot']) await run('exportPartition', file('a.graph'), file(name));
    assert.match(read('a.csv'), /'=1\+1/);
    assert.deepEqual(JSON.parse(read('a.json')).names, ['=1+1', 'b', 'c']);
    assert.match(read('a.dot'), /#2f74d0/);
    await run('convertGraph', file('a.graph'), 'metis', file('b.graph'));
    await summary(file('b.graph'), /^2 parts of 7, 7\.[^]*METIS/);
  });

  it('save a METIS file as UTF-8 for gpmetis', async () => {
    const document = await open('a.graph', Buffer.from(`\ufeff${PATH}`, 'utf16le'));
    const { range } = await diagnostic(document.uri, 'gpmetis-encoding');
    await perform((await codeActions(document, range)).find(({ title }) => title === 'Save as UTF-8'));
    assert.equal(read('a.graph'), PATH);
    await until(
      () =>
        diagnostics(document.uri)
          .map(({ code }) => code)
          .join() === 'summary',
    );
  });
});

describe('partition files', () => {
  it('are saved beside the graph', async () => {
    const { uri } = await open('a.graph', `${PATH}% @pin 1 1\n`);
    await summary(uri);
    await run('savePartition');
    assert.equal(read('a.graph.part.2'), '1\n1\n0\n0\n');
    assert.deepEqual(fs.readdirSync(file('.').fsPath), ['a.graph', 'a.graph.part.2']);
  });

  it('are shown first, until the better one is taken', async () => {
    write('a.graph.part.2', '0\n1\n1\n1\n');
    const document = await open('a.graph', PATH);
    const { range } = await diagnostic(document.uri, 'better-partition', /size 2 instead of 3/);
    await summary(document.uri, /^Saved in a\.graph\.part\.2: 2 parts of 3, 1\./);
    await perform((await codeActions(document, range)).find(({ title }) => title === 'Use the better partition'));
    await summary(document.uri, /^2 parts of 2, 2\./);
  });

  it('are checked, explained and repaired', async () => {
    write('a.graph', PATH);
    const document = await open('a.graph.part.2', '0\n0\n1\n0\n');
    assert.equal(document.languageId, 'graph-partition');
    const { range } = await diagnostic(document.uri, 'part-in-pieces', /vertex 4/);
    assert.match(await hover(document, range.start), /Vertex 4/);
    await perform((await codeActions(document, range)).find(({ title }) => title === 'Repair and improve'));
    assert.equal(document.getText(), '0\n0\n1\n1\n');
    await summary(document.uri, /^2 parts of 2, 2\. Cut 1\. Optimal/);
  });

  it('are previewed with their graph', async () => {
    write('a.graph', PATH);
    await open('a.graph.part.2', '0\n0\n1\n1\n');
    await run('comparePartition');
    await until(() =>
      vscode.window.tabGroups.all.some(({ tabs }) => tabs.some(({ label }) => label === 'Preview a.graph')),
    );
  });
});
