import * as vscode from 'vscode';
import { Preview, showError } from './panel';
import type { SavedPreview } from './protocol';
import type { OpenSource } from './source';

const VIEW_TYPE = 'evenpart.preview';

const previews = new Map<vscode.WebviewPanel, Preview>();

/** The graph file of the preview that has the focus. */
export function activePreviewUri(): vscode.Uri | undefined {
  return [...previews.values()].find(({ panel }) => panel.active)?.uri;
}

/** Registers the preview's commands, and brings previews back after a reload. A graph file has one preview at most. */
export function registerPreview(context: vscode.ExtensionContext, openSource: OpenSource): vscode.Disposable {
  const previewOf = (uri: vscode.Uri | undefined): Preview | undefined =>
    [...previews.values()].find((preview) => preview.uri.toString() === uri?.toString());

  function attach(panel: vscode.WebviewPanel, uri: vscode.Uri): Preview {
    const earlier = previews.get(panel);
    if (earlier) {
      earlier.dispose();
    } else {
      panel.onDidDispose(() => {
        previews.get(panel)?.dispose();
        previews.delete(panel);
      });
    }
    const preview = new Preview(panel, openSource(uri), context.extensionUri);
    previews.set(panel, preview);
    return preview;
  }

  /** The graph that a command is about: its argument, else the active tab's. */
  function graphFile(argument: unknown): vscode.Uri {
    if (argument instanceof vscode.Uri && argument.scheme !== 'webview-panel') return argument;
    const previewed = activePreviewUri();
    if (previewed) return previewed;
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId === 'graph') return document.uri;
    // A file too large for extensions has a tab but no text editor.
    const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
    if (input instanceof vscode.TabInputText && /\.graph$/i.test(input.uri.path)) return input.uri;
    throw new Error('Open a .graph file first.');
  }

  function open(argument: unknown): Preview {
    const uri = graphFile(argument);
    const existing = previewOf(uri);
    existing?.panel.reveal(undefined, true);
    if (existing) return existing;
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    // Keeping the page alive behind other tabs spares a large graph a second transfer and layout.
    return attach(vscode.window.createWebviewPanel(VIEW_TYPE, '', place, { retainContextWhenHidden: true }), uri);
  }

  function opened(argument: unknown): Preview {
    const preview = previewOf(graphFile(argument));
    if (!preview) throw new Error('This command works on the picture. Run "Evenpart: Open Preview" first.');
    preview.panel.reveal(undefined, true);
    return preview;
  }

  const commands: Record<string, (graph: unknown, partition: vscode.Uri) => unknown> = {
    openPreview: (graph) => void open(graph),
    stepThrough: (graph) => open(graph).stepThrough(),
    saveLayout: (graph) => opened(graph).saveLayout(),
    exportPicture: (graph) => opened(graph).exportPicture(),
    previewPartition: (graph, partition) => open(graph).compare(partition),
  };

  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`evenpart.${name}`, async (graph: unknown, partition: vscode.Uri) => {
        try {
          await run(graph, partition);
        } catch (error) {
          showError(error);
        }
      }),
    ),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(panel, saved: Partial<SavedPreview> | undefined) {
        const uri = saved?.uri === undefined ? undefined : vscode.Uri.parse(saved.uri);
        if (uri && !previewOf(uri)) attach(panel, uri);
        else panel.dispose();
        return Promise.resolve();
      },
    }),
    vscode.workspace.onDidRenameFiles(({ files }) => {
      for (const { panel, uri } of [...previews.values()]) {
        const renamed = files.find(({ oldUri }) => `${uri.toString()}/`.startsWith(`${oldUri.toString()}/`));
        if (renamed) attach(panel, vscode.Uri.joinPath(renamed.newUri, uri.path.slice(renamed.oldUri.path.length)));
      }
    }),
    { dispose: () => previews.forEach((preview) => preview.dispose()) },
  );
}
