import fs from 'node:fs';
import { extname } from 'node:path';
import type { GraphFile, ReadOptions } from '../dialects/graphFile';
import { describeFileError, isAbsence } from './fileError';
import { readLimited } from './readLimited';
import { LIMITS } from '../text/limits';
import { oversizedFile, readGraph } from '../dialects/readGraph';

export interface LoadOptions extends Pick<ReadOptions, 'weight' | 'dialect'> {
  /** False spares reading the `.xyz`, which no partition depends on. */
  readonly readsXyz?: boolean;
  readonly coordinates?: boolean;
}

/** Reads a `.graph` file and those that belong with it. Throws only if the graph itself cannot be opened. */
export function loadGraph(path: string, options: LoadOptions = {}): GraphFile {
  const bytes = readLimited(path);
  return bytes ? readGraph(bytes, { ...options, ...readCompanions(path, options) }) : oversizedFile(options);
}

export function readCompanions(
  path: string,
  { coordinates = true, readsXyz = coordinates }: LoadOptions,
): Pick<ReadOptions, 'xyz' | 'population' | 'unreadable'> {
  const paths = companionPaths(path);
  const xyz = readsXyz ? readCompanion(paths.xyz) : {};
  const population = readCompanion(paths.population);
  return {
    xyz: xyz.content,
    population: population.content,
    unreadable: { xyz: xyz.cause, population: population.cause },
  };
}

export function companionPaths(path: string): { xyz: string; population: string } {
  const stem = path.slice(0, path.length - extname(path).length);
  return { xyz: `${stem}.xyz`, population: `${stem}.population` };
}

/** Never throws, since the graph is of use without its companions. */
function readCompanion(path: string): { content?: Uint8Array; cause?: string } {
  try {
    const stats = fs.statSync(path);
    if (!stats.isFile()) return {};
    return stats.size > LIMITS.fileBytes ? { cause: 'it is too large' } : { content: fs.readFileSync(path) };
  } catch (error) {
    return isAbsence(error) ? {} : { cause: describeFileError(error) };
  }
}
