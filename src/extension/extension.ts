import * as vscode from 'vscode';
import { choiceCommands } from './commands/choices';
import { editCommands } from './commands/edits';
import { graphCommands } from './commands/graphs';
import { importCommands } from './commands/importing';
import { partitionCommands } from './commands/partitions';
import { planCommands } from './commands/plans';
import { ruleCommands } from './commands/rules';
import { solveCommands } from './commands/solving';
import { offerToMoveCompanions } from './companions';
import { setContexts } from './display/contexts';
import { PlansView } from './display/plansView';
import { StatusBar } from './display/statusBar';
import { Tints } from './display/tints';
import { registerCommands } from './errors';
import { saveCoordinatesWithGraph } from './graphEdits';
import { GraphSource } from './graphSource';
import { activePreviewUri, registerPreview } from './preview/register';
import { registerCodeActions } from './providers/codeActions';
import { registerCodeLens } from './providers/codeLens';
import { registerReading } from './providers/reading';
import { registerWriting } from './providers/writing';
import type { Services } from './services';
import { LanguageClient } from './sync/client';
import { watchDisk } from './sync/disk';
import { Documents } from './sync/documents';
import { Focus } from './sync/focus';
import { carryPlans } from './sync/plans';
import { Reports } from './sync/reports';

/** Only registers things. The background process starts when the first file needs it. */
export function activate(context: vscode.ExtensionContext): void {
  const client = new LanguageClient(context.asAbsolutePath('dist/worker.js'), {
    folder: vscode.Uri.joinPath(context.globalStorageUri, 'plans').fsPath,
    workspace: context.storageUri?.path ?? '',
  });
  const documents = new Documents(client, context.workspaceState);
  const focus = new Focus(client, activePreviewUri);
  const reports = new Reports(client, documents);
  const services: Services = { client, documents, focus, reports };

  context.subscriptions.push(
    client,
    documents,
    focus,
    reports,
    watchDisk(services),
    carryPlans(services),
    offerToMoveCompanions(services),
    saveCoordinatesWithGraph(),
    new StatusBar(services),
    new Tints(services),
    new PlansView(services),
    setContexts(services),
    registerReading(services),
    registerWriting(services),
    registerCodeActions(services),
    registerCodeLens(services),
    registerCommands({
      ...solveCommands(services),
      ...planCommands(services),
      ...ruleCommands(services),
      ...editCommands(services),
      ...graphCommands(services),
      ...importCommands(services),
      ...partitionCommands(services),
      ...choiceCommands(),
      showLog: () => client.showLog(),
    }),
    registerPreview(context, (uri) => new GraphSource(uri, services)),
  );
}
