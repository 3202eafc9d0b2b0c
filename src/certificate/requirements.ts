// Counts which show that a `@require` cannot be met.
import { sumOf } from '../graph/numbers';
import type { Inequality } from '../problem/constraints/conditions';
import { sumByPart } from '../problem/setting';
import type { RequirementObstacle } from './obstacle';
import type { PartLimits, WeightFacts } from './weightFacts';

export type RequirementCause =
  /** It asks for more parts than there are, the whole graph falls short, or too few vertices count towards it. */
  | { readonly kind: 'parts' | 'total' | 'vertices'; readonly parts: number }
  | { readonly kind: 'component'; readonly component: number }
  /** It falls short even if so many parts, within their limits, could take the best of any vertices. */
  | { readonly kind: 'selection'; readonly parts: number; readonly isLimited: boolean };

export function requirementCause(
  facts: WeightFacts,
  limits: PartLimits,
  obstacle: RequirementObstacle,
): RequirementCause | null {
  const { fewestParts, mostParts } = limits;
  const { inequalities, part, count } = facts.problem.constraints.conditions[obstacle.condition];
  if ((part === null ? (count ?? 0) : part + 1) > mostParts) return { kind: 'parts', parts: mostParts };
  const parts = part === null ? (count ?? fewestParts) : 1;
  const isForAll = part === null && (count ?? mostParts) === mostParts;
  const least = part === null ? limits.lowest : (limits.least.at(part) ?? limits.lowest);
  const most = part === null ? limits.highest : limits.most[part];
  for (const inequality of inequalities.filter(({ isExact }) => isExact && parts > 0)) {
    const { amounts, least: wanted } = inequality;
    if (isForAll && sumOf(amounts) < Math.min(fewestParts * wanted, mostParts * wanted))
      return { kind: 'total', parts };
    if (isForAll && wanted >= 0) {
      const { count: components, componentOf } = facts.components;
      const component = sumByPart(amounts, components, componentOf).findIndex((amount) => amount < wanted);
      if (component >= 0) return { kind: 'component', component };
    }
    if (wanted > 0 && amounts.filter((amount) => amount > 0).length < parts) return { kind: 'vertices', parts };
    if (sumOf(amounts.map((amount) => Math.max(0, amount))) < parts * wanted)
      return { kind: 'selection', parts, isLimited: false };
    if (fallsShort(facts.graph.weights, inequality, parts, least, most))
      return { kind: 'selection', parts, isLimited: true };
  }
  return null;
}

/**
 * For any price p of weight, the parts hold at most the sum of max(0, amount - p x weight), plus p x their own weight.
 * Floats choose the price: that of the vertex at which the best vertices fill the parts.
 */
function fallsShort(
  weights: Float64Array,
  { amounts, least: wanted }: Inequality,
  parts: number,
  least: number,
  most: number,
): boolean {
  const gaining = sumOf(weights.filter((_, v) => amounts[v] > 0));
  if (gaining >= parts * least && gaining <= parts * most) return false;
  const size = gaining < parts * least ? least : most;
  const rates = amounts.map((amount, v) => amount / weights[v]);
  const order = [...weights.keys()].filter((v) => weights[v] > 0).sort((u, v) => rates[v] - rates[u]);
  let filled = 0;
  const last = order.find((v) => (filled += weights[v]) >= parts * size);
  if (last === undefined) return false;
  const [above, below] = [BigInt(amounts[last]), BigInt(weights[last])];
  let held = above * BigInt(parts) * BigInt(above > 0n ? most : least);
  weights.forEach((weight, v) => {
    const gain = below * BigInt(amounts[v]) - above * BigInt(weight);
    if (gain > 0n) held += gain;
  });
  return held < below * BigInt(parts) * BigInt(wanted);
}
