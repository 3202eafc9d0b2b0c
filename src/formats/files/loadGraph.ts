// The `.xyz` and the `.population` that belong with a `.graph`.
import { extname } from 'node:path';
import type { GraphFile, ReadOptions } from '../dialects/graphFile';
import { oversizedFile, readGraph } from '../dialects/readGraph';
import { readIfPresent } from './beside';
import { readLimited } from './readLimited';

export type Companions = Pick<ReadOptions, 'xyz' | 'population' | 'unreadable'>;

/** What reading a companion gave: null if there is none, and an error whose message is a clause if it failed. */
type Outcome = Uint8Array | null | Error;

/** Reads a `.graph` file and its companions from disk. Throws only if the graph itself cannot be opened. */
export function loadGraph(path: string, options: Pick<ReadOptions, 'weight' | 'dialect'> = {}): GraphFile {
  const bytes = readLimited(path);
  const outcomes = Object.values(companionPaths(path)).map((companion): Outcome => {
    try {
      return readIfPresent(companion);
    } catch (error) {
      return error as Error;
    }
  });
  return bytes ? readGraph(bytes, { ...options, ...toCompanions(outcomes) }) : oversizedFile(options);
}

/** `path` may be a URI. Never rejects, since the graph is of use without its companions. */
export async function readCompanions(
  path: string,
  read: (path: string) => Uint8Array | null | Promise<Uint8Array | null>,
  readsXyz = true,
): Promise<Companions> {
  const { xyz, population } = companionPaths(path);
  const attempt = (companion: string) =>
    Promise.resolve(companion)
      .then(read)
      .catch((error: unknown) => error as Error);
  return toCompanions(await Promise.all([readsXyz ? attempt(xyz) : null, attempt(population)]));
}

export function companionPaths(path: string): { xyz: string; population: string } {
  const stem = path.slice(0, path.length - extname(path).length);
  return { xyz: `${stem}.xyz`, population: `${stem}.population` };
}

function toCompanions(outcomes: readonly Outcome[]): Companions {
  const [xyz, population] = outcomes.map((outcome) => (outcome instanceof Error ? undefined : (outcome ?? undefined)));
  const causes = outcomes.map((outcome) => (outcome instanceof Error ? outcome.message : undefined));
  return { xyz, population, unreadable: { xyz: causes[0], population: causes[1] } };
}
