import { autoPartsOf } from '../../../problem/problem';
import { partitionFileName } from '../../../formats/partitions/fileName';
import { readPartition } from '../../../formats/partitions/read';
import { UNASSIGNED } from '../../../graph/partition';
import type { ShownPlan } from '../../../protocol/views';
import type { Files } from '../documents/files';
import type { Revision } from '../sessions/revision';

/** Under `@parts auto`, a saved plan is looked for up to this many parts from the estimate. */
const MOST_PARTS_OFF = 8;

/** The files `NAME.graph.part.K` of one revision, each read once. Their faults show when they are opened. */
export class SavedPlans {
  private readonly known = new Map<number, ShownPlan | 'unreadable' | 'absent'>();

  constructor(
    private readonly files: Files,
    private readonly uri: string,
    private readonly revision: Revision,
  ) {}

  isLoaded(k: number): boolean {
    return this.known.has(k);
  }

  exists(k: number): boolean {
    return (this.known.get(k) ?? 'absent') !== 'absent';
  }

  /** Null unless the file has been loaded, and gives every vertex a part. */
  planFor(k: number): ShownPlan | null {
    const found = this.known.get(k);
    return typeof found === 'object' ? found : null;
  }

  /** Reads the file anew. */
  async load(k: number): Promise<ShownPlan | null> {
    const { file } = this.revision;
    const bytes = await this.files.read(partitionFileName(this.uri, k)).catch(() => null);
    const read = bytes && k <= file.graph.n ? readPartition(file, bytes, k) : null;
    const isComplete = read?.diagnostics.every(({ severity }) => severity !== 'error');
    const plan = read && isComplete && !read.assignment.includes(UNASSIGNED) && { k, assignment: read.assignment };
    this.known.set(k, plan || (bytes ? 'unreadable' : 'absent'));
    return this.planFor(k);
  }

  /** The plan for the revision's own number of parts. `likely` is tried first where that number is to be found. */
  async loadOwn(likely?: number): Promise<ShownPlan | null> {
    const { k } = this.revision.problem;
    const autoParts = autoPartsOf(this.revision.problem);
    if (autoParts === null) return this.load(k);
    const step = autoParts === 'fewest' ? 1 : -1;
    const near = Array.from({ length: MOST_PARTS_OFF + 1 }, (_, off) => k + step * off);
    for (const parts of new Set([likely ?? k, ...near])) {
      const plan = parts >= 1 && (await this.load(parts));
      if (plan) return plan;
    }
    return null;
  }
}
