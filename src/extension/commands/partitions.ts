// The commands that save, export, compare and repair partitions.
import * as vscode from 'vscode';
import { exportFormatOf } from '../../formats/export/formats';
import { partitionFileName } from '../../formats/partitions/fileName';
import type { PlanToExport } from '../../protocol/exports';
import { withProgress } from '../display/progress';
import { inform, type CommandHandlers } from '../errors';
import { applyToVersion, replaceAll } from '../graphEdits';
import { planArguments } from '../planRows';
import { pickPartitionFile } from '../preview/dialogs';
import type { Services } from '../services';
import { graphOfPartition, isGraph, uriArgument } from '../target';
import { beside, fileName, isWritable, stemOf } from '../uris';
import { type Export, exportsOf } from './exportChoices';
import { choose } from './prompts';

const { executeCommand } = vscode.commands;

const NOT_TEXT = /\.(zip|gz|xls[xm]|json)$/i;

export function partitionCommands({ client, documents, focus }: Services): CommandHandlers {
  /** The file that the command was given or is looking at, else one that the user picks, and the graph that it is for. */
  async function fileAndGraph(argument: unknown, title: string) {
    const given = uriArgument(argument);
    const isTable = given !== undefined && !graphOfPartition(given) && !isGraph(given);
    const graph = focus.graph(isTable ? undefined : given);
    const uri = given ?? uriArgument(focus.active);
    return { graph, file: uri && (isTable || graphOfPartition(uri)) ? uri : await pickPartitionFile(graph, title) };
  }

  /** False if the plan is not valid, and the user backs out on hearing so. */
  async function mayWrite({ faults }: PlanToExport, verb: string): Promise<boolean> {
    if (faults === null) return true;
    const options = { modal: true, detail: faults };
    return (await vscode.window.showWarningMessage('The plan is not valid.', options, `${verb} Anyway`)) !== undefined;
  }

  function announce(verb: string, target: vscode.Uri): void {
    // A browser can reach the file only if the editor runs on the same machine.
    const isPage = exportFormatOf(target.path) === 'html' && target.scheme === 'file' && !vscode.env.remoteName;
    inform(`${verb} ${fileName(target)}.`, {
      Open: () => (isPage ? vscode.env.openExternal(target) : executeCommand('vscode.open', target)),
    });
  }

  return {
    async savePartition(first: unknown, second: unknown) {
      const { graph, refs: plans } = planArguments(first, second);
      const uri = await focus.openGraph(graph);
      const plan = await documents.ask('planToExport', uri, plans.at(0));
      if (!(await mayWrite(plan, 'Save'))) return;
      const { k } = plan;
      // The save dialog asks about overwriting by itself.
      const isAsked = uri.scheme === 'untitled' || !isWritable(uri);
      const defaultUri = beside(uri, partitionFileName(isAsked ? `${stemOf(uri)}.graph` : fileName(uri), k));
      const target = isAsked ? await vscode.window.showSaveDialog({ title: 'Save Partition', defaultUri }) : defaultUri;
      if (!target) return;
      const save = (overwrite: boolean) =>
        documents.ask('exportPartition', uri, 'part', target.toString(), overwrite, { evenIfInvalid: true, plans });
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
      const plan = await documents.ask('planToExport', uri, plans.at(0));
      let target = uriArgument(givenTarget);
      const choices = exportsOf(plan, stemOf(uri), plans.length > 1);
      const choice: Export | undefined = target
        ? { format: exportFormatOf(target.path) }
        : await choose(
            undefined,
            plans.length > 1 ? `Export ${plans.length} Plans As` : 'Export Partition As',
            choices,
          );
      if (!choice) return;
      const { format, name = '', options } = choice;
      // A report is there to list the faults.
      if (format !== 'html' && plans.length < 2 && !(await mayWrite(plan, 'Export'))) return;
      target ??= await vscode.window.showSaveDialog({ title: 'Export Partition', defaultUri: beside(uri, name) });
      if (!target) return;
      await documents.ask('exportPartition', uri, format, target.toString(), true, {
        ...options,
        evenIfInvalid: true,
        plans,
      });
      announce('Exported', target);
    },

    async comparePartition(argument: unknown) {
      const { graph, file } = await fileAndGraph(argument, 'Compare the result with');
      if (file) await executeCommand('evenpart.previewPartition', graph, file);
    },

    async repair(argument: unknown) {
      const { graph, file } = await fileAndGraph(argument, 'Repair and improve');
      if (!file) return;
      // These have no cells to change, so their repair is offered on screen.
      if (NOT_TEXT.test(file.path)) return documents.ask('showPlan', graph, { kind: 'file', uri: file.toString() });
      const { document } = await vscode.window.showTextDocument(file, { preview: false });
      const { version } = document;
      const work = documents.ask('repair', graph, file.toString(), document.getText());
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
