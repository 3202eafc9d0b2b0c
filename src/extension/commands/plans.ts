// The commands that show, compare, name and delete plans. None of them edits the text.
import * as vscode from 'vscode';
import { counted } from '../../formats/text/wording';
import type { PlanRef } from '../../protocol/plans';
import { withProgress } from '../display/progress';
import { type CommandHandlers, inform } from '../errors';
import { planArguments } from '../planRows';
import { closeStudy } from '../preview/register';
import type { Services } from '../services';
import { fileName } from '../uris';
import { askPlan, askPlans } from './planPrompts';
import { choosePlanColumn } from './prompts';

const { executeCommand } = vscode.commands;

export function planCommands(services: Services): CommandHandlers {
  const { client, documents, focus, reports } = services;

  async function target(first: unknown, second: unknown) {
    const { graph, ...plans } = planArguments(first, second);
    return { uri: await focus.openGraph(graph), ...plans };
  }

  async function planColumn(graph: unknown, given: unknown, title: string) {
    const uri = await focus.openGraph(graph);
    const { k, columns } = await documents.ask('facts', uri);
    const column = (await choosePlanColumn(given, title, columns, k))?.name;
    return { uri, ref: column === undefined ? undefined : ({ kind: 'column', column } as const) };
  }

  function show(uri: vscode.Uri, ref: PlanRef): Promise<void> {
    closeStudy(uri);
    return documents.ask('showPlan', uri, ref);
  }

  /** For a plan that the user has just asked for by name, and so wants a verdict on. */
  async function showWithVerdict(uri: vscode.Uri, ref: PlanRef): Promise<void> {
    await show(uri, ref);
    const faults = reports.statusOf(uri.toString())?.graph?.label?.faults;
    if (ref.kind !== 'file' && ref.kind !== 'column') return;
    const name = ref.kind === 'column' ? `"${ref.column}"` : fileName(vscode.Uri.parse(ref.uri));
    const verdict = faults ? `is not valid. ${faults} A repair will be offered if one is found.` : 'keeps every rule.';
    inform(`The plan in ${name} is on screen, and ${verdict}`);
  }

  return {
    acceptOffer: (graph: unknown) => documents.ask('acceptOffer', focus.graph(graph)),
    declineOffer: (graph: unknown) => documents.ask('declineOffer', focus.graph(graph)),
    previousPlan: async (graph: unknown) => documents.ask('previousPlan', await focus.openGraph(graph)),
    nextPlan: async (graph: unknown) => documents.ask('nextPlan', await focus.openGraph(graph)),
    showSavedPlan: async (graph: unknown) => documents.ask('showSavedPlan', await focus.openGraph(graph)),

    /** The view's own command would take a link's argument for its options. */
    showPlans: () => executeCommand('evenpart.plans.focus'),

    reviewOffer(graph: unknown) {
      const uri = focus.graph(graph);
      const offer = reports.statusOf(uri.toString())?.graph?.offer;
      if (!offer) return;
      inform(offer.sentence, {
        Accept: () => documents.ask('acceptOffer', uri),
        Decline: () => documents.ask('declineOffer', uri),
        Compare: () => executeCommand('evenpart.previewPartition', uri, [{ kind: 'current' }, { kind: 'offer' }]),
      });
    },

    async anotherPlan(graph: unknown) {
      const uri = await focus.openGraph(graph);
      const cancel = () => client.notify('cancel', uri.toString());
      const title = `Looking for another plan for ${fileName(uri)}`;
      if (!(await withProgress(title, documents.ask('anotherPlan', uri), cancel)))
        inform('No other plan that is about as good was found.');
    },

    async showPlan(first: unknown, second: unknown) {
      const { uri, refs } = await target(first, second);
      if (refs.length > 0) return show(uri, refs[0]);
      const ref = await askPlan(services, uri, 'Show a Plan');
      if (ref) await showWithVerdict(uri, ref);
    },

    async comparePlans(first: unknown, second: unknown) {
      const { uri, refs } = await target(first, second);
      const compared = refs.length > 0 ? refs : await askPlans(services, uri, 'Compare Plans');
      if (compared.length > 0) await executeCommand('evenpart.previewPartition', uri, compared);
    },

    async namePlan(first: unknown, second: unknown, given: unknown) {
      const { uri, refs, rows } = await target(first, second);
      const plan = rows.at(0)?.plan;
      const prompt = 'A plan with a name is kept for good. Leave it empty for none.';
      const question = { title: 'Name the Plan', prompt, value: plan?.isNamed ? plan.name : undefined };
      const name = typeof given === 'string' ? given : await vscode.window.showInputBox(question);
      if (name !== undefined) await documents.ask('namePlan', uri, refs.at(0) ?? { kind: 'current' }, name);
    },

    async deletePlan(first: unknown, second: unknown) {
      const { uri, refs, rows } = await target(first, second);
      const ids = refs.flatMap((ref) => (ref.kind === 'history' ? ref.id : []));
      if (ids.length === 0) throw new Error('Choose the plans to delete in the history of the Plans view.');
      const which = rows.length === 1 ? `"${rows[0].plan.name}"` : counted(ids.length, 'plan');
      const options = { modal: true, detail: 'This cannot be undone. No file is deleted.' };
      if (await vscode.window.showWarningMessage(`Delete ${which} from the history?`, options, 'Delete'))
        await documents.ask('deletePlans', uri, ids);
    },

    async compareColumn(graph: unknown, given: unknown) {
      const { uri, ref } = await planColumn(graph, given, 'Compare the result with the column');
      if (ref) await executeCommand('evenpart.previewPartition', uri, [ref]);
    },

    async usePlanColumn(graph: unknown, given: unknown) {
      const { uri, ref } = await planColumn(graph, given, 'Verify and repair the plan in the column');
      if (ref) await showWithVerdict(uri, ref);
    },
  };
}
