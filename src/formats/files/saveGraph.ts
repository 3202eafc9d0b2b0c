import { writeGraph } from '../dialects/writeGraph';
import type { GraphData } from '../graphData';
import { graphFiles } from './graphFiles';
import { saveAtomically, saveTogether, streamAt } from './save';

export interface SavedGraph {
  readonly paths: readonly string[];
  /** For the user: which table counts from now on, and what was lost. */
  readonly notes: readonly string[];
}

/**
 * Saves all of the files or none, once `checkPath` has passed them. Nothing can lie beside a device or a pipe, which
 * gets the graph alone.
 */
export function saveGraph(
  path: string,
  data: GraphData,
  dialect: 'metis' | 'named',
  checkPath?: (path: string) => void,
): SavedGraph {
  if (streamAt(path) !== null) {
    saveAtomically(path, writeGraph(data, dialect));
    return { paths: [path], notes: [] };
  }
  const { files, notes } = graphFiles(path, data, dialect);
  for (const file of files) checkPath?.(file.path);
  // The graph goes last, so whoever watches it finds the others in place.
  saveTogether(files.toReversed());
  return { paths: files.map((file) => file.path), notes };
}
