// The questions that the preview asks before it reads or writes a file.
import * as vscode from 'vscode';
import { beside, fileName, folderOf, stemOf } from '../uris';
import type { PictureFormat } from '../../protocol/preview';

/** Where the paper's run starts: a partition file, or null for a poor partition. Undefined if the user backs out. */
export async function pickTraceStart(graphFile: vscode.Uri): Promise<vscode.Uri | null | undefined> {
  const poor = { label: 'A Poor Partition', description: 'leaves the algorithm the most to do', start: null };
  return pickStart(graphFile, 'Step through the algorithm, starting from', [poor]);
}

export async function pickPartitionFile(
  graphFile: vscode.Uri,
  title = 'Compare the result with',
): Promise<vscode.Uri | undefined> {
  return (await pickStart(graphFile, title, [])) ?? undefined;
}

interface Start extends vscode.QuickPickItem {
  readonly start: vscode.Uri | null | 'browse';
}

async function pickStart(graphFile: vscode.Uri, title: string, first: Start[]): Promise<vscode.Uri | null | undefined> {
  const files = (await partitionFilesBeside(graphFile)).map((start) => ({ label: fileName(start), start }));
  const choices: Start[] = [...first, ...files, { label: 'Another Partition File…', start: 'browse' }];
  const choice = choices.length === 1 ? choices[0] : await vscode.window.showQuickPick(choices, { title });
  if (choice?.start !== 'browse') return choice?.start;
  return (await vscode.window.showOpenDialog({ title, defaultUri: folderOf(graphFile) }))?.[0];
}

async function partitionFilesBeside(graphFile: vscode.Uri): Promise<vscode.Uri[]> {
  const folder = folderOf(graphFile);
  if (!folder) return [];
  // A folder that cannot be listed still leaves the user the file dialog.
  const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
  return entries
    .filter(([name]) => name.startsWith(`${fileName(graphFile)}.part.`))
    .map(([name]) => vscode.Uri.joinPath(folder, name));
}

export async function pickPictureFile(
  graphFile: vscode.Uri,
): Promise<{ file: vscode.Uri; format: PictureFormat } | undefined> {
  const formats: (vscode.QuickPickItem & { format: PictureFormat })[] = [
    { label: 'SVG', description: 'vector, for a paper', format: 'svg' },
    { label: 'PNG', description: 'pixels, for slides and the web', format: 'png' },
  ];
  const choice = await vscode.window.showQuickPick(formats, { title: 'Export the picture as' });
  if (!choice) return undefined;
  const { label, format } = choice;
  const file = await vscode.window.showSaveDialog({
    title: 'Export Picture',
    defaultUri: beside(graphFile, `${stemOf(graphFile)}.${format}`),
    filters: { [label]: [format] },
  });
  return file && { file, format };
}
