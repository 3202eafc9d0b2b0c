import type { Bound } from '../certificate/certificate';
import { type Assignment, matchParts } from '../graph/partition';
import { type Criteria, criteriaFor, isBetter, SIZE_THEN_CUT } from '../problem/compare';
import type { Preferences } from './preferences';
import { WARM_START } from './presets/phases';

/** A feasible partition. */
export interface Candidate {
  readonly part: Assignment;
  readonly size: number;
  readonly cut: number;
}

interface Rated extends Candidate {
  /** The share of the vertices that it moves, or 0 if that is free. */
  readonly moved: number;
}

/** The best that a search has found and proved so far. */
export class Incumbent {
  /** The partition of least size, whatever the preferences. */
  bestBySize: Candidate | null = null;
  /** The partition to show. */
  best: Rated | null = null;
  /** Grows whenever `best` or `bound` changes. */
  version = 0;

  constructor(
    public bound: Bound,
    private readonly preferences: Preferences,
    private readonly negligibleGap: number,
  ) {}

  get leastSize(): number {
    return this.bestBySize?.size ?? Infinity;
  }

  get isOptimal(): boolean {
    return this.leastSize <= this.bound.lowerBound;
  }

  /** Sizes up to this count as equal. */
  get allowedSize(): number {
    return this.criteria.allowedSize;
  }

  private get criteria(): Criteria {
    const { leastSize, bound, preferences } = this;
    const { allowedSize, isBinding } = criteriaFor(preferences, leastSize);
    // A warm start must not come back heavier.
    const gap = this.isOptimal || preferences.start ? 0 : Math.floor(bound.lowerBound * this.negligibleGap);
    return {
      allowedSize: Math.max(bound.lowerBound + gap, allowedSize),
      isBinding,
      migration: preferences.start?.migration,
    };
  }

  raise(bound: Bound): void {
    if (bound.lowerBound <= this.bound.lowerBound) return;
    this.bound = bound;
    this.version++;
    // The least size may now be proved optimal.
    if (this.bestBySize) this.offer(this.bestBySize);
  }

  /** Copies the candidate if it is of use, and returns whether it is now the one to show. */
  offer({ part, size, cut }: Candidate): boolean {
    const { bestBySize, best } = this;
    const isBestBySize = !bestBySize || isBetter({ size, cut }, bestBySize, SIZE_THEN_CUT);
    // Counting the moves takes a pass over the graph, so first ask whether it could win without any.
    if (!isBestBySize && best && !isBetter({ size, cut }, best, this.criteria)) return false;

    const candidate = this.rate({ part, size, cut });
    if (isBestBySize) this.bestBySize = candidate;
    if (best && !isBetter(candidate, best, this.criteria)) return false;
    this.best = candidate;
    this.version++;
    return true;
  }

  /** Shows a partition that is no heavier than the one shown, and better in a way that is not rated here. */
  show(candidate: Candidate): void {
    this.offer(candidate);
    this.best = this.rate(candidate);
    this.version++;
  }

  private rate({ part, size, cut }: Candidate): Rated {
    const { start, k } = this.preferences;
    if (!start) return { part: part.slice(), size, cut, moved: 0 };
    const matched = start.renumber ? matchParts(part, start.part, k) : part.slice();
    let moved = 0;
    for (let v = 0; v < part.length; v++) {
      if (matched[v] !== start.part[v] && start.part[v] >= 0 && start.part[v] < k) moved++;
    }
    return { part: matched, size, cut, moved: moved > WARM_START.freeShare * part.length ? moved / part.length : 0 };
  }
}
