// Starting, steering and cancelling the solve of a graph.
import type { SolveActions } from '../../../protocol/actions';
import type { Workspace } from '../workspace';
import { currentGraph, followedGraph } from './requirements';

export function createSolveActions(workspace: Workspace): SolveActions {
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
  };
}
