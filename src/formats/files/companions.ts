// The `.xyz` and the `.population` that belong with a `.graph`.
import { extname } from 'node:path';
import type { ReadOptions } from '../dialects/graphFile';

export type Companions = Pick<ReadOptions, 'xyz' | 'population' | 'unreadable'>;

/** What reading a companion gave: null if there is none, and an error whose message is a clause if it failed. */
type Outcome = Uint8Array | null | Error;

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
