// The files that belong with a graph, which a rename or Save As would leave behind.
import * as vscode from 'vscode';
import { parsePartitionFileName, partitionFileName } from '../formats/partitions/fileName';
import { quoteName } from '../formats/text/names';
import { listed } from '../formats/text/wording';
import { toRange } from './convert';
import { inform, showError } from './errors';
import type { Services } from './services';
import { type GraphMove, onDidMoveGraph } from './sync/moves';
import { fileName, stemOf } from './uris';

/** The paths are from the old and the new folder of the graph. */
interface Companion {
  readonly before: string;
  readonly after: string;
}

const { fs } = vscode.workspace;
const besideGraph = (graph: vscode.Uri, path: string) => vscode.Uri.joinPath(graph, '..', path);
const exists = (uri: vscode.Uri) => fs.stat(uri).then(Boolean, () => false);

export function offerToMoveCompanions({ documents }: Services): vscode.Disposable {
  async function namedFiles(graph: vscode.Uri) {
    const document = await vscode.workspace.openTextDocument(graph).then(undefined, () => null);
    return { document, files: document ? (await documents.ask('facts', graph)).files : [] };
  }

  async function leftBehind({ from, to }: GraphMove): Promise<Companion[]> {
    const [oldStem, newStem] = [stemOf(from), stemOf(to)];
    const entries = await fs.readDirectory(besideGraph(from, '.')).then(undefined, () => []);
    const partitions = entries.flatMap(([name]) => {
      const parsed = parsePartitionFileName(name);
      return parsed?.graphFile === fileName(from)
        ? { before: name, after: partitionFileName(fileName(to), parsed.k) }
        : [];
    });
    const paths = [`${oldStem}.xyz`, `${oldStem}.population`, ...(await namedFiles(to)).files.map(({ path }) => path)];
    const others = paths.map((before) => ({
      before,
      after: before.startsWith(`${oldStem}.`) ? newStem + before.slice(oldStem.length) : before,
    }));
    const movable = [];
    for (const { before, after } of [...others, ...partitions])
      if ((await exists(besideGraph(from, before))) && !(await exists(besideGraph(to, after))))
        movable.push({ before, after });
    return movable;
  }

  /** Replaces no file. A directive that names one of them is rewritten. */
  async function carry({ from, to }: GraphMove, companions: readonly Companion[], how: 'move' | 'copy') {
    const { document, files } = await namedFiles(to);
    const change = new vscode.WorkspaceEdit();
    for (const { before, after } of companions) {
      const [source, target] = [besideGraph(from, before), besideGraph(to, after)];
      if (how === 'copy') await fs.copy(source, target, { overwrite: false });
      else change.renameFile(source, target, { overwrite: false });
      const named = files.find(({ path }) => path === before);
      if (named && before !== after) change.replace(to, toRange(named.range), quoteName(after));
    }
    const toSave = document?.isDirty ? null : document;
    if (!(await vscode.workspace.applyEdit(change)))
      throw new Error(`The files beside ${fileName(from)} could not be moved.`);
    if (toSave?.isDirty) await toSave.save();
  }

  async function offer(move: GraphMove): Promise<void> {
    const companions = move.from.scheme === 'untitled' ? [] : await leftBehind(move);
    if (companions.length === 0) return;
    const names = listed(
      companions.map(({ before }) => before),
      'and',
    );
    inform(`Should ${names} follow the graph to ${fileName(move.to)}?`, {
      ...(move.cause === 'save-as' && { Copy: () => carry(move, companions, 'copy') }),
      Move: () => carry(move, companions, 'move'),
    });
  }

  return onDidMoveGraph((move) => void offer(move).catch(showError));
}
