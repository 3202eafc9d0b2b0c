// Writing plans to files, without their passing through the host.
import { EXPORT_FORMATS, exportObstacle, holdsSeveralPlans } from '../../../formats/export/formats';
import { partitionFileName } from '../../../formats/partitions/fileName';
import { Refusal } from '../../../protocol/channel';
import type { Exports } from '../../../protocol/exports';
import type { PlanRef } from '../../../protocol/plans';
import { isSameFile, nameOf } from '../../../protocol/uris';
import { exportPlan } from '../../../report/exportPlan';
import { judge } from '../plans/judgedPlan';
import { describeFaults } from '../plans/planWords';
import { contentDigest, readSavedPlan } from '../plans/savedPlans';
import { withBoundsOf } from '../sessions/solveJob';
import type { Workspace } from '../workspace';
import { findPlan } from './findPlan';
import { currentGraph, solvedGraph } from './requirements';

export function createExports(workspace: Workspace): Exports {
  const { files } = workspace;

  /** `solution` is null unless the plan is valid, and the bounds for the text's problem speak of it. */
  async function toExport(uri: string, ref: PlanRef = { kind: 'current' }) {
    const { session, revision } = await (ref.kind === 'current' ? solvedGraph : currentGraph)(workspace, uri);
    const { plans, job } = session;
    const found = await findPlan(workspace, session, ref);
    if (session.current !== revision) throw new Refusal(`${nameOf(uri)} has changed in the meantime. Try again.`);
    const isShown = ref.kind === 'current' || (ref.kind === 'history' && plans.shows(ref.id));
    const { plan, faults, whole, isProvable } = judge(revision, plans.asCounted(found));
    const hasBounds = isProvable && faults.length === 0 && (revision.parts === 'auto' || revision.parts === plan.k);
    const known = session.shownParts === null ? job?.best : null;
    const bounded = () => (isShown && plans.shown) || (known ? withBoundsOf(revision.problem, whole, known) : whole);
    return {
      ...{ session, revision, isShown },
      plan: { ...found, colours: plan.colours },
      faults: describeFaults(faults),
      solution: hasBounds ? bounded().solution : null,
    };
  }

  return {
    async planToExport(uri, ref) {
      const { revision, plan, faults } = await toExport(uri, ref);
      const { file } = revision;
      const formats = EXPORT_FORMATS.map(({ format }) => format).filter((format) => !exportObstacle(format, file));
      const hasColumns = revision.columns.length > 0;
      return { k: plan.k, faults, formats, hasShapes: file.shapes !== undefined, hasColumns };
    },

    async exportPartition(uri, format, target, overwrite, { evenIfInvalid, plans: refs = [], ...options } = {}) {
      const others = await Promise.all(
        (holdsSeveralPlans(format) ? refs.slice(1) : []).map((ref) => toExport(uri, ref)),
      );
      const { session, revision, plan, faults, solution, isShown } = await toExport(uri, refs.at(0));
      const { plans } = session;
      if (faults !== null && !evenIfInvalid) throw new Refusal(`The plan is not valid. ${faults}`);
      const obstacle = exportObstacle(format, revision.file, options);
      if (obstacle !== null) throw new Refusal(obstacle);
      if ([uri, ...(session.reading?.named ?? [])].some((own) => isSameFile(own, target)))
        throw new Refusal(`The graph is read from ${nameOf(target)}. Choose another name.`);

      // Other programs, and Evenpart itself, read these two back, and expect parts from 0.
      const labelled = format === 'part' || format === 'json' ? plan : plans.asCounted(plan);
      const compared = others.map((other) => plans.asCounted(other.plan));
      const details = { ...options, solution, compared, colours: plan.colours, title: nameOf(uri) };
      const content = Buffer.from(exportPlan(format, revision.file, labelled, details));
      const isSaving = target === partitionFileName(uri, plan.k);
      const entry = isShown ? plans.keepShown() : isSaving ? plans.note(plan, 'saved') : null;

      const existing = overwrite && !isSaving ? null : await files.read(target);
      const digest = contentDigest(content);
      const isThere = existing !== null && contentDigest(existing) === digest;
      if (existing && !isThere && !overwrite) return false;
      if (existing && !isThere) plans.noteFile(readSavedPlan(revision, target, existing));
      if (!isThere) await files.write(target, content);
      if (isSaving && entry) plans.planned?.history.update(entry.id, { file: digest });
      await (isSaving ? session.partitionFileChanged(plan.k) : session.published());
      return true;
    },

    async writeFile(uri, text) {
      await files.write(uri, text);
      // Not every file system reports its changes.
      workspace.changedOnDisk(uri);
    },
  };
}
