// The language features that change a text: completion, rename and format.
import * as vscode from 'vscode';
import { fromPosition, toRange, toVscodeEdits, toWorkspaceEdit } from '../convert';
import type { Services } from '../services';

const COMPLETION_KINDS = {
  vertex: vscode.CompletionItemKind.Variable,
  directive: vscode.CompletionItemKind.Property,
  keyword: vscode.CompletionItemKind.Keyword,
};

export function registerWriting({ documents }: Services): vscode.Disposable {
  const { languages } = vscode;
  return vscode.Disposable.from(
    languages.registerCompletionItemProvider(
      'graph',
      {
        async provideCompletionItems(document, position) {
          const completions = await documents.query('completions', document.uri, fromPosition(position));
          const items = completions?.map(({ label, text, kind, detail, range }, index) =>
            Object.assign(new vscode.CompletionItem(label, COMPLETION_KINDS[kind]), {
              insertText: text,
              filterText: document.getText(toRange(range)),
              sortText: String(index).padStart(4, '0'),
              detail,
              range: toRange(range),
            }),
          );
          // The list is cut to what fits the typed prefix, so the next key needs a new one.
          return new vscode.CompletionList(items, true);
        },
      },
      '@',
    ),

    languages.registerRenameProvider('graph', {
      async prepareRename({ uri }, position) {
        const answer = await documents.query('prepareRename', uri, fromPosition(position));
        if (answer?.ok === false) throw new Error(answer.message);
        return answer && { range: toRange(answer.range), placeholder: answer.name };
      },
      async provideRenameEdits({ uri }, position, newName) {
        let answer = await documents.query('rename', uri, fromPosition(position), newName);
        if (answer?.ok === false && answer.mergeQuestion !== undefined) {
          // An empty edit, since no edit at all is reported as a failure.
          if (!(await vscode.window.showWarningMessage(answer.mergeQuestion, { modal: true }, 'Merge')))
            return new vscode.WorkspaceEdit();
          answer = await documents.query('rename', uri, fromPosition(position), newName, true);
        }
        if (answer?.ok === false) throw new Error(answer.message);
        return answer && toWorkspaceEdit(uri, answer.edits);
      },
    }),

    languages.registerDocumentFormattingEditProvider('graph', {
      provideDocumentFormattingEdits: async ({ uri }) => toVscodeEdits((await documents.query('format', uri)) ?? []),
    }),
  );
}
