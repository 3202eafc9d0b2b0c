import { sheetsOf } from '../../../formats/files/sheets';
import { sheetWithPlan } from '../../../formats/partitions/givenPlan';
import { planName } from '../../../formats/partitions/plan';
import { counted } from '../../../formats/text/wording';
import { messageOf, Refusal } from '../../../protocol/channel';
import type { PlanRef } from '../../../protocol/plans';
import { nameOf } from '../../../protocol/uris';
import type { ShownPlan } from '../../../protocol/views';
import { type Entry, titleOf } from '../history/entry';
import { type Planned, type PlanKeeper, requirePlan } from '../plans/planKeeper';
import { matchedToUser, planInColumn, planInFile } from '../plans/planSources';
import { planFrom, resultOf } from '../plans/planState';
import type { GraphSession } from '../sessions/graphSession';
import type { Revision } from '../sessions/revision';
import type { Workspace } from '../workspace';

/** With its name, and with its parts matched to the user's so that pins can be judged. */
export async function findPlan(workspace: Workspace, session: GraphSession, ref: PlanRef): Promise<ShownPlan> {
  const { plans } = session;
  const planned = plannedOf(plans);
  const { revision, history } = planned;
  const foreign = (plan: ShownPlan) => ({ ...matchedToUser(revision, plan, plans.plan), name: planName(plan) });
  switch (ref.kind) {
    case 'history': {
      const entry = entryOf(planned, ref.id);
      return { ...requirePlan(history, entry), name: titleOf(entry) };
    }
    case 'file':
      return foreign(planInFile(revision, ref.uri, await contentOf(workspace, revision, ref.uri)).plan);
    case 'column':
      return foreign(planInColumn(revision.file, ref.column));
    case 'current':
      if (!plans.plan) throw new Refusal('There is no plan on screen yet.');
      return { ...plans.plan, name: plans.title };
    case 'offer':
      if (!plans.offer) throw new Refusal('No plan is on offer.');
      return { ...plans.offer, name: 'On offer' };
    case 'solver': {
      const job = session.jobFor(ref.k);
      await job?.done;
      const result = job && resultOf(job);
      if (!result) throw new Refusal(`The solver has no plan of ${counted(ref.k, 'part')}.`);
      return { ...planFrom(job, result), name: 'Evenpart' };
    }
  }
}

export function plannedOf({ planned }: PlanKeeper): Planned {
  if (!planned) throw new Refusal('The graph has not been read yet.');
  return planned;
}

export function entryOf({ history }: Planned, id: string): Entry {
  const entry = history.find(id);
  if (!entry) throw new Refusal('That plan is no longer in the history.');
  return entry;
}

/** A partition file that is open counts as it stands in the editor. Of a zip or a workbook, it is the table with the plan. */
export async function contentOf(workspace: Workspace, { file }: Revision, uri: string): Promise<string | Uint8Array> {
  const content = workspace.partition(uri)?.buffer.text ?? (await workspace.files.read(uri));
  if (content === null) throw new Refusal(`${nameOf(uri)} does not exist.`);
  if (typeof content === 'string') return content;
  const sheet = await sheetsOf(content).then((sheets) => sheetWithPlan(file, sheets), messageOf);
  // The editor has no flags.
  if (typeof sheet === 'string')
    throw new Refusal(`${nameOf(uri)}: ${sheet.replace('Choose one with --sheet, or save it', 'Save one')}`);
  return sheet.bytes;
}
