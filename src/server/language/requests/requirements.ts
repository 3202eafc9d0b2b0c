// What an action needs of a graph before it can start. Each refuses with what the user should do instead.
import { failureMessage } from '../../../report/failures';
import { Refusal } from '../../../protocol/channel';
import type { Presentation } from '../../../protocol/solver';
import { nameOf } from '../../../protocol/uris';
import { labelOf } from '../plans/planWords';
import { firstError } from '../sessions/graphReport';
import type { GraphSession } from '../sessions/graphSession';
import type { ParsedText } from '../documents/graphText';
import type { Revision } from '../sessions/revision';
import type { Workspace } from '../workspace';

export async function followedGraph(workspace: Workspace, uri: string): Promise<GraphSession> {
  const session = workspace.graph(uri);
  if (!session) throw new Refusal(`${nameOf(uri)} is not open as a graph.`);
  await session.flush();
  return session;
}

export async function graphAsRead(
  workspace: Workspace,
  uri: string,
): Promise<{ session: GraphSession; reading: ParsedText }> {
  const session = await followedGraph(workspace, uri);
  if (!session.reading) throw new Refusal(session.readFailure ?? `${nameOf(uri)} could not be read.`);
  return { session, reading: session.reading };
}

export async function currentGraph(
  workspace: Workspace,
  uri: string,
): Promise<{ session: GraphSession; revision: Revision }> {
  const { session, reading } = await graphAsRead(workspace, uri);
  if (session.current) return { session, revision: session.current };
  const error = firstError(reading.file.diagnostics);
  throw new Refusal(`${nameOf(uri)} has an error on line ${(error?.line ?? 0) + 1}: ${error?.message ?? ''}`);
}

interface Solved {
  readonly session: GraphSession;
  readonly revision: Revision;
  readonly shown: Presentation;
}

/** With the plan that the user sees, or with the final one if there is none yet. */
export async function solvedGraph(workspace: Workspace, uri: string): Promise<Solved> {
  const { session, revision } = await currentGraph(workspace, uri);
  const { job } = session;
  if (!session.shown) await job?.done;
  if (session.current !== revision) throw new Refusal(`${nameOf(uri)} has changed in the meantime. Try again.`);
  if (session.shown) return { session, revision, shown: session.shown };
  throw new Refusal(
    job?.failure ? failureMessage(revision.file, job.failure) : `${nameOf(uri)} has no partition yet. Run Solve first.`,
  );
}

/** The same, for what cannot be done with a draft, or with a plan outside the limits. */
export async function validPlan(workspace: Workspace, uri: string): Promise<Solved> {
  const solved = await solvedGraph(workspace, uri);
  const faults = labelOf(solved.session.plans)?.faults;
  if (faults) throw new Refusal(`The plan on screen is not valid. ${faults}`);
  return solved;
}
