import type { GraphData } from '../../../formats/graphData';
import { partitionFileName } from '../../../formats/partitions/fileName';
import type { Assignment } from '../../../graph/partition';
import { checkPartitionFile } from '../../../report/partitionFile';
import type { Files } from './files';

/** The partition in `NAME.graph.part.K`, if that can be read and is feasible. Its faults show when it is opened. */
export async function readSavedPartition(
  files: Files,
  graphUri: string,
  data: GraphData,
  k: number,
): Promise<Assignment | undefined> {
  const bytes = await files.read(partitionFileName(graphUri, k)).catch(() => null);
  if (!bytes || k > data.graph.n) return undefined;
  const { assignment, feasible } = checkPartitionFile(data, bytes, k);
  return feasible ? assignment : undefined;
}
