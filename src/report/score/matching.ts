// Which part of one plan stands for which part of another.
import type { Plan } from '../../formats/partitions/plan';
import { Heap } from '../../graph/heap';
import { UNASSIGNED } from '../../graph/partition';

type Parts = Pick<Plan, 'k' | 'assignment'>;

/**
 * For each part of `plan`, its partner in `reference` or `UNASSIGNED`, so that partners share the most weight in all.
 * It is the Hungarian method, by shortest paths over the pairs that overlap.
 */
export function partnersOf(weights: Float64Array, plan: Parts, reference: Parts): Int32Array {
  const costs = overlapCosts(weights, plan, reference);
  const columns = reference.k + plan.k;
  const [partner, holder] = [new Int32Array(plan.k).fill(-1), new Int32Array(columns).fill(-1)];
  const prices = new Float64Array(columns);
  for (let first = 0; first < plan.k; first++) {
    const reached = new Map<number, { distance: number; from: number }>();
    const nearest = new Heap<{ column: number; distance: number; from: number }>(
      (a, b) => a.distance - b.distance || a.column - b.column,
    );
    let [row, base, free] = [first, 0, -1];
    while (row >= 0) {
      for (const [column, cost] of costs[row])
        nearest.push({ column, distance: base + cost - prices[column], from: row });
      let next = nearest.pop();
      while (next && reached.has(next.column)) next = nearest.pop();
      if (!next) break;
      reached.set((free = next.column), next);
      row = holder[free];
      base = next.distance - (row < 0 ? 0 : (costs[row].get(free) ?? 0) - prices[free]);
    }
    for (const [column, { distance }] of reached) prices[column] += distance - base;
    for (let step = reached.get(free); step; step = reached.get(free)) {
      holder[free] = step.from;
      [partner[step.from], free] = [free, partner[step.from]];
    }
  }
  return partner.map((column) => (column < reference.k ? column : UNASSIGNED));
}

/** The same parts under the same labels, reordered so that each has the index of its partner, where there is that index. */
export function alignPlan(weights: Float64Array, plan: Plan, reference: Parts): Plan {
  const partners = partnersOf(weights, plan, reference);
  const taken = new Set(partners);
  const free = [...partners.keys()].filter((index) => !taken.has(index)).reverse();
  const indexOf = partners.map((partner) => (partner !== UNASSIGNED && partner < plan.k ? partner : (free.pop() ?? 0)));
  const labels = [...plan.labels];
  plan.labels.forEach((label, part) => (labels[indexOf[part]] = label));
  return { ...plan, labels, assignment: plan.assignment.map((part) => (part === UNASSIGNED ? part : indexOf[part])) };
}

/** Each part also has a column of its own past the reference's, which it takes to stay without a partner. */
function overlapCosts(weights: Float64Array, plan: Parts, reference: Parts): Map<number, number>[] {
  const costs = Array.from({ length: plan.k }, (_, part) => new Map([[reference.k + part, 0]]));
  // Weights are whole, so the count of vertices only breaks ties.
  const tieBreak = 1 / (weights.length + 1);
  plan.assignment.forEach((part, v) => {
    const other = reference.assignment[v];
    if (part !== UNASSIGNED && other !== UNASSIGNED)
      costs[part].set(other, (costs[part].get(other) ?? 0) - weights[v] - tieBreak);
  });
  return costs;
}
