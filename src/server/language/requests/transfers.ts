// Moving graphs and partitions into and out of files, without their passing through the host.
import { exportPartition } from '../../../formats/export/exportPartition';
import { saveGraph } from '../../../formats/files/saveGraph';
import { writeCoordinates } from '../../../formats/dialects/coordinates';
import type { GraphData } from '../../../formats/graphData';
import { partitionFileName } from '../../../formats/partitions/fileName';
import { LIMITS } from '../../../formats/text/limits';
import { writeGraph } from '../../../formats/dialects/writeGraph';
import { edgeCount } from '../../../graph/graph';
import { PALETTE } from '../../../report/colours';
import { newGraph } from '../../../language/edits/templates';
import { messageOf, Refusal } from '../../../protocol/channel';
import { ProcessFault } from '../../process/supervisor';
import type { Transfers, WrittenDialect } from '../../../protocol/transfers';
import { nameOf } from '../../../protocol/uris';
import { companionsOf, pathOf } from '../documents/files';
import { labelOf } from '../plans/planWords';
import { firstError } from '../sessions/graphReport';
import { currentGraph, solvedGraph, validPlan } from './requirements';
import type { Workspace } from '../workspace';

export function createTransfers(workspace: Workspace): Transfers {
  const { files } = workspace;

  /** In a solver process, because another tool's file may take long to read, or all the memory. Null if cancelled. */
  async function readForeign(uri: string, weight?: string) {
    const [path, name] = [pathOf(uri), nameOf(uri)];
    const source = path === null ? { bytes: await files.readExisting(uri), name } : { path };
    const signal = workspace.oneOffSignal;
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

    cancelOneOffJobs: () => workspace.cancelOneOffJobs(),

    async weightChoices(source) {
      return (await readForeign(source))?.weights ?? null;
    },

    async importGraph(source, weight, target) {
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

    async convertGraph(uri, dialect, target) {
      await writeGraphFile(target, (await currentGraph(workspace, uri)).revision.file, dialect);
    },

    async planToExport(uri) {
      const { session, shown } = await solvedGraph(workspace, uri);
      return { k: shown.solution.k, faults: labelOf(session.plans)?.faults ?? null };
    },

    async exportPartition(uri, format, target, overwrite, { evenIfInvalid = false } = {}) {
      // A result file states bounds and a verdict, which would be untrue of an invalid plan.
      const isChecked = !evenIfInvalid || format === 'json';
      const { session, revision, shown } = await (isChecked ? validPlan : solvedGraph)(workspace, uri);
      const { solution } = shown;
      const isSaving = target === partitionFileName(uri, solution.k);
      if (isSaving) session.plans.planned?.screen.keepShown();
      const colours = Array.from(shown.colours, (colour) => PALETTE.light[colour]);
      const content = Buffer.from(exportPartition(format, revision.file, solution, colours));
      const existing = overwrite ? null : await files.read(target);
      if (existing) return withUnixLineEnds(existing) === withUnixLineEnds(content);
      await files.write(target, content);
      if (isSaving) await session.partitionFileChanged(solution.k);
      return true;
    },

    async writeFile(uri, text) {
      await files.write(uri, text);
      // Not every file system reports its changes.
      workspace.changedOnDisk(uri);
    },
  };
}

/** Git on Windows checks a text out with CRLF, which does not make it another partition. */
function withUnixLineEnds(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('latin1').replaceAll('\r\n', '\n');
}
