import type { GraphData } from '../formats/graphData';
import type { Opened } from '../formats/import/importFile';
import { FILE_START, type Problem } from '../formats/problem';
import { failureMessage, failureProblems } from '../language/failures';
import type { Failure } from '../solver/solution';

/** Only a `.graph` file knows where its vertices and pins stand. */
export function problemsOfFailure({ file }: Opened, data: GraphData, k: number, failure: Failure): Problem[] {
  const problems: Problem[] = file
    ? failureProblems(file, k, failure)
    : [{ code: failure.reason, severity: 'error', message: failureMessage(data, failure), range: FILE_START }];
  if (failure.reason !== 'paper-weighted') return problems;
  return problems.map((problem) => ({ ...problem, message: `${problem.message} --weight none sets them aside.` }));
}
