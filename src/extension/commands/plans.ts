// The commands that choose which plan is on screen.
import * as vscode from 'vscode';
import { withProgress } from '../display/progress';
import { type CommandHandlers, inform } from '../errors';
import { editGraph } from '../graphEdits';
import type { Services } from '../services';
import { fileName, isWritable } from '../uris';
import { choosePlanColumn } from './prompts';

export function planCommands(services: Services): CommandHandlers {
  const { client, documents, focus } = services;

  async function planColumn(graph: unknown, given: unknown, title: string) {
    const uri = await focus.openGraph(graph);
    const { k, rules, columns } = await documents.ask('facts', uri);
    return { uri, k, rules, column: await choosePlanColumn(given, title, columns, k) };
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
      const { uri, k, rules, column } = await planColumn(graph, given, 'Verify and repair the plan in the column');
      if (!column?.parts) return;
      if (column.parts !== k && rules.k !== 'auto')
        await editGraph(services, uri, null, { kind: 'set-parts', k: column.parts });
      // Without its own names, district 01 would be spoken of as part 0.
      const names = rules.part || !isWritable(uri) ? null : column.labels?.map((name, part) => ({ part, name }));
      if (names) await editGraph(services, uri, null, { kind: 'set-rules', rules: { part: names } });
      inform(await documents.ask('showColumn', uri, column.name));
    },
  };
}
