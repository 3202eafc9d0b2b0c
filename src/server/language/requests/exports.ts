// Writing a plan to a file, without its passing through the host.
import { exportPartition } from '../../../formats/export/exportPartition';
import { EXPORT_FORMATS, exportObstacle } from '../../../formats/export/formats';
import { partitionFileName } from '../../../formats/partitions/fileName';
import { withLabels } from '../../../formats/partitions/plan';
import { Refusal } from '../../../protocol/channel';
import type { PlanRef } from '../../../protocol/plans';
import type { Exports } from '../../../protocol/exports';
import { isSameFile, nameOf } from '../../../protocol/uris';
import { PALETTE } from '../../../report/colours';
import { judge, problemFor } from '../plans/judgedPlan';
import { describeFaults } from '../plans/planWords';
import { contentDigest, readSavedPlan } from '../plans/savedPlans';
import type { Workspace } from '../workspace';
import { findPlan } from './findPlan';
import { currentGraph, solvedGraph } from './requirements';

/** A result file states bounds and a verdict, which would be untrue of a plan that is not valid. */
const ONLY_IF_PROVABLE = 'json';

export function createExports(workspace: Workspace): Exports {
  const { files } = workspace;

  async function toExport(uri: string, ref: PlanRef = { kind: 'current' }) {
    const { session, revision } = await (ref.kind === 'current' ? solvedGraph : currentGraph)(workspace, uri);
    const { plans } = session;
    const found = await findPlan(workspace, session, ref);
    if (session.current !== revision) throw new Refusal(`${nameOf(uri)} has changed in the meantime. Try again.`);
    const isShown = found.assignment === plans.plan?.assignment || (ref.kind === 'history' && plans.shows(ref.id));
    const { plan, faults, whole, isProvable } = judge(revision, plans.asCounted(found));
    return {
      ...{ session, revision, isShown },
      plan: { ...found, colours: plan.colours },
      faults: describeFaults(faults),
      solution: isProvable && faults.length === 0 ? ((isShown && plans.shown) || whole).solution : null,
      whole,
    };
  }

  return {
    async planToExport(uri, ref) {
      const { revision, plan, faults, solution } = await toExport(uri, ref);
      const { file } = revision;
      const formats = EXPORT_FORMATS.map(({ format }) => format).filter(
        (format) => exportObstacle(format, file) === null && (solution !== null || format !== ONLY_IF_PROVABLE),
      );
      const hasColumns = revision.columns.length > 0;
      return { k: plan.k, faults, formats, hasShapes: file.shapes !== undefined, hasColumns };
    },

    async exportPartition(
      uri,
      format,
      target,
      overwrite,
      { evenIfInvalid = false, plans: refs = [], ...options } = {},
    ) {
      const { session, revision, plan, faults, solution, isShown, whole } = await toExport(uri, refs.at(0));
      const { plans } = session;
      if (faults !== null && (!evenIfInvalid || format === ONLY_IF_PROVABLE))
        throw new Refusal(`The plan ${isShown ? 'on screen ' : ''}is not valid. ${faults}`);
      const obstacle = exportObstacle(format, revision.file, options);
      if (obstacle !== null) throw new Refusal(obstacle);
      if ([uri, ...(session.reading?.named ?? [])].some((own) => isSameFile(own, target)))
        throw new Refusal(`The graph is read from ${nameOf(target)}. Choose another name.`);

      const colours = Array.from(whole.colours, (colour) => PALETTE.light[colour]);
      const data = withLabels(revision.file, format === 'part' || format === 'json' ? plan : plans.asCounted(plan));
      const problem = problemFor(revision, plan.k);
      const content = Buffer.from(
        exportPartition(format, data, solution ?? { ...whole.solution, assignment: plan.assignment }, colours, {
          ...options,
          problem,
        }),
      );
      const isSaving = target === partitionFileName(uri, plan.k);
      const entry = isShown ? plans.keepShown() : isSaving ? plans.note(plan, 'saved') : null;
      const existing = overwrite && !isSaving ? null : await files.read(target);
      const isThere = existing !== null && contentDigest(existing) === contentDigest(content);
      if (existing && !isThere && !overwrite) return false;
      if (existing && !isThere) plans.noteFile(readSavedPlan(revision, target, existing));
      if (!isThere) await files.write(target, content);
      if (isSaving && entry) plans.planned?.history.update(entry.id, { file: contentDigest(content) });
      if (isSaving) await session.partitionFileChanged(plan.k);
      else session.publish();
      return true;
    },

    async writeFile(uri, text) {
      await files.write(uri, text);
      // Not every file system reports its changes.
      workspace.changedOnDisk(uri);
    },
  };
}
