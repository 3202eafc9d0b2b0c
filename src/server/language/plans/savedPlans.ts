import { partitionFileName } from '../../../formats/partitions/fileName';
import type { Plan } from '../../../formats/partitions/plan';
import { autoPartsOf } from '../../../problem/problem';
import { Refusal } from '../../../protocol/channel';
import type { Files } from '../documents/files';
import { digestOf } from '../history/vertexKeys';
import type { Revision } from '../sessions/revision';
import { type FilePlan, isSamePlan, planInFile } from './planSources';

/** Under `@parts auto`, a saved plan is looked for up to this many parts from the estimate. */
const MOST_PARTS_OFF = 8;

/** A partition file. Where it cannot be read, the history may still know it by its digest. */
export type SavedPlan = { readonly digest: string } & (
  | (FilePlan & { readonly refusal?: undefined })
  | { readonly plan: null; readonly completed: null; readonly refusal: Refusal }
);

export function readSavedPlan(revision: Revision, uri: string, input: string | Uint8Array): SavedPlan {
  const digest = contentDigest(input);
  try {
    return { digest, ...planInFile(revision, uri, input) };
  } catch (error) {
    if (error instanceof Refusal) return { digest, plan: null, completed: null, refusal: error };
    throw error;
  }
}

/** Git on Windows checks a text out with CRLF, which does not make it another partition. */
export function contentDigest(content: string | Uint8Array): string {
  return digestOf(Buffer.from(content).toString('latin1').replaceAll('\r\n', '\n'));
}

/** The files `NAME.graph.part.K` of one revision, each read once. Their faults show when they are opened. */
export class SavedPlans {
  /** Null is a file that is absent. */
  private readonly known = new Map<number, SavedPlan | null>();

  constructor(
    private readonly files: Files,
    private readonly uri: string,
    private readonly revision: Revision,
  ) {}

  isLoaded(k: number): boolean {
    return this.known.has(k);
  }

  exists(k: number): boolean {
    return Boolean(this.known.get(k));
  }

  /** Whether the file for its number of parts has been loaded, and holds this very plan. */
  holds(plan: Plan): boolean {
    const saved = this.known.get(plan.k)?.plan;
    return !!saved && isSamePlan(plan, saved);
  }

  /** Reads the file anew. */
  async load(k: number): Promise<SavedPlan | null> {
    const uri = partitionFileName(this.uri, k);
    const bytes = await this.files.read(uri).catch(() => null);
    const saved = bytes && readSavedPlan(this.revision, uri, bytes);
    this.known.set(k, saved);
    return saved;
  }

  /** The file for the revision's own number of parts. `likely` is tried first where that number is to be found. */
  async loadOwn(likely?: number): Promise<SavedPlan | null> {
    const { problem } = this.revision;
    const [k, autoParts] = [problem.k, autoPartsOf(problem)];
    if (autoParts === null) return this.load(k);
    const step = autoParts === 'fewest' ? 1 : -1;
    const near = Array.from({ length: MOST_PARTS_OFF + 1 }, (_, off) => k + step * off);
    for (const parts of new Set([likely ?? k, ...near])) {
      const saved = parts >= 1 ? await this.load(parts) : null;
      if (saved?.plan) return saved;
    }
    return null;
  }
}
