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
import { QUESTIONS } from './importOptions';
import { type Answers, askAboutImport, askToChange } from './importQuestions';

const { executeCommand } = vscode.commands;

export function importCommands({ client }: Services): CommandHandlers {
  const importing = <T>(source: vscode.Uri, work: Promise<T>) =>
    withProgress(`Importing ${fileName(source)}`, work, () => client.notify('cancelOneOffJobs'));
  const surveyOf = (source: vscode.Uri) => (options: ReadingOptions) =>
    importing(source, client.call('surveyImport', source.toString(), options));

  async function write(source: vscode.Uri, answers: Answers, target: vscode.Uri, showsPreview: boolean): Promise<void> {
    const imported = await writeAsking(target, (file) =>
      importing(source, client.call('importGraph', source.toString(), answers.options, answers.rules, file)),
    );
    if (!imported) return;
    const { format, vertices, edges, notes, remedies, table } = imported;
    const written = await savedAt(target);
    const openPreview = () => executeCommand('evenpart.openPreview', target);
    await executeCommand('vscode.open', target, { preview: false });
    if (showsPreview) await openPreview();

    const importAgain = async (option: keyof ReadingOptions) => {
      const changed = await askToChange(option, answers, surveyOf(source));
      if (!changed) return;
      // A graph that has been edited since is replaced only if the user says so.
      const isUntouched = written !== null && written === (await savedAt(target));
      const again = isUntouched ? target : await askGraphFile('Save the Imported Graph', target, fileName(target));
      if (again) await write(source, changed, again, showsPreview);
    };
    const actions = remedies.flatMap((option) => {
      const question = QUESTIONS[option];
      return question ? [[question.action, () => importAgain(option)] as const] : [];
    });
    const counts = `${counted(vertices, 'vertex', 'vertices')} and ${counted(edges, 'edge')}`;
    inform([`Imported ${counts} from ${format}.`, ...notes].join(' '), {
      ...(!showsPreview && { 'Open Preview': openPreview }),
      ...(table !== undefined &&
        /\.(csv|tsv|txt)$/i.test(table) && {
          'Open Table': () => executeCommand('vscode.open', vscode.Uri.joinPath(target, '..', table)),
        }),
      ...Object.fromEntries(actions),
    });
  }

  return {
    /** A weight among the arguments spares every question about the file. */
    async importGraph(givenSource: unknown, givenWeight: unknown, givenTarget: unknown) {
      const source = uriArgument(givenSource) ?? (await askForeignFile());
      if (!source) return;
      const isAsked = typeof givenWeight !== 'string';
      const answers = isAsked
        ? await askAboutImport(source, surveyOf(source))
        : { options: { weight: givenWeight }, rules: {} };
      if (!answers) return;
      const target =
        uriArgument(givenTarget) ??
        (await askGraphFile('Save the Imported Graph', source, importedName(fileName(source))));
      if (target) await write(source, answers, target, isAsked);
    },
  };
}

/** When the file was last saved; null if it is gone, or has changes that are not saved. */
async function savedAt(uri: vscode.Uri): Promise<number | null> {
  const isDirty = vscode.workspace.textDocuments.some((open) => open.isDirty && open.uri.toString() === uri.toString());
  return isDirty
    ? null
    : vscode.workspace.fs.stat(uri).then(
        ({ mtime }) => mtime,
        () => null,
      );
}

/** Starts at the file in the editor, if that could be a graph. */
async function askForeignFile(): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document.uri;
  const defaultUri = IMPORT_EXTENSIONS.some((extension) => active?.path.endsWith(`.${extension}`)) ? active : undefined;
  const filters = { 'Graphs and Maps': [...IMPORT_EXTENSIONS], 'All Files': ['*'] };
  return (await vscode.window.showOpenDialog({ title: 'Import Graph', defaultUri, filters }))?.[0];
}
