// The questions that the preview asks before it reads or writes a file.
import * as vscode from 'vscode';
import { beside, fileName, folderOf, stemOf } from '../uris';
import type { PictureStyle } from '../../protocol/preview';

/** Where the paper's run starts: a partition file, or null for a poor partition. Undefined if the user backs out. */
export function pickTraceStart(graphFile: vscode.Uri): Promise<vscode.Uri | null | undefined> {
  const poor = { label: 'A Poor Partition', description: 'leaves the algorithm the most to do', value: null };
  return pickFileOr(graphFile, 'Step through the algorithm, starting from', [poor]);
}

export function pickPartitionFile(graphFile: vscode.Uri, title: string): Promise<vscode.Uri | undefined> {
  return pickFileOr<never>(graphFile, title, []);
}

interface Choice<Value> extends vscode.QuickPickItem {
  readonly value: Value;
}

export async function pickFileOr<Other>(
  graphFile: vscode.Uri,
  title: string,
  others: Choice<Other>[],
): Promise<vscode.Uri | Other | undefined> {
  const files = (await partitionFilesBeside(graphFile)).map((value) => ({ label: fileName(value), value }));
  const browse = { label: 'Another Partition File…', value: undefined };
  const choices: Choice<vscode.Uri | Other | undefined>[] = [...files, ...others, browse];
  const choice = choices.length === 1 ? browse : await vscode.window.showQuickPick(choices, { title });
  if (choice !== browse) return choice?.value;
  return (await vscode.window.showOpenDialog({ title, defaultUri: folderOf(graphFile) }))?.[0];
}

export async function partitionFilesBeside(graphFile: vscode.Uri): Promise<vscode.Uri[]> {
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
): Promise<{ file: vscode.Uri; style: PictureStyle } | undefined> {
  const styles: Choice<PictureStyle>[] = [
    { label: 'SVG', description: 'vector, with a legend and a caption', value: { format: 'svg', hasCaption: true } },
    {
      label: 'SVG Without a Caption',
      description: 'for a paper that has its own',
      value: { format: 'svg', hasCaption: false },
    },
    { label: 'PNG', description: 'pixels, with a legend and a caption', value: { format: 'png', hasCaption: true } },
    {
      label: 'PNG Without a Caption',
      description: 'for slides and the web',
      value: { format: 'png', hasCaption: false },
    },
  ];
  const style = (await vscode.window.showQuickPick(styles, { title: 'Export what is in view as' }))?.value;
  if (!style) return undefined;
  const { format } = style;
  const file = await vscode.window.showSaveDialog({
    title: 'Export Picture',
    defaultUri: beside(graphFile, `${stemOf(graphFile)}.${format}`),
    filters: { [format.toUpperCase()]: [format] },
  });
  return file && { file, style };
}
