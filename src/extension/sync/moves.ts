import * as vscode from 'vscode';
import { isGraphFile } from '../../protocol/uris';
import { fileOfTab } from '../uris';

/** A graph has a new name. After Save As, the old file is still there. */
export interface GraphMove {
  readonly from: vscode.Uri;
  readonly to: vscode.Uri;
  readonly cause: 'rename' | 'save-as';
}

const SAVE_AS_CLOSES_WITHIN_MS = 5000;

/** Where a file is once these files and folders have been renamed; undefined if it stays. */
export function afterRenames(uri: vscode.Uri, { files }: vscode.FileRenameEvent): vscode.Uri | undefined {
  const renamed = files.find(({ oldUri }) => `${uri.toString()}/`.startsWith(`${oldUri.toString()}/`));
  return renamed && vscode.Uri.joinPath(renamed.newUri, uri.path.slice(renamed.oldUri.path.length));
}

/** A graph that moves with its folder is not reported, since nothing is left behind. */
export function onDidMoveGraph(listener: (move: GraphMove) => void): vscode.Disposable {
  // Save As has no event. It fills another document with the active one's text, and then saves that.
  const originals = new WeakMap<vscode.TextDocument, vscode.Uri>();
  const noteCopy = (copy: vscode.TextDocument): void => {
    if (copy.languageId !== 'graph') return;
    const active = fileOfTab(vscode.window.tabGroups.activeTabGroup.activeTab)?.toString();
    const original = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === active);
    const isAlike = original?.languageId === 'graph' && original !== copy && original.lineCount === copy.lineCount;
    if (isAlike && original.getText() === copy.getText()) originals.set(copy, original.uri);
  };
  // Saving two equal files looks the same until then, but only Save As closes the original at once.
  let saved: { move: GraphMove; at: number } | undefined;
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document }) => noteCopy(document)),
    vscode.workspace.onDidSaveTextDocument((document) => {
      noteCopy(document);
      const from = originals.get(document);
      originals.delete(document);
      if (from) saved = { move: { from, to: document.uri, cause: 'save-as' }, at: Date.now() };
    }),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      if (!saved || Date.now() - saved.at > SAVE_AS_CLOSES_WITHIN_MS) return;
      const { move } = saved;
      if (!closed.some((tab) => fileOfTab(tab)?.toString() === move.from.toString())) return;
      saved = undefined;
      listener(move);
    }),
    vscode.workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri: from, newUri: to } of files)
        if (isGraphFile(from.path) && isGraphFile(to.path)) listener({ from, to, cause: 'rename' });
    }),
  );
}
