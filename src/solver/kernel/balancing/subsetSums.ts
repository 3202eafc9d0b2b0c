import { EXCHANGE } from '../../presets/kernel';
import { GainQueue } from '../gainQueue';
import type { CompoundMove } from './compoundMoves';

/** A subset is a bit mask, which stays a small integer up to this many moves. */
export const MOVES_PER_HALF = 30;

/** Each subset that is listed queues at most two more. */
const MAX_QUEUED = 2 * EXCHANGE.maxSubsets + 1;

/** One half of a meet-in-the-middle search: the cheapest subsets, without a clash, of every other move in a list. */
export class SubsetSums {
  length = 0;
  readonly members = new Int32Array(EXCHANGE.maxSubsets);
  readonly sums = new Float64Array(EXCHANGE.maxSubsets);
  readonly costs = new Float64Array(EXCHANGE.maxSubsets);
  /** The moves of the other half that clash with the set. */
  readonly excluded = new Int32Array(EXCHANGE.maxSubsets);

  // A queued subset is a listed one, its base, with the first of its choices added.
  private readonly queue = new GainQueue(MAX_QUEUED);
  private readonly baseOf = new Int32Array(MAX_QUEUED);
  private readonly choices = new Int32Array(MAX_QUEUED);
  private queued = 0;

  /**
   * `moves` are in order of cost, and `clashes` holds for each a mask for half 0 and a mask for half 1. A set is
   * followed by two dearer ones: itself with the next move added, and itself with the next in place of its last.
   */
  enumerate(moves: readonly CompoundMove[], clashes: Int32Array, half: number, to: number, limit: number): void {
    const { members, sums, costs, excluded, queue, baseOf, choices } = this;
    queue.clear();
    this.queued = 0;
    this.enqueue(moves, half, 0, (1 << ((moves.length + 1 - half) >> 1)) - 1);
    let length = 1;
    for (; length < limit && queue.length > 0; length++) {
      costs[length] = -queue.bestGain();
      const entry = queue.pop();
      const base = baseOf[entry];
      const bit = choices[entry] & -choices[entry];
      const later = choices[entry] ^ bit;
      const index = indexOf(bit, half);
      const move = moves[index];
      members[length] = members[base] | bit;
      sums[length] = sums[base] + (move.to === to ? move.weight : -move.weight);
      excluded[length] = excluded[base] | clashes[2 * index + 1 - half];
      this.enqueue(moves, half, base, later);
      this.enqueue(moves, half, length, later & ~clashes[2 * index + half]);
    }
    this.length = length;
  }

  private enqueue(moves: readonly CompoundMove[], half: number, base: number, choices: number): void {
    if (choices === 0) return;
    const entry = this.queued++;
    this.baseOf[entry] = base;
    this.choices[entry] = choices;
    this.queue.push(entry, -(this.costs[base] + moves[indexOf(choices & -choices, half)].cost));
  }
}

function indexOf(bit: number, half: number): number {
  return 2 * (31 - Math.clz32(bit)) + half;
}
