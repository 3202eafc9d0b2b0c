import * as vscode from 'vscode';
import type { GraphEdit } from '../language/edits/graphEdit';
import { toWorkspaceEdit } from './convert';
import type { Services } from './services';
import { beside, documentOf, fileName, isWritable, stemOf } from './uris';

/** Changes a graph's text in one undo step. `revision` is the one whose vertex numbers the edit uses, if it has any. */
export async function editGraph(
  services: Services,
  uri: vscode.Uri,
  revision: number | null,
  edit: GraphEdit,
): Promise<void> {
  const { client, documents, focus } = services;
  // Where the text cannot change, k still can, for as long as the file is open.
  const withoutEditing = (reason: string) => {
    if (edit.kind !== 'set-parts') throw new Error(`${fileName(uri)} ${reason}.`);
    return documents.ask('overrideParts', uri, edit.k);
  };
  await focus.openGraph(uri);
  if (focus.isUnsynced(uri)) return withoutEditing('is too large for an extension to edit');
  if (!isWritable(uri)) return withoutEditing('is read-only');

  const { stamp, edits, xyz } = await documents.ask('edit', uri, revision, edit);
  const change = toWorkspaceEdit(uri, edits);
  if (xyz && edits.length === 0 && !documentOf(xyz.uri)?.isDirty) return client.call('writeFile', xyz.uri, xyz.text);
  if (xyz) replaceAll(change, await vscode.workspace.openTextDocument(vscode.Uri.parse(xyz.uri)), xyz.text);
  const isUnchanged = () => stamp === documents.stampOf(uri.toString());
  if (isUnchanged() && (await vscode.workspace.applyEdit(change))) return documents.ask('hurry', uri);
  if (isUnchanged()) return withoutEditing('is read-only');
  throw new Error(`${fileName(uri)} has changed in the meantime. Try again.`);
}

/** Adding or deleting a vertex changes the `.xyz` too, and the two must reach the disk together. */
export function saveCoordinatesWithGraph(): vscode.Disposable {
  return vscode.workspace.onDidSaveTextDocument(({ uri, languageId }) => {
    const coordinates = languageId === 'graph' ? documentOf(String(beside(uri, `${stemOf(uri)}.xyz`))) : undefined;
    if (coordinates?.isDirty) void coordinates.save();
  });
}

/** Applies a change that was worked out for that version of the document. */
export async function applyToVersion(
  document: vscode.TextDocument,
  version: number,
  change: vscode.WorkspaceEdit,
): Promise<void> {
  const name = fileName(document.uri);
  if (document.version !== version) throw new Error(`${name} has changed in the meantime. Try again.`);
  if (!(await vscode.workspace.applyEdit(change))) throw new Error(`${name} is read-only.`);
}

export function replaceAll(change: vscode.WorkspaceEdit, document: vscode.TextDocument, text: string): void {
  change.replace(document.uri, document.validateRange(new vscode.Range(0, 0, document.lineCount, 0)), text);
}
