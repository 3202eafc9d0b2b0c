import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { metisGrid, namedPath } from '../server/graphs';
import { append, at, file, hover, open, diagnostic, diagnostics, read, run, summary, until, write } from './support';

/** A file system that only the extension host can reach, as in a virtual workspace. */
function registerVirtual(scheme, files, options) {
  const bytesOf = (uri) => {
    if (!files.has(uri.path)) throw vscode.FileSystemError.FileNotFound(uri);
    if (files.get(uri.path) instanceof Error) throw files.get(uri.path);
    return Buffer.from(files.get(uri.path));
  };
  const refuse = (uri) => {
    throw vscode.FileSystemError.NoPermissions(uri);
  };
  const provider = {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat: (uri) => ({
      ctime: 0,
      mtime: 0,
      ...(uri.path === '/'
        ? { type: vscode.FileType.Directory, size: 0 }
        : { type: vscode.FileType.File, size: bytesOf(uri).length }),
    }),
    readDirectory: () => [...files.keys()].map((name) => [name.slice(1), vscode.FileType.File]),
    readFile: bytesOf,
    createDirectory: () => undefined,
    delete: refuse,
    rename: refuse,
    writeFile: (uri, bytes) => void files.set(uri.path, Buffer.from(bytes).toString()),
  };
  return vscode.workspace.registerFileSystemProvider(scheme, provider, options);
}

describe('a document', () => {
  it('that is untitled is solved, edited and exported', async () => {
    const document = await vscode.workspace.openTextDocument({ language: 'graph', content: namedPath(4, 2) });
    await vscode.window.showTextDocument(document);
    await run('pin', undefined, 'v1', 1);
    await summary(document.uri, /^2 parts of 2, 2\.[^]*pins/);
    await run('exportPartition', undefined, file('a.graph.part.2'));
    assert.equal(read('a.graph.part.2'), 'v1 1\nv2 1\nv3 0\nv4 0\n');
  });

  it('is followed while its language is Graph', async () => {
    const document = await open('a.txt', namedPath(4, 2));
    await vscode.languages.setTextDocumentLanguage(document, 'graph');
    await summary(document.uri);
    await vscode.languages.setTextDocumentLanguage(document, 'plaintext');
    await until(() => diagnostics(document.uri).length === 0);
  });

  it('that is read-only is solved for any k, and offers no edits', async () => {
    const registration = registerVirtual('frozen', new Map([['/a.graph', namedPath(6, 2)]]), { isReadonly: true });
    const { document } = await vscode.window.showTextDocument(vscode.Uri.parse('frozen:/a.graph'));
    await summary(document.uri, /^2 parts of 3, 3\./);
    assert.doesNotMatch(await hover(document, at(document, 'v1')), /Pin/);
    await run('setParts', undefined, 3);
    await summary(document.uri, /^3 parts of 2, 2, 2\./);
    assert.equal(document.getText(), namedPath(6, 2));
    registration.dispose();
  });

  it('on a virtual file system reads and writes its partition file there', async () => {
    const files = new Map([
      ['/a.graph', namedPath(3, 2)],
      ['/a.graph.part.2', 'v1 1\nv2 0\nv3 0\n'],
    ]);
    const registration = registerVirtual('virtual', files);
    const { document } = await vscode.window.showTextDocument(vscode.Uri.parse('virtual:/a.graph'));
    await summary(document.uri, /^Saved in/);
    await run('setParts', undefined, 1);
    await run('savePartition');
    assert.equal(files.get('/a.graph.part.1'), 'v1 0\nv2 0\nv3 0\n');
    await document.save();
    registration.dispose();
  });

  it('on a virtual file system says why a companion cannot be read', async () => {
    const files = new Map([
      ['/a.graph', '2 1\n2\n1\n'],
      ['/a.xyz', vscode.FileSystemError.Unavailable('the server is asleep')],
    ]);
    const registration = registerVirtual('asleep', files);
    const { document } = await vscode.window.showTextDocument(vscode.Uri.parse('asleep:/a.graph'));
    await summary(document.uri);
    assert.match(
      diagnostics(document.uri)
        .map(({ message }) => message)
        .join(),
      /the server is asleep/,
    );
    registration.dispose();
  });

  it('that source control opens unseen is not listed', async () => {
    const registration = vscode.workspace.registerTextDocumentContentProvider('old', {
      provideTextDocumentContent: () => 'a -- b\n',
    });
    const unseen = await vscode.workspace.openTextDocument(vscode.Uri.parse('old:/a.graph'));
    await summary((await open('a.graph', 'a -- b\n')).uri);
    assert.deepEqual([unseen.languageId, diagnostics(unseen.uri)], ['graph', []]);
    registration.dispose();
  });

  it('that is edited while it is still being sent ends up whole', async () => {
    const document = await open('a.graph', metisGrid(300, 300, 2));
    await append(document, '% @pin 1 1\n');
    await summary(document.uri, /^2 parts of 45,000; 45,000\.[^]*pins/);
  });

  it('above 50 MB is solved from disk, and again when it changes', async () => {
    const padding = `% ${'-'.repeat(997)}\n`.repeat(54_000);
    const uri = write('a.graph', metisGrid(4, 4, 2) + padding);
    await vscode.commands.executeCommand('vscode.open', uri);
    await summary(uri, /^2 parts of 8, 8\./);
    assert.ok(!vscode.workspace.textDocuments.some((document) => document.uri.path === uri.path));
    await run('setParts', undefined, 4);
    await summary(uri, /^4 parts of 4, 4, 4, 4\./);
    await run('savePartition');
    assert.equal(read('a.graph.part.4').length, 32);
    fs.writeFileSync(uri.fsPath, metisGrid(4, 5, 2) + padding);
    // The saved plan is the user's, so it stays, and an even one for the 20 vertices is offered.
    await diagnostic(uri, 'better-partition', /size 5 instead of/);
  });

  it('that is binary is named as such', async () => {
    const uri = write(
      'a.graph',
      Uint8Array.from({ length: 4000 }, (_, i) => (i % 3 ? (i * 37) % 256 : 0)),
    );
    await vscode.commands.executeCommand('vscode.open', uri);
    await diagnostic(uri, 'foreign-format', /binary/);
  });
});
