// Which file a command is about.
import * as vscode from 'vscode';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { isGraphFile } from '../protocol/uris';
import { documentOf, fileOfTab, filesInTabs } from './uris';

/** A link passes a URI as a string, and a webview's title passes its own. */
export function uriArgument(argument: unknown): vscode.Uri | undefined {
  if (typeof argument === 'string') return vscode.Uri.parse(argument);
  return argument instanceof vscode.Uri && argument.scheme !== 'webview-panel' ? argument : undefined;
}

/** The graph or partition file in front of the user. `previewed` is the graph of the preview that has the focus. */
export function activeFile(previewed: vscode.Uri | undefined): vscode.Uri | undefined {
  // A file too large for extensions has a tab but no text editor.
  const uri =
    fileOfTab(vscode.window.tabGroups.activeTabGroup.activeTab) ?? vscode.window.activeTextEditor?.document.uri;
  return previewed ?? (uri && (isGraph(uri) || graphOfPartition(uri)) ? uri : undefined);
}

/** The argument, else the graph at hand. A partition file stands for its graph. */
export function targetGraph(argument: unknown, previewed: vscode.Uri | undefined): vscode.Uri {
  const uri = uriArgument(argument) ?? graphAtHand(previewed);
  if (!uri) throw new Error('Open a .graph file first, or run "Evenpart: New Graph".');
  return graphOfPartition(uri) ?? uri;
}

/** That of the active file, else any open graph, as for the walkthrough and the Plans view. */
export function graphAtHand(previewed: vscode.Uri | undefined): vscode.Uri | undefined {
  const uri =
    activeFile(previewed) ??
    vscode.window.visibleTextEditors.find(({ document }) => document.languageId === 'graph')?.document.uri ??
    filesInTabs().findLast(isGraph);
  return uri && (graphOfPartition(uri) ?? uri);
}

/** Undefined unless `uri` is named like a partition file. */
export function graphOfPartition(uri: vscode.Uri): vscode.Uri | undefined {
  const path = parsePartitionFileName(uri.path)?.graphFile;
  return path !== undefined && isGraphFile(path) ? uri.with({ path }) : undefined;
}

export function isGraph(uri: vscode.Uri): boolean {
  const document = documentOf(uri.toString());
  return document ? document.languageId === 'graph' : isGraphFile(uri.path);
}
