import type { Bound } from '../certificate/certificate';
import { type Assignment, matchParts } from '../graph/partition';
import { FREE_SHARE, type Preferences } from './preferences';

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
  lightest: Candidate | null = null;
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
    return this.lightest?.size ?? Infinity;
  }

  get isOptimal(): boolean {
    return this.leastSize <= this.bound.lowerBound;
  }

  /** Sizes up to this count as equal. */
  get allowedSize(): number {
    const { leastSize, bound, preferences } = this;
    // A given start must not come back heavier.
    const gap = this.isOptimal || preferences.start ? 0 : Math.floor(bound.lowerBound * this.negligibleGap);
    return Math.max(bound.lowerBound + gap, leastSize + Math.floor((leastSize * preferences.slack) / 100));
  }

  raise(bound: Bound): void {
    if (bound.lowerBound <= this.bound.lowerBound) return;
    this.bound = bound;
    this.version++;
    // The lightest partition may now be proved optimal.
    if (this.lightest) this.offer(this.lightest);
  }

  /** Copies the candidate if it is of use, and returns whether it is now the one to show. */
  offer({ part, size, cut }: Candidate): boolean {
    const { lightest, best } = this;
    const isLightest = !lightest || size < lightest.size || (size === lightest.size && cut < lightest.cut);
    if (!isLightest && best && !this.beats({ part, size, cut, moved: 0 }, best)) return false;

    const candidate = this.rate({ part, size, cut });
    if (isLightest) this.lightest = candidate;
    if (best && !this.beats(candidate, best)) return false;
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
    return { part: matched, size, cut, moved: moved > FREE_SHARE * part.length ? moved / part.length : 0 };
  }

  private beats(challenger: Rated, holder: Rated): boolean {
    const { start } = this.preferences;
    const cost = ({ size, moved }: Rated) =>
      Math.max(size, this.allowedSize) * (start && moved > 0 ? 1 + start.price(moved) : 1);
    if (this.preferences.slack > 0 && holder.size > this.allowedSize !== challenger.size > this.allowedSize) {
      return holder.size > this.allowedSize;
    }
    const isAsLight = Math.max(challenger.size, this.allowedSize) <= Math.max(holder.size, this.allowedSize);
    if (start && isAsLight) {
      if (challenger.cut < start.cutWorthMoving * holder.cut) return true;
      if (holder.cut < start.cutWorthMoving * challenger.cut && holder.size <= this.allowedSize) return false;
    }
    return (cost(challenger) - cost(holder) || challenger.moved - holder.moved || challenger.cut - holder.cut) < 0;
  }
}
