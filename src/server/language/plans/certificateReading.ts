import type { GraphData } from '../../../formats/graphData';
import type { Problem } from '../../../problem/problem';
import type { Presentation } from '../../../protocol/solver';
import { formatWeight } from '../../../report/numbers';
import { isSizeBound, type Origin } from '../../../report/verdict';

/**
 * Answers "Why not better?" with what the drawn certificate proves. It speaks of the bound, never of the size shown,
 * and says so where the two differ. Null where the objective has another argument, or none.
 */
export function readCertificate(
  data: GraphData,
  problem: Problem,
  shown: Presentation,
  origin: Origin = 'found',
): string | null {
  if (!isSizeBound(problem, shown.solution)) return null;
  const { size, lowerBound } = shown.solution;
  const [bound, found] = [lowerBound, size].map((value) => formatWeight(value, data.weightDecimals));
  const proved = describeEvidence(shown, bound);
  if (size === lowerBound) return proved;
  if (origin === 'beaten') return `${proved} That rules out only sizes below ${bound}.`;
  return `${proved} That rules out only sizes below ${bound}: a partition better than this one, of size ${found}, may exist.`;
}

function describeEvidence({ solution, evidence: { vertices, pieceOf } }: Presentation, bound: string): string {
  if (solution.certificate.kind === 'exhaustive')
    return `No vertex is to blame: a complete search found no partition with a size below ${bound}.`;
  if (pieceOf && vertices.length > 0)
    return 'Without the ringed vertices, the graph falls into the grey pieces. Their sizes are shown.';
  if (pieceOf) return 'The grey pieces are the components, with their sizes. No part can span two.';
  if (vertices.length > 0) return `The ringed vertices force a part of at least ${bound}.`;
  return `No vertex is to blame: however the parts are drawn, one of them weighs at least ${bound}.`;
}
