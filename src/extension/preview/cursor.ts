import * as vscode from 'vscode';
import { showError } from '../errors';
import type { Feed } from './feed';
import type { HostMessage } from '../../protocol/preview';
import type { PreviewSource } from './source';

/** Tells the page which vertex the text's cursor is on. */
export function followCursor(source: PreviewSource, panel: vscode.WebviewPanel, feed: Feed): vscode.Disposable {
  /** Counts questions, so that a slow answer about an old position is dropped. */
  let asked = 0;
  let revision = source.state.graphRevision;
  let editedSinceMove = false;
  const isOurs = ({ uri }: vscode.TextDocument): boolean => uri.toString() === source.uri.toString();
  // While the preview has the focus, the cursor moves only as an echo of what is done there.
  const isWanted = (): boolean => panel.visible && !panel.active;

  async function tell(editor: vscode.TextEditor | undefined, isTyping: boolean): Promise<void> {
    if (!editor || !isOurs(editor.document) || !isWanted()) return;
    const question = ++asked;
    const vertex = await source.vertexAt(editor.selection.start);
    await feed.flush();
    // The user may have gone on to the preview meanwhile, and selected something there.
    if (question !== asked || !isWanted() || feed.revision === null) return;
    await panel.webview.postMessage({
      type: 'cursor',
      revision: feed.revision,
      vertex,
      isTyping,
    } satisfies HostMessage);
  }

  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      editedSinceMove ||= isOurs(document) && contentChanges.length > 0;
    }),
    // After an edit the vertices may have new numbers, so the cursor is followed once the new graph is there.
    vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
      if (!editedSinceMove || kind === vscode.TextEditorSelectionChangeKind.Mouse)
        tell(textEditor, false).catch(showError);
      editedSinceMove = false;
    }),
    source.onDidChangeState(() => {
      if (revision === source.state.graphRevision) return;
      revision = source.state.graphRevision;
      tell(vscode.window.activeTextEditor, true).catch(showError);
    }),
    { dispose: () => asked++ },
  );
}
