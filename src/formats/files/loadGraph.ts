import { readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import type { GraphFile, ReadOptions } from '../dialects/graphFile';
import { readLimited } from './readLimited';
import { LIMITS } from '../text/limits';
import { oversizedFile, readGraph } from '../dialects/readGraph';

export interface LoadOptions extends Pick<ReadOptions, 'weight' | 'dialect'> {
  /** False spares reading the `.xyz`, which no partition depends on. */
  readonly coordinates?: boolean;
}

/** Reads a `.graph` file and those that belong with it. Throws only if the graph itself cannot be opened. */
export function loadGraph(path: string, options: LoadOptions = {}): GraphFile {
  const bytes = readLimited(path);
  return bytes ? readGraph(bytes, { ...options, ...readCompanions(path, options) }) : oversizedFile(options);
}

export function readCompanions(
  path: string,
  { coordinates = true }: LoadOptions,
): Pick<ReadOptions, 'xyz' | 'population'> {
  const { xyz, population } = companionPaths(path);
  return { xyz: coordinates ? readCompanion(xyz) : undefined, population: readCompanion(population) };
}

export function companionPaths(path: string): { xyz: string; population: string } {
  const stem = path.slice(0, path.length - extname(path).length);
  return { xyz: `${stem}.xyz`, population: `${stem}.population` };
}

function readCompanion(path: string): Uint8Array | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= LIMITS.fileBytes ? readFileSync(path) : undefined;
  } catch {
    // The graph is of use without it.
    return undefined;
  }
}
