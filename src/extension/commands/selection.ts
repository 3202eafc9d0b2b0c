// What the user has selected, in the preview if that has the focus, and else in the text.
import type * as vscode from 'vscode';
import { fromPosition, fromRange } from '../convert';
import { activePreviewSelection } from '../preview/register';
import type { Services } from '../services';
import { editorOf } from '../uris';

/** The names of the selected vertices, the latest last; without a selection, that of the vertex at the cursor. */
export async function selectedVertices({ documents }: Services, uri: vscode.Uri): Promise<string[]> {
  const drawn = activePreviewSelection();
  if (drawn?.uri.toString() === uri.toString() && drawn.vertices.length > 0)
    return documents.ask('namesOf', uri, drawn.revision, drawn.vertices);
  const editor = editorOf(uri.toString());
  if (!editor) return [];
  const names = await documents.ask('namesIn', uri, editor.selections.map(fromRange));
  if (names.length > 1) return names;
  const atCursor = await documents.ask('vertexFactsAt', uri, fromPosition(editor.selection.start));
  return atCursor ? [atCursor.name] : names;
}
