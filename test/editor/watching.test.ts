import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import { namedPath } from '../server/graphs';
import { append, configure, file, open, diagnostic, diagnostics, run, summary, until, watched, write } from './support';

describe('watching', () => {
  it('annotates an opened graph, and follows typing', async () => {
    const document = await open('a.graph', namedPath(8, 2));
    const { severity } = await summary(
      document.uri,
      /^2 parts of 4, 4\. Optimal: 8 vertices in 2 parts need a part of 4\./,
    );
    assert.equal(severity, vscode.DiagnosticSeverity.Information);
    await append(document, 'v8 -- v9\n');
    await summary(document.uri, /^2 parts of 5, 4\./);
  });

  it('puts an error on the exact token, in place of the result', async () => {
    const document = await open('a.graph', '3 2\n2\n1 3\n2\n');
    await summary(document.uri);
    await vscode.window.activeTextEditor.edit((edit) => edit.insert(new vscode.Position(3, 1), ' x7'));
    const [error] = await until(
      () => diagnostics(document.uri).every(({ code }) => code !== 'summary') && diagnostics(document.uri),
    );
    assert.deepEqual([error.severity, document.getText(error.range)], [vscode.DiagnosticSeverity.Error, 'x7']);
  });

  it('keeps up with several cursors in a CRLF file with astral names', async () => {
    const document = await open('a.graph', '@parts 1\r\n𝒜 -- b\r\nb -- c\r\n');
    await summary(document.uri, /^1 part of 3\./);
    await vscode.window.activeTextEditor.edit((edit) => {
      edit.insert(document.lineAt(1).range.end, ' -- 𝒞\n𝒞 -- d');
      edit.insert(document.lineAt(2).range.end, ' -- e');
    });
    await summary(document.uri, /^1 part of 6\./);
  });

  it('follows the settings', async () => {
    const { uri } = await open('a.graph', 'a -- b -- c -- d -- e -- f\n');
    await summary(uri, /^4 parts/);
    await configure('parts', 3);
    await summary(uri, /^3 parts of 2, 2, 2\./);
  });

  it('follows an open file that changes on disk', async () => {
    await watched();
    const { uri } = await open('a.graph', namedPath(4, 2));
    await summary(uri, /^2 parts of 2, 2\./);
    write('a.graph', namedPath(9, 3));
    await summary(uri, /^3 parts of 3, 3, 3\./);
  });

  it('follows a closed file through change, rename and deletion', async () => {
    await watched();
    const uri = write('a.graph', namedPath(4, 2));
    await summary(uri, /^2 parts of 2, 2\./);
    write('a.graph', namedPath(6, 2));
    await summary(uri, /^2 parts of 3, 3\./);
    fs.renameSync(uri.fsPath, file('b.graph').fsPath);
    await summary(file('b.graph'), /^2 parts of 3, 3\./);
    await until(() => diagnostics(uri).length === 0);
    fs.rmSync(file('b.graph').fsPath);
    await until(() => diagnostics(file('b.graph')).length === 0);
  });

  it('clears the files of a folder that is moved away', async () => {
    await watched();
    await watched('sub');
    const uri = write('sub/a.graph', namedPath(4, 2));
    await summary(uri);
    await vscode.workspace.fs.rename(file('sub'), file('elsewhere'));
    await until(() => diagnostics(uri).length === 0);
  });

  it('follows a saved partition beside a graph outside the workspace', async () => {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-outside-')));
    try {
      // It is deleted afterwards, so a later a.graph with this text would pass for it, moved, and get its saved plan.
      const uri = vscode.Uri.file(path.join(folder, 'outside.graph'));
      fs.writeFileSync(uri.fsPath, namedPath(4, 2));
      fs.writeFileSync(`${uri.fsPath}.part.2`, 'v1 0\nv2 1\nv3 1\nv4 1\n');
      await vscode.window.showTextDocument(uri);
      await summary(uri, /^Saved in outside\.graph\.part\.2: 2 parts of 3, 1\./);
      await until(() => {
        fs.writeFileSync(`${uri.fsPath}.part.2`, 'v1 0\nv2 0\nv3 1\nv4 1\n');
        return until(() => diagnostics(uri).some(({ message }) => message.includes('2 parts of 2, 2')), 2).catch(
          () => false,
        );
      });
    } finally {
      fs.rmSync(folder, { recursive: true, maxRetries: 5 });
    }
  });

  it('checks every graph of the workspace', async () => {
    const [good, bad] = [write('good.graph', namedPath(4, 2)), write('deep/bad.graph', '@parts 9\na -- b\n')];
    await run('checkWorkspace');
    assert.deepEqual(
      diagnostics(good).map(({ code }) => code),
      ['summary'],
    );
    await diagnostic(bad, 'too-many-parts');
  });
});
