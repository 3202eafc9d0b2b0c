// Starting, steering and cancelling the solve of a graph, and choosing among plans.
import { partitionFileName } from '../../../formats/partitions/fileName';
import type { SolveActions } from '../../../protocol/actions';
import { Refusal } from '../../../protocol/channel';
import { nameOf } from '../../../protocol/uris';
import { fitsProblem } from '../plans/heldPlan';
import type { PlanKeeper } from '../plans/planKeeper';
import type { Workspace } from '../workspace';
import { currentGraph, followedGraph, validPlan } from './requirements';

export function createSolveActions(workspace: Workspace): SolveActions {
  /** An offer is answered as it stood on screen, so nothing is read first. */
  const answer = (decide: (plans: PlanKeeper) => void) => (uri: string) => {
    const session = workspace.graph(uri);
    if (!session?.current) return;
    decide(session.plans);
    session.publish();
  };

  return {
    check: (uri) => workspace.check(uri),

    async solve(uri, effort) {
      const { session } = await currentGraph(workspace, uri);
      if (effort) session.plans.solveAt(effort);
      else session.plans.solveAfresh();
      session.publish();
      await session.job?.done;
    },

    async overrideParts(uri, k) {
      const session = await followedGraph(workspace, uri);
      session.parts = k;
      session.settingsChanged();
    },

    async setEffort(uri, effort) {
      const session = await followedGraph(workspace, uri);
      session.effort = effort;
      if (session.current) session.plans.changeEffort();
      session.publish();
    },

    cancel(uri) {
      for (const session of workspace.allGraphs()) if (uri === null || uri === session.uri) session.cancel();
    },

    cancelOneOffJobs: () => workspace.cancelOneOffJobs(),

    acceptOffer: answer((plans) => plans.acceptOffer()),
    declineOffer: answer((plans) => plans.declineOffer()),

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

    async previousPlan(uri) {
      const { session } = await currentGraph(workspace, uri);
      session.plans.goBack();
      session.publish();
    },

    async showSavedPlan(uri) {
      const { session, revision } = await currentGraph(workspace, uri);
      const k = session.partCountFor(revision.file);
      const plan = await session.plans.planned?.saved.loadOwn(k);
      if (!plan)
        throw new Refusal(`${partitionFileName(nameOf(uri), k)} is missing, or does not give every vertex a part.`);
      if (session.current === revision) session.plans.show(plan);
      session.publish();
    },

    async inheritPlan(uri, plan) {
      const session = await followedGraph(workspace, uri);
      if (session.current && fitsProblem(session.current.problem, plan)) session.plans.inherit(plan);
      else session.plans.remembered = plan;
      session.publish();
    },
  };
}
