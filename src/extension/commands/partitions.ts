// The commands that save, export, compare and repair partitions.
import * as vscode from 'vscode';
import { exportFormatOf } from '../../formats/export/formats';
import { partitionFileName } from '../../formats/partitions/fileName';
import type { PlanRef } from '../../protocol/plans';
import { withProgress } from '../display/progress';
import { inform, type CommandHandlers } from '../errors';
import { applyToVersion, replaceAll } from '../graphEdits';
import { planArguments } from '../planRows';
import { pickPartitionFile } from '../preview/dialogs';
import type { Services } from '../services';
import { graphOfPartition, uriArgument } from '../target';
import { beside, fileName, isWritable, stemOf } from '../uris';
import { type Export, exportsOf } from './exportChoices';
import { choose } from './prompts';

const { executeCommand } = vscode.commands;

export function partitionCommands({ client, documents, focus }: Services): CommandHandlers {
  /** The file that the command was given or is looking at, else one that the user picks for the graph. */
  async function partitionFile(argument: unknown, graph: vscode.Uri, title: string) {
    const uri = uriArgument(argument) ?? uriArgument(focus.active);
    return uri && graphOfPartition(uri) ? uri : pickPartitionFile(graph, title);
  }

  /** The first plan, or else the one on screen; undefined if it is not valid, and the user backs out on hearing so. */
  async function confirmedPlan(uri: vscode.Uri, verb: string, [ref]: readonly PlanRef[]) {
    const plan = await documents.ask('planToExport', uri, ref);
    if (plan.faults === null) return { ...plan, evenIfInvalid: false };
    const options = { modal: true, detail: plan.faults };
    const answer = await vscode.window.showWarningMessage('The plan is not valid.', options, `${verb} Anyway`);
    return answer === undefined ? undefined : { ...plan, evenIfInvalid: true };
  }

  function announce(verb: string, target: vscode.Uri): void {
    inform(`${verb} ${fileName(target)}.`, { Open: () => executeCommand('vscode.open', target) });
  }

  return {
    async savePartition(first: unknown, second: unknown) {
      const { graph, refs: plans } = planArguments(first, second);
      const uri = await focus.openGraph(graph);
      const plan = await confirmedPlan(uri, 'Save', plans);
      if (!plan) return;
      const { k, evenIfInvalid } = plan;
      // The save dialog asks about overwriting by itself.
      const isAsked = uri.scheme === 'untitled' || !isWritable(uri);
      const defaultUri = beside(uri, partitionFileName(isAsked ? `${stemOf(uri)}.graph` : fileName(uri), k));
      const target = isAsked ? await vscode.window.showSaveDialog({ title: 'Save Partition', defaultUri }) : defaultUri;
      if (!target) return;
      const save = (overwrite: boolean) =>
        documents.ask('exportPartition', uri, 'part', target.toString(), overwrite, { evenIfInvalid, plans });
      if (!(await save(isAsked))) {
        const question = `${fileName(target)} holds a different partition. Replace it?`;
        if (!(await vscode.window.showWarningMessage(question, { modal: true }, 'Replace'))) return;
        await save(true);
      }
      announce('Saved', target);
    },

    async exportPartition(first: unknown, givenTarget: unknown, givenPlans: unknown) {
      const { graph, refs: plans } = planArguments(first, givenPlans ?? givenTarget);
      const uri = await focus.openGraph(graph);
      const plan = await confirmedPlan(uri, 'Export', plans);
      if (!plan) return;
      let target = uriArgument(givenTarget);
      const choices = exportsOf(plan, stemOf(uri));
      const choice: Export | undefined = target
        ? { format: exportFormatOf(target.path) }
        : await choose(undefined, 'Export Partition As', choices);
      if (!choice) return;
      const { format, name = '', options } = choice;
      target ??= await vscode.window.showSaveDialog({ title: 'Export Partition', defaultUri: beside(uri, name) });
      if (!target) return;
      const { evenIfInvalid } = plan;
      await documents.ask('exportPartition', uri, format, target.toString(), true, {
        ...options,
        evenIfInvalid,
        plans,
      });
      announce('Exported', target);
    },

    async comparePartition(argument: unknown) {
      const graph = focus.graph(argument);
      const file = await partitionFile(argument, graph, 'Compare the result with');
      if (file) await executeCommand('evenpart.previewPartition', graph, file);
    },

    async repair(argument: unknown) {
      const graph = focus.graph(argument);
      const file = await partitionFile(argument, graph, 'Repair and improve');
      if (!file) return;
      const { document } = await vscode.window.showTextDocument(file, { preview: false });
      const { version } = document;
      const work = documents.ask('repair', graph, file.toString());
      const repaired = await withProgress(`Repairing ${fileName(file)}`, work, () => client.notify('cancelOneOffJobs'));
      if (!repaired) return;
      if (repaired.text !== null) {
        const change = new vscode.WorkspaceEdit();
        replaceAll(change, document, repaired.text);
        await applyToVersion(document, version, change);
      }
      inform(repaired.message, repaired.text === null ? {} : { Save: () => document.save() });
    },
  };
}
