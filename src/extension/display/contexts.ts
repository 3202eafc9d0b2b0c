import * as vscode from 'vscode';
import type { Services } from '../services';

/** Keeps up the keys `evenpart.NAME`, by which the palette and the menus show a command only where it applies. */
export function setContexts({ focus, reports }: Services): vscode.Disposable {
  const known = new Map<string, boolean>();

  function update(): void {
    const uri = focus.atHand?.toString();
    const graph = uri === undefined ? undefined : reports.statusOf(uri)?.graph;
    const keys = {
      hasGraph: uri !== undefined,
      hasPreview: uri !== undefined && focus.isPreviewed(uri),
      hasPlan: Boolean(graph?.label),
      hasValidPlan: graph?.label?.faults === null,
      hasOffer: Boolean(graph?.offer),
      isSolving: typeof graph?.progress === 'number',
      canGoBack: graph?.canGoBack === true,
      canGoForward: graph?.canGoForward === true,
    };
    for (const [key, value] of Object.entries(keys)) {
      if ((known.get(key) ?? false) !== value)
        void vscode.commands.executeCommand('setContext', `evenpart.${key}`, value);
      known.set(key, value);
    }
  }

  return vscode.Disposable.from(focus.onDidChange(update), reports.onDidChange(update));
}
