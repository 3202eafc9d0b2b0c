import * as vscode from 'vscode';
import type { Effort } from '../../problem/options';
import { toRange } from '../convert';
import { withProgress, type Reporter } from '../display/progress';
import { inform, type CommandHandlers } from '../errors';
import type { Services } from '../services';
import { uriArgument } from '../target';
import { fileName } from '../uris';

const { executeCommand } = vscode.commands;

export function solveCommands({ client, documents, focus, reports }: Services): CommandHandlers {
  async function solve(argument: unknown, effort?: Effort): Promise<void> {
    const uri = await focus.openGraph(argument);
    const cancel = () => client.notify('cancel', uri.toString());
    const follow = (reporter: Reporter) => followSolve(uri.toString(), reporter);
    await withProgress(`Solving ${fileName(uri)}`, documents.ask('solve', uri, effort), cancel, follow);
  }

  function followSolve(uri: string, reporter: Reporter): vscode.Disposable {
    let shown = 0;
    const update = (file: string) => {
      if (file !== uri) return;
      const status = reports.statusOf(uri);
      const progress = Math.max(shown, status?.graph?.progress ?? 0);
      reporter.report({ message: status?.short ?? undefined, increment: 100 * (progress - shown) });
      shown = progress;
    };
    update(uri);
    return vscode.Disposable.from(reports.onDidChange(update), reports.onDidProgress(update));
  }

  return {
    solve: (graph: unknown) => solve(graph),
    solveThoroughly: (graph: unknown) => solve(graph, 'thorough'),
    cancelSolve: (graph: unknown) => client.notify('cancel', uriArgument(graph)?.toString() ?? null),

    async showCertificate(graph: unknown) {
      const uri = await focus.openGraph(graph);
      const { text, places, isOptimal } = await documents.ask('certificate', uri);
      const locations = places.map((range) => new vscode.Location(uri, toRange(range)));
      const peek = () =>
        executeCommand('editor.action.peekLocations', uri, locations[0].range.start, locations, 'peek');
      inform(text, {
        ...(!isOptimal && { 'Solve Thoroughly': () => solve(uri, 'thorough') }),
        ...(locations.length > 0 && { 'Show the Vertices': peek }),
        'Open Preview': () => executeCommand('evenpart.openPreview', uri),
      });
    },
  };
}
