// Where a new graph goes, and what it may replace.
import * as vscode from 'vscode';
import { listed } from '../../formats/text/wording';
import type { GraphTarget, Written } from '../../protocol/transfers';
import { beside } from '../uris';

/** The dialog asks by itself before it gives a name that is taken. */
export function askGraphFile(title: string, near: vscode.Uri, name: string): Thenable<vscode.Uri | undefined> {
  return vscode.window.showSaveDialog({ title, defaultUri: beside(near, name), filters: { Graph: ['graph'] } });
}

/** Asks before the files that go beside the graph replace others. Null if nothing was written. */
export async function writeAsking<Summary extends object>(
  target: vscode.Uri,
  write: (target: GraphTarget) => Promise<Written<Summary> | null>,
): Promise<Summary | null> {
  const uri = target.toString();
  let written = await write({ uri, mayReplace: false });
  if (written && 'inTheWay' in written) {
    const question = `The graph needs files beside it that exist already. Replace ${listed(written.inTheWay, 'and')}?`;
    if (!(await vscode.window.showWarningMessage(question, { modal: true }, 'Replace'))) return null;
    written = await write({ uri, mayReplace: true });
  }
  return written && 'inTheWay' in written ? null : written;
}
