import { simpleBound } from '../certificate/bounds';
import type { Bound } from '../certificate/certificate';
import type { Obstacle } from '../certificate/obstacle';
import { covers, mergeProofs, noProofs, type Proofs, proofsFromSize } from '../certificate/proof';
import type { Components } from '../graph/components';
import { totalWeight } from '../graph/graph';
import { type Assignment, measure } from '../graph/partition';
import { allowedValue, type Criteria, isBetter, type Standing, standingOf } from '../problem/compare';
import { numberedLike } from '../problem/numbering';
import { weightMoved } from '../problem/objectives/change';
import { signOf } from '../problem/objectives/objectives';
import { aimIndex, findObjective, isPlain, type Problem } from '../problem/problem';

/** Connected parts of the whole graph that keep the pins. The kernel's partitions know their size and cut. */
export interface Offer {
  readonly k: number;
  readonly part: Assignment;
  readonly size?: number;
  readonly cut?: number;
}

export type Candidate = Required<Offer> & Standing;

export interface WarmStart {
  readonly part: Assignment;
  /** See `Criteria`. */
  readonly price: number;
  /** After a stroke: the value of the aim that is as good as the plan had before. */
  readonly enough?: number;
}

/** The best that a search has found and proved so far. */
export class Incumbent {
  /** The partition to show, or else the one nearest to the rules. */
  best: Candidate | null = null;
  /** The best one if slack and moves did not count. */
  leader: Candidate | null = null;
  /** Why no partition keeps the rules, once that is proved. */
  obstacle: Obstacle | null = null;
  /** Grows whenever `best` or a bound changes. */
  version = 0;
  /** What is shown is never worse than this, which is the warm start if that keeps the rules. */
  private first: Candidate | null = null;
  private found: Proofs;
  private readonly sizeBounds = new Map<number, Bound>();
  private readonly isPlain: boolean;
  private readonly total: number;

  constructor(
    private readonly problem: Problem,
    private readonly components: Components,
    readonly warmStart: WarmStart | null,
    private readonly negligibleGap: number,
  ) {
    this.found = noProofs(problem);
    this.isPlain = isPlain(problem);
    this.total = totalWeight(problem.graph);
  }

  get keepsRules(): boolean {
    return this.best?.violation === 0;
  }

  get proofs(): Proofs {
    const { problem, best } = this;
    const bySize =
      problem.objectives[0].name === 'parts' ? noProofs(problem) : proofsFromSize(problem, problem.k, this.sizeBound());
    return mergeProofs(problem, bySize, this.found, best?.violation === 0 ? best.values : null);
  }

  /** The proved bound on an objective, among plans as good as `plan` in those before it. */
  boundOn(objective: number, plan = this.leader): number | undefined {
    const proof = this.proofs[objective];
    return proof && covers(this.problem, proof, plan?.values ?? []) ? proof.bound : undefined;
  }

  /** On the heaviest of k parts, under no rules. */
  sizeBound(k = this.problem.k): Bound {
    const bound = this.sizeBounds.get(k) ?? simpleBound(this.problem.graph, k, this.components);
    this.sizeBounds.set(k, bound);
    return bound;
  }

  // Where the heaviest part comes first, these four guide the kernel's phases.

  get leastSize(): number {
    return this.leader?.size ?? Infinity;
  }

  /** No partition that keeps the rules is lighter. */
  get idealSize(): number {
    return Math.max(this.sizeBound().lowerBound, this.found[0]?.bound ?? 0);
  }

  get isOptimal(): boolean {
    return this.leastSize <= this.idealSize;
  }

  /** Values of the aim that are at least this good count as equal. */
  get allowed(): number {
    const { problem, leader, warmStart } = this;
    const aim = aimIndex(problem);
    if (!leader) return NaN;
    const sign = signOf(problem.objectives[aim]);
    // A warm start must not come back heavier.
    const hasGap = problem.objectives[0].name === 'heaviest' && !problem.shares && !warmStart && !this.isOptimal;
    const enough = hasGap ? this.idealSize + Math.floor(this.idealSize * this.negligibleGap) : warmStart?.enough;
    return sign * Math.max(sign * allowedValue(problem, leader.values[aim]), sign * (enough ?? -sign * Infinity));
  }

  raise(bound: Bound, k = this.problem.k): void {
    if (bound.lowerBound <= this.sizeBound(k).lowerBound) return;
    this.sizeBounds.set(k, bound);
    this.reconsider();
  }

  prove(proofs: Proofs): void {
    const merged = mergeProofs(this.problem, this.found, proofs, this.keepsRules ? (this.best?.values ?? null) : null);
    if (merged === this.found) return;
    this.found = merged;
    this.reconsider();
  }

  /** Copies the partition if it is of use, and returns whether it is now the one to show. */
  offer(offer: Offer, { winsTies = false } = {}): boolean {
    const { problem, leader, best, first } = this;
    // Counting the moves takes a pass over the graph, so first ask whether it could win without any.
    const quick = this.isPlain && !winsTies && offer.size !== undefined ? this.standingOf(offer) : null;
    if (
      quick &&
      leader &&
      best &&
      !isBetter(problem, quick, { ...leader, moved: 0 }) &&
      !isBetter(problem, quick, best, this.criteria)
    )
      return false;

    const candidate = this.rate(offer);
    if (!leader || isBetter(problem, candidate, leader)) this.leader = candidate;
    if (this.warmStart && !first) this.first = candidate;
    const { criteria } = this;
    if (
      best &&
      (winsTies ? isBetter(problem, best, candidate, criteria) : !isBetter(problem, candidate, best, criteria))
    )
      return false;
    if (first && isBetter(problem, first, candidate, criteria)) return false;
    this.best = candidate;
    this.version++;
    return true;
  }

  private get criteria(): Criteria {
    return { allowed: this.allowed, price: this.warmStart?.price };
  }

  /** The leader may now be proved optimal, which ends the allowance for a negligible gap. */
  private reconsider(): void {
    this.version++;
    const { problem, leader, best } = this;
    if (leader && best && leader.size < best.size && isBetter(problem, leader, best, this.criteria)) this.best = leader;
  }

  private standingOf({ k, part, size, cut }: Offer): Standing {
    const isMeasured = this.isPlain && size !== undefined && cut !== undefined;
    return isMeasured ? { violation: 0, values: [size, cut], moved: 0 } : standingOf(this.problem, k, part);
  }

  private rate(offer: Offer): Candidate {
    const { problem, warmStart } = this;
    const { graph } = problem;
    const { k } = offer;
    const reference = findObjective(problem, 'change')?.initial ?? warmStart?.part;
    const movedFrom = (initial: Assignment, part: Assignment) => weightMoved({ initial, weights: graph.weights }, part);
    const matched = reference && numberedLike(problem, k, offer.part, reference);
    const part =
      matched && movedFrom(reference, matched) < movedFrom(reference, offer.part) ? matched : offer.part.slice();
    const { size, cut } =
      offer.size === undefined || offer.cut === undefined ? measure(graph, k, part) : (offer as Candidate);
    const moved = warmStart ? movedFrom(warmStart.part, part) / (this.total || 1) : 0;
    return { k, part, size, cut, ...this.standingOf({ k, part, size, cut }), moved };
  }
}
