import * as vscode from 'vscode';
import { isGraphFile } from '../../protocol/uris';
import { showError } from '../errors';
import type { Services } from '../services';
import { onDidMoveGraph } from './moves';

/** Closing a window lets go of its untitled graphs too. The host ends within this time, which tells the two cases apart. */
const DISCARD_AFTER_MS = 10_000;

/** Has a graph's plans follow it to a new name. Those of an untitled graph go when it is closed. */
export function carryPlans({ client }: Services): vscode.Disposable {
  const move = (from: vscode.Uri, to: vscode.Uri) =>
    client.call('moved', from.toString(), to.toString()).catch(showError);
  const isFolder = (uri: vscode.Uri) =>
    vscode.workspace.fs.stat(uri).then(
      ({ type }) => (type & vscode.FileType.Directory) !== 0,
      () => false,
    );

  return vscode.Disposable.from(
    onDidMoveGraph(({ from, to }) => void move(from, to)),
    vscode.workspace.onDidRenameFiles(async ({ files }) => {
      for (const { oldUri, newUri } of files)
        if (!isGraphFile(newUri.path) && (await isFolder(newUri))) await move(oldUri, newUri);
    }),
    client.onNews(({ kind, uri }) => {
      if (kind === 'released' && uri.startsWith('untitled:'))
        setTimeout(() => client.notify('discarded', uri), DISCARD_AFTER_MS).unref();
    }),
  );
}
