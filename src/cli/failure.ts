import type { GraphData } from '../formats/graphData';
import type { Opened } from '../formats/import/importFile';
import { FILE_START, type Problem } from '../formats/problem';
import { failureMessage, failureProblems } from '../language/failures';
import type { Failure } from '../solver/solution';

/** Only a `.graph` file knows where its vertices and pins stand. */
export function problemsOfFailure({ file }: Opened, data: GraphData, k: number, failure: Failure): Problem[] {
  if (file) return failureProblems(file, k, failure);
  return [{ code: failure.reason, severity: 'error', message: failureMessage(data, failure), range: FILE_START }];
}
