// Listing, showing, naming and comparing the plans of a graph.
import { partitionFileName } from '../../../formats/partitions/fileName';
import { Refusal } from '../../../protocol/channel';
import type { PlanActions, PlanRef } from '../../../protocol/plans';
import { nameOf } from '../../../protocol/uris';
import type { ShownPlan } from '../../../protocol/views';
import { alignPlan } from '../../../report/score/matching';
import { countMoved } from '../../solving/numbering';
import { compare } from '../plans/comparison';
import { listPlans } from '../plans/planList';
import { planInColumn } from '../plans/planSources';
import { readSavedPlan } from '../plans/savedPlans';
import type { GraphSession } from '../sessions/graphSession';
import type { Workspace } from '../workspace';
import { contentOf, entryOf, findPlan, plannedOf } from './findPlan';
import { repairFile } from './repair';
import { currentGraph, validPlan } from './requirements';

export function createPlanActions(workspace: Workspace): PlanActions {
  /** Does something to the plans of the current text, and reports the outcome. */
  async function acting<Result>(uri: string, act: (session: GraphSession) => Result): Promise<Awaited<Result>> {
    const { session } = await currentGraph(workspace, uri);
    const result = await act(session);
    await session.published();
    return result;
  }

  /** An offer is answered as it stood on screen, so nothing is read first. */
  const answer = (decision: 'acceptOffer' | 'declineOffer') => (uri: string) => {
    const session = workspace.graph(uri);
    if (!session?.current) return;
    session.plans[decision]();
    session.publish();
  };

  async function show(session: GraphSession, ref: PlanRef): Promise<void> {
    const { plans } = session;
    const planned = plannedOf(plans);
    switch (ref.kind) {
      case 'history':
        plans.showEntry(entryOf(planned, ref.id));
        break;
      case 'file': {
        const content = await contentOf(workspace, planned.revision, ref.uri);
        plans.showFile(readSavedPlan(plannedOf(plans).revision, ref.uri, content));
        break;
      }
      case 'column':
        plans.showForeign(planInColumn(planned.revision.file, ref.column));
        break;
      case 'solver': {
        const plan = await findPlan(workspace, session, ref);
        if (session.current === planned.revision) plans.showForeign(plan, 'accepted');
        break;
      }
      case 'offer':
        plans.acceptOffer();
        break;
      case 'current':
    }
  }

  return {
    acceptOffer: answer('acceptOffer'),
    declineOffer: answer('declineOffer'),
    previousPlan: (uri) => acting(uri, ({ plans }) => plans.step(-1)),
    nextPlan: (uri) => acting(uri, ({ plans }) => plans.step(1)),
    showPlan: (uri, ref) => acting(uri, (session) => show(session, ref)),

    showSavedPlan: (uri) =>
      acting(uri, async (session) => {
        const { revision, saved } = plannedOf(session.plans);
        const k = session.partCountFor(revision.file);
        const found = (await saved.load(k)) ?? (await saved.loadOwn(k));
        if (!found) throw new Refusal(`${partitionFileName(nameOf(uri), k)} does not exist.`);
        if (session.current === revision) session.plans.showFile(found);
      }),

    async anotherPlan(uri) {
      const { session } = await currentGraph(workspace, uri);
      await session.job?.done;
      await validPlan(workspace, uri);
      const search = session.plans.showAnother();
      session.publish();
      const isFound = await search;
      session.publish();
      return isFound !== false;
    },

    async listPlans(uri, files) {
      const session = workspace.graph(uri);
      await session?.settled();
      if (!session?.plans.planned) return null;
      const { plans } = session;
      const rows = await listPlans(plannedOf(plans), files, async (ref) =>
        plans.asCounted(await findPlan(workspace, session, ref)),
      );
      return rows.map((row) => ({ ...row, isCurrent: row.isCurrent && plans.isInHistory }));
    },

    namePlan: (uri, ref, name) =>
      acting(uri, async (session) => {
        const { plans } = session;
        if (ref.kind !== 'history') await show(session, ref);
        const entry = ref.kind === 'history' ? entryOf(plannedOf(plans), ref.id) : plans.keepShown();
        if (!entry) throw new Refusal('There is no plan on screen yet.');
        plans.rename(entry, name.trim());
      }),

    deletePlans: (uri, ids) => acting(uri, ({ plans }) => plans.remove(ids.map((id) => entryOf(plannedOf(plans), id)))),

    async comparePlans(uri, refs) {
      const { session, revision } = await currentGraph(workspace, uri);
      const { plans } = session;
      const find = async (ref: PlanRef) => ({ ref, plan: plans.asCounted(await findPlan(workspace, session, ref)) });
      const found = await Promise.all(refs.map(find));
      if (found.length === 0) throw new Refusal('Choose the plans to compare.');
      const rival = found.length === 1 && (await rivalOf(session, found[0].plan));
      if (rival) found.push(await find(rival));
      if (plannedOf(plans).revision !== revision)
        throw new Refusal(`${nameOf(uri)} has changed in the meantime. Try again.`);
      return compare(revision, found);
    },

    repair: (...args) => repairFile(workspace, ...args),
  };
}

/** The plan on screen if it is another one with as many parts, else the solver's for that number, if it has one. */
async function rivalOf(session: GraphSession, { k, assignment }: ShownPlan): Promise<PlanRef | null> {
  const job = session.jobFor(k);
  if (!session.plans.plan) await job?.done;
  const { plan } = session.plans;
  const aligned = plan?.k === k && alignPlan(new Float64Array(assignment.length), plan, { k, assignment });
  if (aligned && countMoved(assignment, aligned.assignment) > 0) return { kind: 'current' };
  await job?.done;
  return job?.best ? { kind: 'solver', k } : null;
}
