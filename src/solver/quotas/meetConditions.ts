// Ranges that pull against each other, as most conditions do against the sizes. A part that misses one must often
// reach far for what it lacks, so it is redrawn together with as many parts as it takes to have enough between them.
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { restart } from '../annealing/restart';
import { vCycle } from '../annealing/vCycle';
import { excessOf, type Instance, type PartRanges } from '../instance/instance';
import { compareRatings, isWithin, TrackedPartition } from '../instance/trackedPartition';
import type { Context, Pausable } from '../kernel/context';
import { CONDITIONS } from '../presets/clusters';
import type { Phase } from '../search';

export const meetConditions: Phase = {
  name: 'meetConditions',
  handles: 'any',
  *run(search) {
    const { context, nearest, incumbent } = search;
    if (!nearest || incumbent.keepsRules || incumbent.obstacle || search.instance.ranges.length < 2) return;
    const { instance } = search;
    const deadline = search.until(CONDITIONS.share);
    let plan = new TrackedPartition(context, instance, nearest.part.slice());
    while (context.steps < deadline && !isWithin(plan)) {
      const part = yield* redraw(context, plan, deadline - context.steps);
      if (!part) return;
      const rival = new TrackedPartition(context, instance, part);
      if (rival.rating[0] < plan.rating[0]) search.offer(part.slice());
      if (compareRatings(rival, plan) <= 0) plan = rival;
    }
  },
};

/** Null if no part is outside a range. */
function* redraw(context: Context, plan: TrackedPartition, maxSteps: number): Pausable<Assignment | null> {
  const { random } = context;
  const { ranges, loads } = plan;
  const part = plan.partition.part.slice();
  const misses = ranges.flatMap(({ least, most }, i) =>
    [...least.keys()].filter((p) => excessOf(loads[i][p], least[p], most[p]) > 0).map((p) => ({ i, p })),
  );
  if (misses.length === 0) return null;
  const { i, p } = misses[random.below(misses.length)];
  const { quota } = ranges[i];
  const isElsewhere = quota !== undefined && random.fraction() < CONDITIONS.elsewhere;
  const exempt = [...loads[i].keys()].filter((q) => ranges[i].least[q] === -Infinity);
  const parts = growAround(context, plan, i, isElsewhere ? bestOfFew(context, exempt, (q) => -loads[i][q]) : p);

  const vertices = [...part.keys()].filter((v) => parts.includes(part[v]));
  const current = Int32Array.from(vertices, (v) => parts.indexOf(part[v]));
  const owed = plan.region(parts, vertices, current);
  const region = { ...owed, quotas: owed.quotas.map((count, own) => count + (isElsewhere && own === quota ? 1 : 0)) };
  const way = random.fraction();
  const pinOf = region.pinOf ?? (way < CONDITIONS.seeded ? seedsOf(context, region, region.ranges[i]) : null);
  const redrawn = yield* way < CONDITIONS.afresh
    ? restart(context, { ...region, pinOf }, maxSteps)
    : vCycle(context, region, [current], maxSteps);
  redrawn?.part.forEach((q, v) => (part[vertices[v]] = parts[q]));
  return part;
}

/** Parts that hang together, chosen for what they can spare of range i, or take. */
function growAround(
  context: Context,
  { partition, loads, ranges, instance }: TrackedPartition,
  i: number,
  first: number,
): number[] {
  const { least, most, quota } = ranges[i];
  const isShort = quota !== undefined || loads[i][first] < least[first];
  const needOf = (p: number) => (isShort ? instance.ranges[i].least[p] - loads[i][p] : loads[i][p] - most[p]);
  const wanted = context.random.between(2, CONDITIONS.parts);
  const parts = [first];
  let need = quota === undefined ? needOf(first) : -Infinity;
  while (parts.length < (need > 0 ? CONDITIONS.mostParts : wanted)) {
    const neighbours = parts.flatMap((p) => partition.adjacentParts(p)).filter((p) => !parts.includes(p));
    if (neighbours.length === 0) break;
    const next = bestOfFew(context, neighbours, needOf);
    need += needOf(next);
    parts.push(next);
  }
  return parts;
}

function bestOfFew({ random }: Context, items: readonly number[], costOf: (item: number) => number): number {
  const drawn = Array.from({ length: CONDITIONS.rivals }, () => items[random.below(items.length)]);
  return drawn.reduce((best, item) => (costOf(item) < costOf(best) ? item : best));
}

/** A pin for each part, drawn by how much it has of the range's weight. Balancing cannot then take that from it. */
function seedsOf(context: Context, { graph, k }: Instance, { weights }: PartRanges): Assignment {
  const keys = weights.map((weight) => Math.max(0, weight) / -Math.log(context.random.fraction()));
  const seeds = new Int32Array(graph.n).fill(UNASSIGNED);
  const order = [...keys.keys()].sort((u, v) => keys[v] - keys[u]);
  order.slice(0, k).forEach((v, p) => (seeds[v] = p));
  context.steps += 40 * graph.n;
  return seeds;
}
