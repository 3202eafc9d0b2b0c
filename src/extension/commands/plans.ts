// The commands that choose which plan is on screen.
import * as vscode from 'vscode';
import { withProgress } from '../display/progress';
import { type CommandHandlers, inform } from '../errors';
import { editGraph } from '../graphEdits';
import type { Services } from '../services';
import { fileName } from '../uris';
import { choosePlanColumn } from './prompts';

export function planCommands(services: Services): CommandHandlers {
  const { client, documents, focus } = services;

  async function planColumn(graph: unknown, given: unknown, title: string) {
    const uri = await focus.openGraph(graph);
    const { k, columns } = await documents.ask('facts', uri);
    return { uri, k, column: await choosePlanColumn(given, title, columns, k) };
  }

  return {
    acceptOffer: (graph: unknown) => documents.ask('acceptOffer', focus.graph(graph)),
    declineOffer: (graph: unknown) => documents.ask('declineOffer', focus.graph(graph)),
    previousPlan: async (graph: unknown) => documents.ask('previousPlan', await focus.openGraph(graph)),
    showSavedPlan: async (graph: unknown) => documents.ask('showSavedPlan', await focus.openGraph(graph)),

    reviewOffer(graph: unknown) {
      const uri = focus.graph(graph);
      const offer = services.reports.statusOf(uri.toString())?.graph?.offer;
      if (!offer) return;
      inform(offer.sentence, {
        Accept: () => documents.ask('acceptOffer', uri),
        Decline: () => documents.ask('declineOffer', uri),
        'Open Preview': () => vscode.commands.executeCommand('evenpart.openPreview', uri),
      });
    },

    async anotherPlan(graph: unknown) {
      const uri = await focus.openGraph(graph);
      const cancel = () => client.notify('cancel', uri.toString());
      const title = `Looking for another plan for ${fileName(uri)}`;
      if (!(await withProgress(title, documents.ask('anotherPlan', uri), cancel)))
        inform('No other plan that is about as good was found.');
    },

    async compareColumn(graph: unknown, given: unknown) {
      const { uri, column } = await planColumn(graph, given, 'Compare the result with the column');
      if (column) await vscode.commands.executeCommand('evenpart.previewPartition', uri, { column: column.name });
    },

    async usePlanColumn(graph: unknown, given: unknown) {
      const { uri, k, column } = await planColumn(graph, given, 'Verify and repair the plan in the column');
      if (!column?.parts) return;
      if (column.parts !== k) await editGraph(services, uri, null, { kind: 'set-parts', k: column.parts });
      inform(await documents.ask('showColumn', uri, column.name));
    },
  };
}
