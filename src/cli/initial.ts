import type { GraphData } from '../formats/graphData';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { readPartition } from '../formats/partitions/read';
import { isResult, readResult } from '../formats/partitions/readResult';
import { hasErrors, type Diagnostic } from '../formats/text/diagnostic';
import { type Assignment, UNASSIGNED } from '../graph/partition';
import { describeFault } from '../report/partitionFile';
import { CommandError } from './errors';
import { readFile, showDiagnostics } from './files';

/** These leave a vertex without a part, or name one that has gone, which the solver makes good. */
const REPAIRABLE = new Set(['part-out-of-range', 'missing-vertex', 'unknown-name']);

/** The start of `--initial`: a partition file or a result. Its own k counts unless `asked` gives one. */
export function readInitial(
  path: string,
  data: GraphData,
  asked: number | undefined,
): { k: number; assignment: Assignment } {
  const bytes = readFile(path);
  if (isResult(bytes)) {
    const result = readResult(bytes);
    if (typeof result === 'string') throw new CommandError(`${path}: ${result}`);
    const [expected, found] = [data.graph.n, result.assignment.length];
    if (found !== expected)
      throw new CommandError(`${path}: ${describeFault(data, { kind: 'wrong-length', expected, found })}`);
    return { k: asked ?? result.k, assignment: Int32Array.from(result.assignment) };
  }
  const file = readPartition(data, bytes, partsOfFile(path, data, asked));
  const isForThisGraph = file.assignment.some((part) => part !== UNASSIGNED);
  const diagnostics = file.diagnostics.map((diagnostic): Diagnostic =>
    isForThisGraph && REPAIRABLE.has(diagnostic.code) ? { ...diagnostic, severity: 'warning' } : diagnostic,
  );
  showDiagnostics(path, diagnostics);
  if (hasErrors(diagnostics)) throw new CommandError();
  return file;
}

/** The k of a partition file; null leaves it to the file's highest part. */
export function partsOfFile(path: string, data: GraphData, asked: number | undefined): number | null {
  return asked ?? parsePartitionFileName(path)?.k ?? data.rules.k ?? null;
}
