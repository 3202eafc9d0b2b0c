import type { GraphData } from '../formats/graphData';
import type { Opened } from '../formats/import/importFile';
import { FILE_START, type Diagnostic } from '../formats/text/diagnostic';
import { failureMessage, failureDiagnostics } from '../report/failures';
import type { Failure } from '../solver/solution';

/** Only a `.graph` file knows where its vertices and pins stand. */
export function diagnosticsOfFailure({ file }: Opened, data: GraphData, k: number, failure: Failure): Diagnostic[] {
  const diagnostics: Diagnostic[] = file
    ? failureDiagnostics(file, k, failure)
    : [{ code: failure.reason, severity: 'error', message: failureMessage(data, failure), range: FILE_START }];
  if (failure.reason !== 'paper-weighted') return diagnostics;
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    message: `${diagnostic.message} --weight none sets them aside.`,
  }));
}
