// Passing an exact weight between two parts is a subset-sum problem over what can cross their border, either way.
// It is solved by meeting in the middle: the moves are split into two halves, whose cheap subsets are matched.
import { BALANCING, EXCHANGE } from '../../presets/kernel';
import { touches } from '../border';
import type { WorkingPartition } from '../workingPartition';
import type { Workspace } from '../workspace';
import { collectMoves, type CompoundMove } from './compoundMoves';
import { MOVES_PER_HALF, SubsetSums } from './subsetSums';

interface Match {
  readonly cost: number;
  readonly masks: readonly [number, number];
}

// Filled and used within one call, so all searches can share them. The first exchange makes the halves.
const halves: SubsetSums[] = [];
const firstInBucket = new Int32Array(2 * EXCHANGE.maxSubsets);
const nextInBucket = new Int32Array(EXCHANGE.maxSubsets);

/**
 * Passes a net weight between `least` and `most` from one part to the other, for as small a cut as it can find,
 * and only if the cut rises by less than `maxCost`.
 */
export function exchange(
  workspace: Workspace,
  partition: WorkingPartition,
  from: number,
  to: number,
  least: number,
  most: number,
  maxCost = Infinity,
): boolean {
  const moves = collectMoves(workspace, partition, from, to, 2 * MOVES_PER_HALF);
  if (moves.length === 0) return false;
  const clashes = findClashes(workspace, partition, moves);
  if (halves.length === 0) halves.push(new SubsetSums(), new SubsetSums());

  // Enough sets to expect a choice of matches: sums spread over a few times the mean weight.
  const spread =
    (EXCHANGE.sumSpread * moves.reduce((sum, move) => sum + move.weight, 0)) / moves.length + Math.abs(least);
  const wanted = Math.ceil(Math.sqrt((EXCHANGE.expectedMatches * spread) / (most - least + 1)));
  let matches: Match[];
  for (let limit = Math.max(EXCHANGE.growth * MOVES_PER_HALF, wanted); ; limit *= EXCHANGE.growth) {
    halves.forEach((half, i) => half.enumerate(moves, clashes, i, to, Math.min(limit, EXCHANGE.maxSubsets)));
    matches = cheapestMatches(workspace, least, most, maxCost);
    const hasMore = limit < EXCHANGE.maxSubsets && Math.max(halves[0].length, halves[1].length) === limit;
    if (matches.length > 0 || !hasMore || maxCost < Infinity) break;
  }

  const { cut, sizes } = partition;
  const sizeBefore = sizes[to];
  const checkpoint = partition.checkpoint();
  for (const { masks } of matches) {
    const chosen = moves.filter((_, index) => (masks[index & 1] >> (index >> 1)) & 1);
    const applied = chosen.every((move) => apply(workspace, partition, move));
    const passed = sizes[to] - sizeBefore;
    if (applied && passed >= least && passed <= most && partition.cut - cut < maxCost) return true;
    partition.rollBack(checkpoint);
  }
  return false;
}

/** Two moves clash if they share a vertex, or if they touch and go opposite ways. Move i is in half i % 2. */
function findClashes(
  workspace: Workspace,
  { graph, part }: WorkingPartition,
  moves: readonly CompoundMove[],
): Int32Array {
  const { offsets, neighbours } = graph;
  const { localIndex } = workspace;
  const holders: number[] = [];
  moves.forEach((move, index) => {
    for (const v of move.vertices) {
      if (localIndex[v] < 0) localIndex[v] = holders.push(0, 0) - 2;
      holders[localIndex[v] + (index & 1)] |= 1 << (index >> 1);
    }
  });
  const clashes = new Int32Array(2 * moves.length);
  moves.forEach((move, index) => {
    for (const v of move.vertices) {
      clashes[2 * index] |= holders[localIndex[v]];
      clashes[2 * index + 1] |= holders[localIndex[v] + 1];
      workspace.steps += 6 + offsets[v + 1] - offsets[v];
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
        const u = neighbours[e];
        if (part[u] !== move.to || localIndex[u] < 0) continue;
        clashes[2 * index] |= holders[localIndex[u]];
        clashes[2 * index + 1] |= holders[localIndex[u] + 1];
      }
    }
  });
  for (const move of moves) for (const v of move.vertices) localIndex[v] = -1;
  return clashes;
}

/** Sums are hashed in buckets as wide as the window, so the partners of a set lie in two of them. */
function cheapestMatches(workspace: Workspace, least: number, most: number, maxCost: number): Match[] {
  const [left, right] = halves;
  const width = most - least + 1;
  const mask = (1 << (32 - Math.clz32(right.length - 1 || 1) + 1)) - 1;
  firstInBucket.fill(-1, 0, mask + 1);
  for (let set = right.length - 1; set >= 0; set--) {
    const bucket = Math.floor(right.sums[set] / width) & mask;
    nextInBucket[set] = firstInBucket[bucket];
    firstInBucket[bucket] = set;
  }

  const matches: Match[] = [];
  let worst = maxCost;
  let compared = 0;
  for (let set = 0; set < left.length && compared < EXCHANGE.maxComparisons; set++) {
    const low = least - left.sums[set];
    const firstBucket = Math.floor(low / width);
    for (let bucket = firstBucket; bucket <= firstBucket + (width > 1 ? 1 : 0); bucket++) {
      for (let other = firstInBucket[bucket & mask]; other >= 0; other = nextInBucket[other]) {
        compared++;
        const cost = left.costs[set] + right.costs[other];
        if (cost >= worst || right.sums[other] < low || right.sums[other] >= low + width) continue;
        if (left.excluded[set] & right.members[other]) continue;
        let slot = Math.min(matches.length, EXCHANGE.trials - 1);
        for (; slot > 0 && matches[slot - 1].cost > cost; slot--) matches[slot] = matches[slot - 1];
        matches[slot] = { cost, masks: [left.members[set], right.members[other]] };
        if (matches.length === EXCHANGE.trials) worst = matches[EXCHANGE.trials - 1].cost;
      }
    }
  }
  workspace.steps += 200 + 12 * (left.length + right.length) + compared;
  return matches;
}

function apply(workspace: Workspace, partition: WorkingPartition, { roots, to }: CompoundMove): boolean {
  const { bundles } = workspace;
  for (const v of roots) {
    if (partition.part[v] === to) continue;
    if (!touches(partition, v, to) || !bundles.find(partition, v, Infinity, BALANCING.reach)) return false;
    bundles.move(partition, to);
  }
  return true;
}
