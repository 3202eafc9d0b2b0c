// What an action needs of a graph before it can start. Each refuses with what the user should do instead.
import { failureMessage } from '../../../report/failures';
import { Refusal } from '../../../protocol/channel';
import type { Presentation } from '../../../protocol/solver';
import { nameOf } from '../../../protocol/uris';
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

/** With the partition that the user sees, or with the final one if there is none yet. */
export async function solvedGraph(
  workspace: Workspace,
  uri: string,
): Promise<{ revision: Revision; shown: Presentation }> {
  const { session, revision } = await currentGraph(workspace, uri);
  const { job } = session;
  if (!job?.shown) await job?.done;
  if (job?.shown) return { revision, shown: job.shown };
  throw new Refusal(
    job?.failure ? failureMessage(revision.file, job.failure) : `${nameOf(uri)} has no partition yet. Run Solve first.`,
  );
}
