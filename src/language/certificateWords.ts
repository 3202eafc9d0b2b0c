import type { Bound, Evidence } from '../certificate/certificate';
import { partsNeeded, strongestPigeonhole } from '../certificate/counting';
import { evidenceFor } from '../certificate/evidence';
import { vertexName, type GraphData } from '../formats/graphData';
import { edgeCount, hasUnitWeights, totalWeight } from '../graph/graph';
import { formatWeight } from './numbers';

const MOST_VERTICES_NAMED = 4;

/** The argument of a certificate, as a clause. */
export function explainBound(data: GraphData, k: number, bound: Bound): string {
  const { divisor } = bound.certificate;
  const argument = explainKind(data, k, bound);
  if (divisor === undefined) return argument;
  return `${argument}, as every weight is a multiple of ${formatWeight(divisor, data.weightDecimals)}`;
}

function explainKind(data: GraphData, k: number, bound: Bound): string {
  const { graph, weightDecimals } = data;
  const { certificate, lowerBound } = bound;
  const size = formatWeight(lowerBound, weightDecimals);
  const needs = `${k} parts need a part of ${size}`;
  switch (certificate.kind) {
    case 'average': {
      const total = totalWeight(graph);
      if (k === 1) return 'one part holds the whole graph';
      if (lowerBound > 0 && partsNeeded(total, lowerBound - (certificate.divisor ?? 1)) <= k) {
        return `each of the ${evidenceFor(graph, k, bound).pieceSizes.length} components needs its own parts, so ${needs}`;
      }
      if (hasUnitWeights(graph)) return `${graph.n} vertices in ${needs}`;
      return `a total weight of ${formatWeight(total, weightDecimals)} in ${k} parts needs a part of ${size}`;
    }
    case 'heaviest': {
      const { among, sharing } = strongestPigeonhole(graph, k);
      if (among === 1) return `${listVertices(data, evidenceFor(graph, k, bound).vertices)} alone weighs ${size}`;
      return `${sharing} of the ${among} heaviest vertices must share a part, and weigh at least ${size} together`;
    }
    case 'separator': {
      const pieces = evidenceFor(graph, k, bound).pieceSizes.length;
      const parts = certificate.vertices.length === 1 ? 'one part' : `${certificate.vertices.length} parts`;
      return `without ${listVertices(data, certificate.vertices)} the graph falls into ${pieces} pieces, and at most ${parts} can reach across them, so ${needs}`;
    }
    case 'block-tree': {
      const { vertices } = evidenceFor(graph, k, bound);
      const tooMany = `parts below ${size} would number more than ${k}`;
      const proviso = edgeCount(graph) < graph.n ? '' : ', even if each biconnected block could be divided at will';
      if (vertices.length === 0) return tooMany + proviso;
      const bottlenecks = vertices.length === 1 ? 'the bottleneck' : 'the bottlenecks';
      return `with ${bottlenecks} at ${listVertices(data, vertices)}, ${tooMany}${proviso}`;
    }
    case 'exhaustive':
      return `a complete search found no partition with a size below ${size} (checking this repeats the search)`;
  }
}

function listVertices(data: GraphData, vertices: readonly number[]): string {
  const shown = vertices.length > MOST_VERTICES_NAMED ? vertices.slice(0, MOST_VERTICES_NAMED - 1) : vertices;
  const names = shown.map((v) => vertexName(data, v));
  if (shown.length < vertices.length) names.push(`${vertices.length - shown.length} more`);
  if (names.length === 1) return `vertex ${names[0]}`;
  return `vertices ${names.slice(0, -1).join(', ')} and ${names[names.length - 1]}`;
}

/** A vertex's role in the certificate, in a sentence that names no vertex; null if it has none. */
export function describeRole(
  { weightDecimals }: Pick<GraphData, 'weightDecimals'>,
  { certificate, lowerBound }: Bound,
  { vertices, pieceOf, pieceSizes }: Evidence,
  vertex: number,
): string | null {
  const size = formatWeight(lowerBound, weightDecimals);
  if (pieceOf && pieceOf[vertex] >= 0) {
    const pieceSize = formatWeight(pieceSizes[pieceOf[vertex]], weightDecimals);
    if (vertices.length === 0) return `In a component of size ${pieceSize}, which needs parts of its own.`;
    const cause =
      certificate.kind === 'separator' ? 'the separator' : vertices.length === 1 ? 'the bottleneck' : 'the bottlenecks';
    return `In a piece of size ${pieceSize}, one of the ${pieceSizes.length} that are left without ${cause}.`;
  }
  if (!pieceOf && !vertices.includes(vertex)) return null;
  switch (certificate.kind) {
    case 'heaviest':
      if (vertices.length === 1) return `The heaviest vertex: it alone forces a part of ${size}.`;
      return `One of the ${vertices.length} heaviest vertices, which force a part of ${size}.`;
    case 'separator':
      return `${vertices.length === 1 ? 'The' : 'In the'} separator that cuts the graph into ${pieceSizes.length} pieces and forces a part of ${size}.`;
    default:
      return `A bottleneck: what hangs on it does not fit with it in a part below ${size}.`;
  }
}
