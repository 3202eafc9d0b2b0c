import { writeCoordinates } from '../dialects/coordinates';
import type { GraphData } from '../graphData';
import { companionPaths } from './loadGraph';
import { writeGraph } from '../dialects/writeGraph';
import { saveAtomically } from './save';

/** METIS has no place for coordinates, so they go to a `.xyz` beside it. Gives the paths that were written. */
export function saveGraph(path: string, data: GraphData, dialect: 'metis' | 'named'): string[] {
  const isFile = saveAtomically(path, writeGraph(data, dialect));
  if (dialect !== 'metis' || !data.coordinates || !isFile) return [path];
  const { xyz } = companionPaths(path);
  saveAtomically(xyz, writeCoordinates(data.coordinates, data.depths));
  return [path, xyz];
}
