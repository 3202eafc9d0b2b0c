import * as vscode from 'vscode';
import { isGraphFile, isSameFile } from '../../protocol/uris';
import type { Services } from '../services';
import { graphOfPartition } from '../target';
import { documentOf, filesInTabs } from '../uris';

/** Passes on what happens on disk to graphs, to their partition files and to the files that come with them. */
export function watchDisk({ client, reports, focus }: Services): vscode.Disposable {
  function written(file: vscode.Uri): void {
    const uri = file.toString();
    if (isGraphFile(uri)) void client.ready().then(() => client.notify('changedOnDisk', uri));
    else if (graphOfPartition(file) ?? /\.(xyz|population)$/.test(uri)) client.notify('changedOnDisk', uri);
    else namedWritten(uri);
  }

  /** A closed graph whose problems are listed is checked again too. */
  function namedWritten(uri: string): void {
    const graphs = reports
      .files()
      .filter((graph) => reports.statusOf(graph)?.named?.some((named) => isSameFile(named, uri)));
    if (graphs.length > 0) client.notify('changedOnDisk', uri);
    for (const graph of graphs) if (!documentOf(graph)) client.notify('changedOnDisk', graph);
  }

  /** A folder goes in one event, with none for the files in it. */
  function removed(file: vscode.Uri): void {
    const path = file.toString();
    const known = reports.files().filter((uri) => uri.startsWith(`${path}/`));
    if (isGraphFile(path) || graphOfPartition(file)) known.push(path);
    if (!isGraphFile(path)) written(file);
    // Unsaved text is still the user's work, with or without its file.
    for (const uri of known) if (!documentOf(uri)?.isDirty) client.notify('deleted', uri);
  }

  function watch(pattern: vscode.GlobPattern): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    watcher.onDidCreate(written);
    watcher.onDidChange(written);
    watcher.onDidDelete(removed);
    return watcher;
  }

  const outside = new Map<string, vscode.Disposable>();
  function watchOutside(): void {
    const graphs = filesInTabs().filter((file) => isGraphFile(file.path) || graphOfPartition(file));
    const named = graphs.flatMap((file) => reports.statusOf(file.toString())?.named ?? []);
    const folders = [...graphs, ...named.map((uri) => vscode.Uri.parse(uri))]
      .filter((file) => file.scheme === 'file' && !vscode.workspace.getWorkspaceFolder(file))
      .map((file) => vscode.Uri.joinPath(file, '..').toString());
    for (const [folder, watcher] of outside) {
      if (folders.includes(folder)) continue;
      watcher.dispose();
      outside.delete(folder);
    }
    for (const folder of folders) {
      if (!outside.has(folder)) outside.set(folder, watch(new vscode.RelativePattern(vscode.Uri.parse(folder), '*')));
    }
  }

  return vscode.Disposable.from(
    watch('**'),
    focus.onDidChange(watchOutside),
    reports.onDidChange((uri) => reports.statusOf(uri)?.named?.length && watchOutside()),
    {
      dispose: () => outside.forEach((watcher) => void watcher.dispose()),
    },
  );
}
