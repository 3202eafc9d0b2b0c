import * as vscode from 'vscode';
import type { VertexFacts } from '../../protocol/queries';
import { fromRange, toVscodeDiagnostic, toWorkspaceEdit } from '../convert';
import type { Services } from '../services';
import { isWritable } from '../uris';

const { QuickFix, RefactorRewrite, SourceFixAll } = vscode.CodeActionKind;
const FIX_ALL = SourceFixAll.append('evenpart');
const PIN = RefactorRewrite.append('pin');

/** Where a problem's remedy is a command rather than an edit: the title and the command, by the problem's code. */
const REMEDIES = new Map<unknown, readonly [string, string]>([
  ['better-partition', ['Use the better partition', 'acceptOffer']],
  ['gpmetis-encoding', ['Save as UTF-8', 'saveAsUtf8']],
  ['solver-fault', ['Solve again', 'solve']],
  ...[
    'empty-part',
    'part-in-pieces',
    'broken-pin',
    'missing-vertex',
    'unknown-name',
    'wrong-length',
    'part-out-of-range',
    'outside-limits',
    'not-together',
    'not-apart',
    'broken-lock',
  ].map((code) => [code, ['Repair and improve', 'repair']] as const),
  ...['island', 'light-island', 'too-many-components'].map(
    (code) => [code, ['Keep the Largest Component', 'keepLargestComponent']] as const,
  ),
  ['limits-not-found', ['Solve thoroughly', 'solveThoroughly']],
]);

export function registerCodeActions({ documents }: Services): vscode.Disposable {
  async function graphActions(uri: vscode.Uri, range: vscode.Range, context: vscode.CodeActionContext) {
    // Only `editor.codeActionsOnSave` and the Fix All of the editor itself ask for this kind.
    if (context.only?.contains(FIX_ALL)) {
      const edits = (await documents.query('fixAll', uri)) ?? [];
      const action = new vscode.CodeAction('Fix all safe problems', FIX_ALL);
      return edits.length > 0 ? [Object.assign(action, { edit: toWorkspaceEdit(uri, edits) })] : [];
    }
    const found = await documents.query('codeActions', uri, fromRange(range));
    if (!found) return [];
    const actions: vscode.CodeAction[] = found.fixes.map(({ title, diagnostic, edits, isPreferred }) =>
      Object.assign(new vscode.CodeAction(title, QuickFix), {
        edit: toWorkspaceEdit(uri, edits),
        diagnostics: [toVscodeDiagnostic(uri, diagnostic)],
        isPreferred,
      }),
    );
    if (found.canFixAll && actions.length > 0)
      actions.push(commandAction('Fix all safe problems', QuickFix, 'fixAll', uri));
    // Unasked, these would put a light bulb on every line.
    const isAsked = context.triggerKind === vscode.CodeActionTriggerKind.Invoke;
    return found.vertex && isAsked ? [...actions, ...pinActions(uri, found.vertex)] : actions;
  }

  return vscode.languages.registerCodeActionsProvider(
    ['graph', 'graph-partition'],
    {
      provideCodeActions: async ({ uri, languageId }, range, context) => [
        ...remedies(uri, context.diagnostics),
        ...(languageId === 'graph' && isWritable(uri) ? await graphActions(uri, range, context) : []),
      ],
    },
    { providedCodeActionKinds: [QuickFix, PIN, FIX_ALL] },
  );
}

function remedies(uri: vscode.Uri, diagnostics: readonly vscode.Diagnostic[]): vscode.CodeAction[] {
  const found = new Map(diagnostics.map(({ code }) => REMEDIES.get(code)).filter((remedy) => remedy !== undefined));
  return [...found].map(([title, command]) => commandAction(title, QuickFix, command, uri));
}

function pinActions(uri: vscode.Uri, { name, part, partLabel, isPinned }: VertexFacts): vscode.CodeAction[] {
  const actions = [commandAction(`Pin ${name} to a part…`, PIN, 'pin', uri, name)];
  if (isPinned) actions.unshift(commandAction(`Unpin ${name}`, PIN, 'unpin', uri, name));
  else if (part !== null) actions.unshift(commandAction(`Pin ${name} to ${partLabel}`, PIN, 'pin', uri, name, part));
  return actions;
}

function commandAction(
  title: string,
  kind: vscode.CodeActionKind,
  name: string,
  ...args: unknown[]
): vscode.CodeAction {
  return Object.assign(new vscode.CodeAction(title, kind), {
    command: { title, command: `evenpart.${name}`, arguments: args },
  });
}
