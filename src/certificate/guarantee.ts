// A guarantee is the worst-case ratio of a method. The verifier cannot see which method ran, so it checks that one of
// ours has that ratio on this kind of input, and that the result is within it.
import { centralBlock } from '../graph/blocks';
import { componentsOf, type Components } from '../graph/components';
import { edgeCount, hasUnitWeights, type Graph } from '../graph/graph';
import type { Pin } from '../graph/partition';
import { simpleBound } from './bounds';

export interface GuaranteeClaim {
  readonly guarantee: string | null;
  readonly size: number;
  /** One that `checkBound` accepts. */
  readonly lowerBound: number;
  readonly pins?: readonly Pin[];
}

/** The worst-case ratio of the published algorithm for k parts, in lowest terms. */
export function paperGuarantee(k: number, isWeighted = false): string {
  // Approx-4 counts vertices, so with weights four parts have the k/2 rule.
  if (k <= (isWeighted ? 3 : 4)) return ['1', '5/4', '3/2', '24/13'][k - 1];
  return k % 2 === 0 ? String(k / 2) : `${k}/2`;
}

/** Why the guarantee is not proved for this result, as a clause, or null if it is. */
export function checkGuarantee(
  graph: Graph,
  k: number,
  { guarantee, size, lowerBound, pins = [] }: GuaranteeClaim,
  components?: Components,
): string | null {
  if (guarantee === null) return null;
  if (pins.length > 0) return 'no method has a guarantee where there are pins';
  const proved = provedGuarantees(graph, k, (components ?? componentsOf(graph)).count);
  if (proved.length === 0) return 'no method has a guarantee on this kind of graph';
  if (!proved.includes(guarantee)) return `on this kind of graph the guarantee is ${proved.join(' or ')}`;

  const [numerator, denominator = 1n] = guarantee.split('/').map(BigInt);
  const isWithin = (bound: number): boolean => BigInt(size) * denominator <= BigInt(bound) * numerator;
  if (isWithin(lowerBound)) return null;
  // Chlebíková's 5/4 rests on the heaviest vertices of the central block, which no kind of certificate states.
  if (guarantee === '5/4' && isWithin(simpleBound(centralBlock(graph).block, 2).lowerBound)) return null;
  return `the size is more than ${guarantee} times the lower bound`;
}

function provedGuarantees(graph: Graph, k: number, components: number): string[] {
  const proved = new Set<string>();
  if (edgeCount(graph) === graph.n - components) proved.add('1');
  if (components === 1) proved.add(paperGuarantee(k, !hasUnitWeights(graph)));
  return [...proved];
}
