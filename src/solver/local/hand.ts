import { GainQueue } from './gainQueue';
import type { Offer } from './offers';

/** A set of offers is a bit mask. */
export const HAND_SIZE = 30;
export const MAX_SETS = 4096;

/** Sets that are made but not yet listed: each that is listed makes at most two. */
const MAX_DRAFTS = 2 * MAX_SETS + 1;

/** Every other one of a list of offers, with the cheapest sets of them that do not clash. */
export class Hand {
  length = 0;
  readonly members = new Int32Array(MAX_SETS);
  readonly sums = new Float64Array(MAX_SETS);
  readonly costs = new Float64Array(MAX_SETS);
  /** The offers of the other hand that clash with the set. */
  readonly excluded = new Int32Array(MAX_SETS);

  // A draft is a listed set with the first of some offers added.
  private readonly queue = new GainQueue(MAX_DRAFTS);
  private readonly baseOf = new Int32Array(MAX_DRAFTS);
  private readonly choices = new Int32Array(MAX_DRAFTS);
  private drafts = 0;

  /**
   * `offers` are in order of cost, and `clashes` holds for each a mask for hand 0 and a mask for hand 1. A set is
   * followed by two dearer ones: itself with the next offer added, and itself with the next in place of its last.
   */
  enumerate(offers: readonly Offer[], clashes: Int32Array, hand: number, to: number, limit: number): void {
    const { members, sums, costs, excluded, queue, baseOf, choices } = this;
    queue.clear();
    this.drafts = 0;
    this.draft(offers, hand, 0, (1 << ((offers.length + 1 - hand) >> 1)) - 1);
    let length = 1;
    for (; length < limit && queue.length > 0; length++) {
      costs[length] = -queue.bestGain();
      const draft = queue.pop();
      const base = baseOf[draft];
      const bit = choices[draft] & -choices[draft];
      const later = choices[draft] ^ bit;
      const index = indexOf(bit, hand);
      const offer = offers[index];
      members[length] = members[base] | bit;
      sums[length] = sums[base] + (offer.to === to ? offer.weight : -offer.weight);
      excluded[length] = excluded[base] | clashes[2 * index + 1 - hand];
      this.draft(offers, hand, base, later);
      this.draft(offers, hand, length, later & ~clashes[2 * index + hand]);
    }
    this.length = length;
  }

  private draft(offers: readonly Offer[], hand: number, base: number, choices: number): void {
    if (choices === 0) return;
    const draft = this.drafts++;
    this.baseOf[draft] = base;
    this.choices[draft] = choices;
    this.queue.push(draft, -(this.costs[base] + offers[indexOf(choices & -choices, hand)].cost));
  }
}

function indexOf(bit: number, hand: number): number {
  return 2 * (31 - Math.clz32(bit)) + hand;
}
