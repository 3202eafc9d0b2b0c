// The verifier: it recomputes what a result claims from the graph alone.
import { BlockTreeCount } from '../exact/blockTreeCount';
import { type Decision, paperProblem, posedDecision } from '../exact/decision';
import { answerToEnd } from '../exact/search';
import { componentsOf, componentVertices, findComponents, type Components } from '../graph/components';
import { totalWeight, type Graph } from '../graph/graph';
import type { Pin } from '../graph/partition';
import { piecesWithout } from '../graph/pieces';
import type { Bound, Certificate } from './certificate';
import { averageRulesOut, separatorRulesOut, strongestPigeonhole } from './counting';
import type { RulesOut } from './limit';

export { checkGuarantee } from './guarantee';

export type PartitionFault =
  | { readonly kind: 'wrong-length'; readonly expected: number; readonly found: number }
  | { readonly kind: 'part-out-of-range'; readonly vertex: number; readonly part: number }
  | { readonly kind: 'empty-part'; readonly part: number }
  | {
      readonly kind: 'part-in-pieces';
      readonly part: number;
      readonly pieces: number;
      /** The vertices outside the part's heaviest piece, in order. */
      readonly strays: readonly number[];
    }
  | {
      readonly kind: 'broken-pin';
      readonly pin: Pin;
      /** The part that the vertex is in. */
      readonly part: number;
    };

/** Every way in which `assignment` is not k non-empty connected parts that keep the pins. */
export function checkPartition(
  graph: Graph,
  k: number,
  assignment: ArrayLike<number>,
  pins: readonly Pin[] = [],
): PartitionFault[] {
  if (assignment.length !== graph.n) return [{ kind: 'wrong-length', expected: graph.n, found: assignment.length }];
  const faults: PartitionFault[] = [];
  const isPart = (part: number): boolean => Number.isInteger(part) && part >= 0 && part < k;
  for (let vertex = 0; vertex < graph.n; vertex++) {
    if (!isPart(assignment[vertex])) faults.push({ kind: 'part-out-of-range', vertex, part: assignment[vertex] });
  }

  const pieces = findComponents(graph, assignment);
  const piecesOfPart = new Map<number, number[]>();
  for (let piece = 0; piece < pieces.count; piece++) {
    const part = assignment[pieces.vertices[pieces.starts[piece]]];
    if (!piecesOfPart.get(part)?.push(piece)) piecesOfPart.set(part, [piece]);
  }
  // Past n parts some are empty whatever the assignment, and an absurd k must not cost time.
  for (let part = 0; part < Math.min(k, graph.n + 1); part++) {
    const own = piecesOfPart.get(part);
    if (!own) faults.push({ kind: 'empty-part', part });
    else if (own.length > 1)
      faults.push({ kind: 'part-in-pieces', part, pieces: own.length, strays: strays(pieces, own) });
  }

  for (const pin of pins) {
    if (assignment[pin.vertex] !== pin.part) faults.push({ kind: 'broken-pin', pin, part: assignment[pin.vertex] });
  }
  return faults;
}

function strays(pieces: Components, own: readonly number[]): number[] {
  const { sizes, starts } = pieces;
  const count = (piece: number): number => starts[piece + 1] - starts[piece];
  const main = own.reduce((best, piece) =>
    (sizes[piece] - sizes[best] || count(piece) - count(best)) > 0 ? piece : best,
  );
  return own.flatMap((piece) => (piece === main ? [] : [...componentVertices(pieces, piece)])).sort((u, v) => u - v);
}

export interface BoundClaim extends Bound {
  /** The size of the partition that comes with the bound, if one does. */
  readonly size?: number;
}

/**
 * Why the certificate does not prove the bound, as a clause, or null if it does. A certificate proves one number, so
 * a lowered bound fails too. The exception is `exhaustive`, which holds for any bound that the repeated search
 * confirms. Requires 1 <= k <= n; `components` saves finding them again.
 */
export function checkBound(
  graph: Graph,
  k: number,
  { lowerBound, certificate, size = Infinity }: BoundClaim,
  components?: Components,
): string | null {
  if (!Number.isSafeInteger(lowerBound) || lowerBound < 0)
    return 'the lower bound is not a size that a part could have';
  if (lowerBound > size) return 'the lower bound is above the size of the partition itself';
  const { kind, divisor = 1 } = certificate;
  if (!Number.isSafeInteger(divisor) || divisor < 1 || (divisor > 1 && graph.weights.some((w) => w % divisor !== 0))) {
    return "the certificate's divisor does not divide every weight";
  }
  if (lowerBound % divisor !== 0) return "the lower bound is not a multiple of the certificate's divisor";
  if (kind === 'exhaustive')
    return repeatSearch(
      { ...posedDecision(paperProblem(graph, k)), loadBelow: lowerBound },
      'below the stated lower bound',
    );

  const rulesOut = argumentOf(graph, k, certificate, components);
  if (typeof rulesOut === 'string') return rulesOut;
  if (lowerBound > 0 && !rulesOut(lowerBound - divisor))
    return `the ${kind} certificate proves less than the stated lower bound`;
  if (rulesOut(lowerBound)) return `the ${kind} certificate proves more than the stated lower bound`;
  return null;
}

function argumentOf(graph: Graph, k: number, certificate: Certificate, components?: Components): RulesOut | string {
  switch (certificate.kind) {
    case 'average':
      return averageRulesOut((components ?? componentsOf(graph)).sizes, k);
    case 'heaviest': {
      const { size } = strongestPigeonhole(graph, k);
      return (limit) => limit < size;
    }
    case 'separator': {
      const { vertices } = certificate;
      const fault = checkSeparator(graph, k, vertices);
      return (
        fault ?? separatorRulesOut(piecesWithout(graph, vertices).pieceSizes, vertices.length, totalWeight(graph), k)
      );
    }
    case 'block-tree': {
      const count = new BlockTreeCount(graph);
      return (limit) => count.parts(limit) > k;
    }
    default:
      return 'the certificate is of no known kind';
  }
}

function checkSeparator({ n }: Graph, k: number, vertices: unknown): string | null {
  if (!Array.isArray(vertices) || vertices.length === 0) return 'the separator lists no vertices';
  if (!vertices.every((v) => Number.isInteger(v) && v >= 0 && v < n))
    return 'the separator lists a vertex that is not in the graph';
  if (new Set(vertices).size < vertices.length) return 'the separator lists a vertex twice';
  return vertices.length < k
    ? null
    : `the separator has ${vertices.length} vertices, and must have fewer than k = ${k}`;
}

/** Why the complete search does not answer "no", as a clause, or null if it does. */
export function repeatSearch(decision: Decision, wanted: string): string | null {
  const answer = answerToEnd(decision);
  if (answer === 'unknown') return 'the search could not be repeated within the limits of the verifier';
  return answer === 'none' ? null : `the repeated search found a partition ${wanted}`;
}
