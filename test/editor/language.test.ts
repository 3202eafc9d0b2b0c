import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { at, codeActions, configure, hover, open, perform, diagnostics, run, summary, undo, until } from './support';

const NAMED = '@parts 2\ndepot weight=3\ndepot -- mill -- "Main St"\n"Main St" -- farm\n';
const METIS = '% @parts 2\n4 3\n2\n1 3\n% a note\n2 4\n3\n';

const provide = (name, document, ...args) =>
  vscode.commands.executeCommand(`vscode.execute${name}Provider`, document.uri, ...args);
const linesOf = (found) => found.map(({ range }) => range.start.line);

async function solved(text) {
  const document = await open('a.graph', text);
  await summary(document.uri);
  return document;
}

describe('language features', () => {
  it('hover on any mention of a vertex', async () => {
    const document = await solved(NAMED);
    assert.match(
      await hover(document, at(document, 'mill')),
      /\*\*mill\*\* is in \*\*part \d\*\*, of size 3[^]*Weight 1[^]*depot/,
    );
    const metis = await open('b.graph', METIS);
    await summary(metis.uri);
    assert.match(await hover(metis, at(metis, '4\n3')), /\*\*Vertex 4\*\* is in \*\*part \d\*\*, of size 2/);
  });

  it('definition, references and highlights', async () => {
    const document = await solved(NAMED);
    const mention = at(document, 'depot --');
    assert.deepEqual(linesOf(await provide('Definition', document, mention)), [1]);
    assert.deepEqual(linesOf(await provide('Reference', document, mention)), [1, 2]);
    assert.deepEqual(
      linesOf(await vscode.commands.executeCommand('vscode.executeDocumentHighlights', document.uri, mention)),
      [1, 2],
    );
  });

  it('rename, which quotes the name and reaches the pins', async () => {
    const document = await solved(`${NAMED}@pin mill 1\n`);
    await vscode.workspace.applyEdit(await provide('DocumentRename', document, at(document, 'mill'), 'old mill'));
    assert.equal(document.getText(), `${NAMED}@pin mill 1\n`.replaceAll('mill', '"old mill"'));
    await assert.rejects(async () => provide('DocumentRename', document, at(document, 'farm'), 'depot'), /depot/);
  });

  it('completion of names and directives', async () => {
    const document = await open('a.graph', `${NAMED}farm -- de\n@s`);
    const labels = async (line) =>
      (await provide('CompletionItem', document, document.lineAt(line).range.end)).items.map(({ label }) => label);
    assert.ok((await labels(4)).includes('depot'));
    assert.ok((await labels(5)).includes('@slack'));
  });

  it('outline and format', async () => {
    const document = await solved('@parts 2\na--b   --  c # kept\n');
    assert.ok((await provide('DocumentSymbol', document)).some(({ name }) => name === 'b'));
    const edit = new vscode.WorkspaceEdit();
    edit.set(document.uri, await provide('FormatDocument', document, { tabSize: 2, insertSpaces: true }));
    await vscode.workspace.applyEdit(edit);
    assert.match(document.getText(), /^a -- b -- c +# kept$/m);
  });

  it('vertex numbers in METIS, unless they are turned off', async () => {
    const document = await solved(METIS);
    const hints = async () =>
      (await provide('InlayHint', document, new vscode.Range(0, 0, 7, 0))).map(({ position, label }) => [
        position.line,
        parseInt(label),
      ]);
    assert.deepEqual(await hints(), [
      [2, 1],
      [3, 2],
      [5, 3],
      [6, 4],
    ]);
    await configure('vertexNumbers', false);
    assert.deepEqual(await hints(), []);
  });

  it('a CodeLens with k, the result, the preview, Save and Export', async () => {
    const lenses = await provide('CodeLens', await solved(METIS));
    assert.deepEqual(
      lenses.map(({ command }) => command.command),
      ['setParts', 'showCertificate', 'openPreview', 'savePartition', 'exportPartition', 'showPlans', 'setRule'].map(
        (name) => `evenpart.${name}`,
      ),
    );
    assert.match(lenses.map(({ command }) => command.title).join(), /2.*size 2, optimal/);
  });

  it('a quick fix for a wrong count', async () => {
    const document = await open('a.graph', METIS.replace('4 3', '4 6'));
    const { range } = await until(() => diagnostics(document.uri).find(({ code }) => code !== 'summary'));
    await perform((await codeActions(document, range, 'quickfix'))[0]);
    assert.equal(document.getText(), METIS);
  });

  it('Fix All, in one undo step, and as a source action', async () => {
    const broken = '% @parts 2\n4 6\n2 2\n1 3 2\n2 4\n3\n';
    const document = await open('a.graph', broken);
    await run('fixAll');
    const fixed = document.getText();
    await until(
      () =>
        diagnostics(document.uri)
          .map(({ code }) => code)
          .join() === 'summary',
    );
    await undo(document);
    assert.equal(document.getText(), broken);
    await perform((await codeActions(document, new vscode.Range(0, 0, 0, 0), 'source.fixAll'))[0]);
    assert.equal(document.getText(), fixed);
  });

  it('pin from a code action, and unpin from the hover', async () => {
    const document = await solved(NAMED);
    const position = at(document, 'Main St');
    const actions = await codeActions(document, new vscode.Range(position, position));
    await perform(actions.find(({ title }) => /^Pin Main St to part \d$/.test(title)));
    assert.match(document.getText(), /^@pin "Main St" \d$/m);
    await summary(document.uri, /The pins cost nothing/);

    const [, query] = /\[Unpin\]\(command:evenpart\.unpin\?(.*?)\)/.exec(
      await hover(document, at(document, 'Main St" --')),
    );
    await run('unpin', ...JSON.parse(decodeURIComponent(query)));
    assert.equal(document.getText(), NAMED);
  });
});
