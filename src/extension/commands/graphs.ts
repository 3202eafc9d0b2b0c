// The commands that make, convert and check graph files.
import * as vscode from 'vscode';
import { counted } from '../../formats/text/wording';
import { wholeNumber } from '../../problem/valueTypes';
import { inform, type CommandHandlers } from '../errors';
import type { Services } from '../services';
import { uriArgument } from '../target';
import { stemOf } from '../uris';
import { askGraphFile, writeAsking } from './graphFiles';
import { askNumber, choose } from './prompts';

const TEMPLATES = [
  { value: 'path', label: 'Path', description: 'vertices in a row' },
  { value: 'grid', label: 'Grid', description: 'rows and columns' },
  { value: 'star', label: 'Star', description: 'leaves around one centre' },
  { value: 'tree', label: 'Tree', description: 'a random tree' },
  { value: 'random', label: 'Random', description: 'a random connected graph' },
  { value: 'empty', label: 'Empty', description: 'type your own' },
] as const;
const MOST_TEMPLATE_VERTICES = 100_000;

const DIALECTS = [
  {
    value: 'metis',
    label: 'METIS',
    description: 'numbered vertices, for gpmetis; KaHIP takes one weight and no sizes',
  },
  { value: 'named', label: 'Named', description: 'a -- b, for editing by hand' },
] as const;

const { executeCommand } = vscode.commands;

export function graphCommands({ client, documents, focus, reports }: Services): CommandHandlers {
  return {
    async newGraph(givenKind: unknown, givenSize: unknown) {
      const kind = await choose(givenKind, 'New Graph', TEMPLATES);
      if (!kind) return;
      let content = '';
      if (kind !== 'empty') {
        const prompt = { title: 'New Graph', prompt: 'How many vertices?', value: '16' };
        const vertices = await askNumber(givenSize, { ...prompt, type: wholeNumber(2, MOST_TEMPLATE_VERTICES) });
        if (vertices === undefined) return;
        content = await client.call('newGraph', kind, vertices);
      }
      await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'graph', content }));
    },

    async convertGraph(graph: unknown, givenDialect: unknown, givenTarget: unknown) {
      const uri = await focus.openGraph(graph);
      const dialect = await choose(givenDialect, 'Convert Graph To', DIALECTS);
      if (!dialect) return;
      const target =
        uriArgument(givenTarget) ??
        (await askGraphFile('Save the Converted Graph', uri, `${stemOf(uri)}-${dialect}.graph`));
      if (!target) return;
      const written = await writeAsking(target, (file) => documents.ask('convertGraph', uri, dialect, file));
      if (written) await executeCommand('vscode.open', target, { preview: false });
    },

    async checkWorkspace() {
      const options = { title: 'Checking graphs', location: vscode.ProgressLocation.Notification, cancellable: true };
      const counts = await vscode.window.withProgress(options, async (progress, token) => {
        const files = await vscode.workspace.findFiles('**/*.{graph,mgraph}', undefined, undefined, token);
        const checked = [];
        for (const file of files) {
          if (token.isCancellationRequested) break;
          progress.report({ message: `${checked.length + 1} of ${files.length}`, increment: 100 / files.length });
          await documents.ask('check', file);
          checked.push(reports.count(file));
        }
        return checked;
      });
      const wrong = counts.filter(({ errors }) => errors > 0).length;
      const doubtful = counts.filter(({ errors, warnings }) => errors === 0 && warnings > 0).length;
      const verdict =
        wrong + doubtful === 0 ? 'no errors or warnings' : `${wrong} with errors, ${doubtful} with warnings only`;
      if (wrong + doubtful > 0) await executeCommand('workbench.actions.view.problems');
      inform(`Checked ${counted(counts.length, 'graph file')}: ${verdict}.`);
    },
  };
}
