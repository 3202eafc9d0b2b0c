// Starting, steering and cancelling the solve of a graph.
import type { SolveActions } from '../../../protocol/actions';
import type { Workspace } from '../workspace';
import { currentGraph, followedGraph } from './requirements';

export function createSolveActions(workspace: Workspace): SolveActions {
  return {
    check: (uri) => workspace.check(uri),

    async solve(uri, effort) {
      const { session } = await currentGraph(workspace, uri);
      session.solveAfresh(effort);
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
      session.solveAfresh();
    },

    cancel(uri) {
      for (const session of workspace.allGraphs()) if (uri === null || uri === session.uri) session.cancel();
    },

    acceptOffer: (uri) => workspace.graph(uri)?.acceptOffer(),
    declineOffer: () => undefined,
    anotherPlan: () => Promise.resolve(false),
    previousPlan: () => Promise.resolve(),
    showSavedPlan: () => Promise.resolve(),
  };
}
