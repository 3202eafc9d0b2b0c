import * as vscode from 'vscode';
import { registerCommands } from '../errors';
import { afterRenames, onDidMoveGraph } from '../sync/moves';
import { targetGraph } from '../target';
import { Preview } from './panel';
import type { PlanRef } from '../../protocol/plans';
import type { SavedPreview, Selection } from '../../protocol/preview';
import type { OpenSource } from './source';

const VIEW_TYPE = 'evenpart.preview';

const previews = new Map<vscode.WebviewPanel, Preview>();

function activePreview(): Preview | undefined {
  return [...previews.values()].find(({ panel }) => panel.active);
}

/** The graph file of the preview that has the focus. */
export function activePreviewUri(): vscode.Uri | undefined {
  return activePreview()?.uri;
}

/** Ends a comparison or a trace, so that the graph's preview shows the plan on screen. */
export function closeStudy(graph: vscode.Uri): void {
  for (const preview of previews.values()) if (preview.uri.toString() === graph.toString()) preview.closeStudy();
}

/** What is selected in the preview that has the focus, the latest vertex last. Undefined if nothing is. */
export function activePreviewSelection(): (Selection & { readonly uri: vscode.Uri }) | undefined {
  const preview = activePreview();
  if (!preview?.selection?.vertices.length) return undefined;
  return { uri: preview.uri, revision: preview.selection.revision, vertices: preview.selection.vertices };
}

/** A lone file or column is how earlier releases took it. */
type PlansArgument = PlanRef[] | vscode.Uri | { readonly column: string };

function toRefs(plans: PlansArgument): PlanRef[] {
  if (Array.isArray(plans)) return plans;
  return ['column' in plans ? { kind: 'column', column: plans.column } : { kind: 'file', uri: plans.toString() }];
}

/** Registers the preview's commands, and brings previews back after a reload. A graph file has one preview at most. */
export function registerPreview(context: vscode.ExtensionContext, openSource: OpenSource): vscode.Disposable {
  const previewOf = (uri: vscode.Uri | undefined): Preview | undefined =>
    [...previews.values()].find((preview) => preview.uri.toString() === uri?.toString());

  function attach(panel: vscode.WebviewPanel, uri: vscode.Uri): Preview {
    panel.onDidDispose(() => {
      // Letting go of the file asks which preview is active, and a disposed panel throws when asked.
      const closed = previews.get(panel);
      previews.delete(panel);
      closed?.dispose();
    });
    const preview = new Preview(panel, openSource(uri), context.extensionUri);
    previews.set(panel, preview);
    return preview;
  }

  function open(argument: unknown): Preview {
    const uri = targetGraph(argument, activePreviewUri());
    const existing = previewOf(uri);
    existing?.panel.reveal(undefined, true);
    if (existing) return existing;
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    // Keeping the page alive behind other tabs spares a large graph a second transfer and layout.
    return attach(vscode.window.createWebviewPanel(VIEW_TYPE, '', place, { retainContextWhenHidden: true }), uri);
  }

  function opened(argument: unknown): Preview {
    const preview = previewOf(targetGraph(argument, activePreviewUri()));
    if (!preview) throw new Error('This command works on the picture. Run "Evenpart: Open Preview" first.');
    preview.panel.reveal(undefined, true);
    return preview;
  }

  /** A preview of the file that was replaced makes way. */
  function follow(from: vscode.Uri, to: vscode.Uri | undefined): void {
    const preview = previewOf(from);
    if (!preview || !to) return;
    if (previewOf(to) !== preview) previewOf(to)?.panel.dispose();
    preview.moveTo(openSource(to));
  }

  return vscode.Disposable.from(
    registerCommands({
      openPreview: (graph: unknown) => open(graph),
      stepThrough: (graph: unknown) => open(graph).stepThrough(),
      saveLayout: (graph: unknown) => opened(graph).saveLayout(),
      exportPicture: (graph: unknown) => opened(graph).exportPicture(),
      previewPartition: (graph: unknown, plans: PlansArgument) => open(graph).compare(toRefs(plans)),
    }),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(panel, saved: Partial<SavedPreview> | undefined) {
        const uri = saved?.uri === undefined ? undefined : vscode.Uri.parse(saved.uri);
        if (uri && !previewOf(uri)) attach(panel, uri);
        else panel.dispose();
        return Promise.resolve();
      },
    }),
    vscode.workspace.onDidRenameFiles((event) => {
      for (const { uri } of [...previews.values()]) follow(uri, afterRenames(uri, event));
    }),
    onDidMoveGraph(({ from, to, cause }) => cause === 'save-as' && follow(from, to)),
    { dispose: () => previews.forEach((preview) => preview.dispose()) },
  );
}
