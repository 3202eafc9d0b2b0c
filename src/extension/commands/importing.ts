import * as vscode from 'vscode';
import { IMPORT_EXTENSIONS, importedName } from '../../formats/detection/formats';
import { counted } from '../../formats/text/wording';
import type { ReadingOptions } from '../../problem/readingOptions';
import { withProgress } from '../display/progress';
import { type CommandHandlers, inform } from '../errors';
import type { Services } from '../services';
import { uriArgument } from '../target';
import { fileName } from '../uris';
import { askGraphFile, writeAsking } from './graphFiles';
import { askAboutImport } from './importQuestions';

const { executeCommand } = vscode.commands;

export function importCommands({ client }: Services): CommandHandlers {
  return {
    /** A weight among the arguments spares every question about the file. */
    async importGraph(givenSource: unknown, givenWeight: unknown, givenTarget: unknown) {
      const source = uriArgument(givenSource) ?? (await askForeignFile());
      if (!source) return;
      const importing = <T>(work: Promise<T>) =>
        withProgress(`Importing ${fileName(source)}`, work, () => client.notify('cancelOneOffJobs'));
      const survey = (options: ReadingOptions) => importing(client.call('surveyImport', source.toString(), options));
      const isAsked = typeof givenWeight !== 'string';
      const answers = isAsked ? await askAboutImport(source, survey) : { options: { weight: givenWeight }, rules: {} };
      if (!answers) return;
      const target =
        uriArgument(givenTarget) ??
        (await askGraphFile('Save the Imported Graph', source, importedName(fileName(source))));
      if (!target) return;
      const imported = await writeAsking(target, (file) =>
        importing(client.call('importGraph', source.toString(), answers.options, answers.rules, file)),
      );
      if (!imported) return;

      const { format, vertices, edges, notes } = imported;
      const openPreview = () => executeCommand('evenpart.openPreview', target);
      await executeCommand('vscode.open', target, { preview: false });
      if (isAsked) await openPreview();
      const counts = `${counted(vertices, 'vertex', 'vertices')} and ${counted(edges, 'edge')}`;
      inform(
        [`Imported ${counts} from ${format}.`, ...notes].join(' '),
        isAsked ? {} : { 'Open Preview': openPreview },
      );
    },
  };
}

/** Starts at the file in the editor, if that could be a graph. */
async function askForeignFile(): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document.uri;
  const defaultUri = IMPORT_EXTENSIONS.some((extension) => active?.path.endsWith(`.${extension}`)) ? active : undefined;
  const filters = { 'Graphs and Maps': [...IMPORT_EXTENSIONS], 'All Files': ['*'] };
  return (await vscode.window.showOpenDialog({ title: 'Import Graph', defaultUri, filters }))?.[0];
}
