// Moving graphs and partitions into and out of files, without their passing through the host.
import { exportPartition } from '../../../formats/export/exportPartition';
import type { ExportFormat } from '../../../formats/export/formats';
import { saveGraph } from '../../../formats/files/saveGraph';
import { writeCoordinates } from '../../../formats/dialects/coordinates';
import type { GraphData } from '../../../formats/graphData';
import { LIMITS } from '../../../formats/text/limits';
import { writeGraph } from '../../../formats/dialects/writeGraph';
import { edgeCount } from '../../../graph/graph';
import { PALETTE } from '../../../report/colours';
import { newGraph } from '../../../language/edits/templates';
import { messageOf, Refusal } from '../../process/channel';
import { ProcessFault } from '../../process/supervisor';
import { nameOf } from '../../../protocol/uris';
import { companionsOf, pathOf } from '../documents/files';
import { firstError } from '../sessions/graphReport';
import { currentGraph, solvedGraph } from './requirements';
import type { Workspace } from '../workspace';

export type Transfers = ReturnType<typeof createTransfers>;

export type WrittenDialect = Parameters<typeof writeGraph>[1];

export function createTransfers(workspace: Workspace) {
  const { files } = workspace;

  /** In a solver process, because another tool's file may take long to read, or all the memory. Null if cancelled. */
  async function readForeign(uri: string, weight?: string) {
    const [path, name] = [pathOf(uri), nameOf(uri)];
    const source = path === null ? { bytes: await files.readExisting(uri), name } : { path };
    const signal = workspace.errandSignal;
    const imported = await workspace.pool
      .run({
        run: (solver) => solver.call('importGraph', source, weight),
        size: LIMITS.edges,
        isUrgent: () => true,
        signal,
      })
      .catch((error: unknown) => {
        throw new Refusal(
          `${name} could not be imported: ${error instanceof ProcessFault ? 'the reader ' : ''}${messageOf(error)}`,
        );
      });
    if (!imported || signal.aborted) return null;
    const error = firstError(imported.diagnostics);
    if (error || !imported.data) throw new Refusal(`${name}, line ${(error?.line ?? 0) + 1}: ${error?.message ?? ''}`);
    return { ...imported, data: imported.data };
  }

  async function writeGraphFile(uri: string, data: GraphData, dialect: WrittenDialect): Promise<void> {
    const path = pathOf(uri);
    if (path !== null) return void saveGraph(path, data, dialect);
    await files.write(uri, writeGraph(data, dialect));
    if (dialect === 'metis' && data.coordinates)
      await files.write(companionsOf(uri).xyz, writeCoordinates(data.coordinates, data.depths));
  }

  return {
    newGraph,

    /** Cancels the imports and repairs that are under way. */
    cancelErrands: () => workspace.cancelErrands(),

    /** The attributes that could be the weight, likeliest first. */
    async weightChoices(source: string) {
      return (await readForeign(source))?.weights ?? null;
    },

    async importGraph(source: string, weight: string | undefined, target: string) {
      const imported = await readForeign(source, weight);
      if (!imported) return null;
      const { data, format, diagnostics } = imported;
      await writeGraphFile(target, data, data.names ? 'named' : 'metis');
      return {
        format,
        vertices: data.graph.n,
        edges: edgeCount(data.graph),
        notes: diagnostics.map(({ message }) => message),
      };
    },

    async convertGraph(uri: string, dialect: WrittenDialect, target: string) {
      await writeGraphFile(target, (await currentGraph(workspace, uri)).revision.file, dialect);
    },

    /** The k of the partition that would be written now. */
    async partsToExport(uri: string) {
      return (await solvedGraph(workspace, uri)).revision.k;
    },

    /** Gives false, and writes nothing, if the target holds something else and may not be overwritten. */
    async exportPartition(uri: string, format: ExportFormat, target: string, overwrite: boolean) {
      const { revision, shown } = await solvedGraph(workspace, uri);
      const colours = Array.from(shown.colours, (colour) => PALETTE.light[colour]);
      const content = Buffer.from(exportPartition(format, revision.file, shown.solution, colours));
      const existing = overwrite ? null : await files.read(target);
      if (existing) return content.equals(existing);
      await files.write(target, content);
      return true;
    },

    async writeFile(uri: string, text: string) {
      await files.write(uri, text);
      // Not every file system reports its changes.
      workspace.changedOnDisk(uri);
    },
  };
}
