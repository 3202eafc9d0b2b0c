import * as vscode from 'vscode';
import { showError } from '../errors';
import type { Services } from '../services';
import { afterRenames, onDidMoveGraph } from './moves';

/** Closing a window lets go of its graphs too. The host ends within this time, which tells the two cases apart. */
const FORGET_AFTER_MS = 5000;

/** Remembers the plan of each open graph, and hands it on when the graph gets a new name. */
export function rememberPlans({ client, documents, memory, reports }: Services): vscode.Disposable {
  return vscode.Disposable.from(
    reports.onDidChange((uri) => {
      const plan = reports.statusOf(uri)?.graph?.remembered;
      if (plan) memory.keep(uri, plan);
    }),
    client.onNews(({ kind, uri }) => {
      if (kind === 'released')
        setTimeout(() => documents.stampOf(uri) === null && memory.keep(uri, null), FORGET_AFTER_MS).unref();
    }),
    // The new document opens before the rename is reported as done.
    vscode.workspace.onWillRenameFiles((event) => {
      for (const uri of memory.files()) {
        const to = afterRenames(vscode.Uri.parse(uri), event);
        if (to) memory.keep(to.toString(), memory.recall(uri));
      }
    }),
    onDidMoveGraph(({ from, to, cause }) => {
      const plan = cause === 'save-as' && memory.recall(from.toString());
      if (plan) documents.ask('inheritPlan', to, plan).catch(showError);
    }),
  );
}
