import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { namedPath, stubbornGrid } from '../server/graphs';
import { HAS_PS, stillAlive, workersBelow } from '../server/processes';
import {
  append,
  at,
  configure,
  file,
  hover,
  open,
  diagnostic,
  diagnostics,
  summary,
  until,
  watched,
  write,
} from './support';

const halves = (size) => new RegExp(`^2 parts of ${size}, ${size}\\.`);

async function midSolve() {
  await configure('effort', 'thorough');
  const document = await open('a.graph', stubbornGrid());
  await summary(document.uri);
  return document;
}

async function expectNextEditToWork(document) {
  const editor = await vscode.window.showTextDocument(document);
  await editor.edit((edit) => edit.replace(new vscode.Range(0, 0, document.lineCount, 0), namedPath(6, 2)));
  await summary(document.uri, halves(3));
  assert.equal(diagnostics(document.uri).length, 1);
}

describe('faults', () => {
  (HAS_PS ? it : it.skip)('a killed solver is reported, and the next edit works', async () => {
    const document = await midSolve();
    for (const { pid } of workersBelow(process.pid, 'solver')) process.kill(pid, 'SIGKILL');
    await diagnostic(document.uri, 'solver-fault', /was killed/);
    await expectNextEditToWork(document);
  });

  (HAS_PS ? it : it.skip)('a killed language process is restarted, and given the unsaved text', async () => {
    const document = await open('a.graph', namedPath(4, 2));
    await append(document, 'v4 -- v5 -- v6\n');
    await summary(document.uri, halves(3));
    const workers = workersBelow(process.pid);
    process.kill(workers.find(({ role }) => role === 'language').pid, 'SIGKILL');
    await until(() => stillAlive(workers).length === 0);
    await append(document, 'v6 -- v7 -- v8\n');
    await summary(document.uri, halves(4));
    assert.match(await hover(document, at(document, 'v8')), /of size 4/);
  });

  it('200 quick edits never show an old result on new text', async () => {
    await configure('typingPause', 0);
    const document = await open('a.graph', namedPath(2, 1));
    const sizes = [];
    const listener = vscode.languages.onDidChangeDiagnostics(() => {
      for (const { message } of diagnostics(document.uri)) sizes.push(Number(/^1 part of (\d+)/.exec(message)[1]));
    });
    for (let n = 3; n <= 202; n++) await append(document, `v${n - 1} -- v${n}\n`);
    await summary(document.uri, /^1 part of 202\./);
    await until(() => sizes.at(-1) === 202);
    listener.dispose();
    assert.deepEqual(
      sizes,
      sizes.toSorted((a, b) => a - b),
    );
  });

  it('50 open files each get their own result', async () => {
    const uris = Array.from({ length: 50 }, (_, i) => write(`${i}.graph`, namedPath(2 * (i + 1), 2)));
    await Promise.all(
      uris.map((uri) => vscode.commands.executeCommand('vscode.open', uri, { preview: false, background: true })),
    );
    await Promise.all(uris.map((uri) => vscode.workspace.openTextDocument(uri)));
    for (const [i, uri] of uris.entries()) await summary(uri, halves(i + 1));
  });

  it('a branch switch rewrites 100 graphs while the active file is still served', async () => {
    await watched();
    const document = await open('active.graph', namedPath(4, 2));
    const switchTo = (size) => Array.from({ length: 100 }, (_, i) => write(`${i}.graph`, namedPath(2 * (size + i), 2)));
    switchTo(1);
    await summary(file('0.graph'));
    const uris = switchTo(200);
    await append(document, 'v4 -- v5 -- v6\n');
    await summary(document.uri, halves(3));
    for (const [i, uri] of uris.entries()) await summary(uri, halves(200 + i));
  });

  it('a file deleted mid-solve is cleared for good', async () => {
    await watched();
    const { uri } = await midSolve();
    fs.rmSync(uri.fsPath);
    await until(() => diagnostics(uri).length === 0);
    await summary((await open('b.graph', namedPath(4, 2))).uri);
    assert.deepEqual(diagnostics(uri), []);
  });

  it('a file renamed mid-solve takes its result along', async () => {
    await watched();
    const { uri } = await midSolve();
    const edit = new vscode.WorkspaceEdit();
    edit.renameFile(uri, file('b.graph'));
    await vscode.workspace.applyEdit(edit);
    await summary(file('b.graph'), /^300 parts/);
    await until(() => diagnostics(uri).length === 0);
  });
});
