// Writing the plan on screen to a file, without its passing through the host.
import { exportPartition } from '../../../formats/export/exportPartition';
import { EXPORT_FORMATS, exportObstacle } from '../../../formats/export/formats';
import { partitionFileName } from '../../../formats/partitions/fileName';
import { Refusal } from '../../../protocol/channel';
import type { Exports } from '../../../protocol/transfers';
import { isSameFile, nameOf } from '../../../protocol/uris';
import { PALETTE } from '../../../report/colours';
import { labelOf } from '../plans/planWords';
import type { Workspace } from '../workspace';
import { solvedGraph, validPlan } from './requirements';

/** A result file states bounds and a verdict, which would be untrue of a plan that is not valid. */
const ONLY_IF_VALID = 'json';

export function createExports(workspace: Workspace): Exports {
  const { files } = workspace;
  return {
    async planToExport(uri) {
      const { session, revision, shown } = await solvedGraph(workspace, uri);
      const { file } = revision;
      const faults = labelOf(session.plans)?.faults ?? null;
      const formats = EXPORT_FORMATS.map(({ format }) => format).filter(
        (format) => exportObstacle(format, file) === null && (faults === null || format !== ONLY_IF_VALID),
      );
      const hasColumns = revision.columns.length > 0;
      return { k: shown.solution.k, faults, formats, hasShapes: file.shapes !== undefined, hasColumns };
    },

    async exportPartition(uri, format, target, overwrite, { evenIfInvalid = false, ...options } = {}) {
      const isChecked = !evenIfInvalid || format === ONLY_IF_VALID;
      const { session, revision, shown } = await (isChecked ? validPlan : solvedGraph)(workspace, uri);
      const { file, problem } = revision;
      const { solution } = shown;
      const obstacle = exportObstacle(format, file, options);
      if (obstacle !== null) throw new Refusal(obstacle);
      if ([uri, ...(session.reading?.named ?? [])].some((own) => isSameFile(own, target)))
        throw new Refusal(`The graph is read from ${nameOf(target)}. Choose another name.`);
      const isSaving = target === partitionFileName(uri, solution.k);
      if (isSaving) session.plans.planned?.screen.keepShown();
      const colours = Array.from(shown.colours, (colour) => PALETTE.light[colour]);
      const content = Buffer.from(exportPartition(format, file, solution, colours, { ...options, problem }));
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
