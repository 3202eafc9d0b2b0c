import type { Bound, Evidence } from '../certificate/certificate';
import { strongestPigeonhole } from '../certificate/counting';
import { evidenceFor } from '../certificate/evidence';
import { partsNeeded } from '../exact/arithmetic';
import type { GraphData } from '../formats/graphData';
import { counted, listVertices } from '../formats/text/wording';
import { edgeCount, hasUnitWeights, totalWeight } from '../graph/graph';
import { formatWeight } from './numbers';

/** The argument of a certificate, as a clause. */
export function explainBound(data: GraphData, k: number, bound: Bound): string {
  const { divisor } = bound.certificate;
  const argument = explainKind(data, k, bound);
  if (divisor === undefined) return argument;
  return `${argument}, given that every weight is a multiple of ${formatWeight(divisor, data.weightDecimals)}`;
}

function explainKind(data: GraphData, k: number, bound: Bound): string {
  const { graph, weightDecimals } = data;
  const { certificate, lowerBound } = bound;
  if (lowerBound === 0) return 'no part can weigh less than nothing';
  if (k === 1) return 'one part holds the whole graph';
  const size = formatWeight(lowerBound, weightDecimals);
  const needs = `${k} parts need a part of ${size}`;
  const evidence = (): Evidence => evidenceFor(graph, k, bound);
  switch (certificate.kind) {
    case 'average': {
      const total = totalWeight(graph);
      if (partsNeeded(total, lowerBound - (certificate.divisor ?? 1)) <= k) {
        return `each of the ${evidence().pieceSizes.length} components needs its own parts, so ${needs}`;
      }
      if (weightDecimals === 0 && hasUnitWeights(graph)) return `${counted(graph.n, 'vertex', 'vertices')} in ${needs}`;
      return `a total weight of ${formatWeight(total, weightDecimals)} in ${k} parts needs a part of ${size}`;
    }
    case 'heaviest': {
      const { among, sharing } = strongestPigeonhole(graph, k);
      if (among === 1) return `${listVertices(data, evidence().vertices)} alone weighs ${size}`;
      return `${sharing} of the ${among} heaviest vertices must share a part, and weigh at least ${size} together`;
    }
    case 'separator': {
      const { vertices, pieceSizes } = evidence();
      const falls = `without ${listVertices(data, vertices)} the graph falls into ${counted(pieceSizes.length, 'piece')}`;
      const few = vertices.length === 1 ? 'only one part' : `at most ${vertices.length} parts`;
      return `${falls}, and ${few} can reach across them, so ${needs}`;
    }
    case 'block-tree': {
      const { vertices } = evidence();
      const tooMany = `parts below ${size} would number more than ${k}`;
      const proviso = edgeCount(graph) < graph.n ? '' : ', even if each biconnected block could be divided at will';
      if (vertices.length === 0) return tooMany + proviso;
      return `with ${theBottlenecks(vertices)} at ${listVertices(data, vertices)}, ${tooMany}${proviso}`;
    }
    case 'exhaustive':
      return `a complete search found no partition with a size below ${size} (checking this repeats the search)`;
  }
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
    const cause = certificate.kind === 'separator' ? 'the separator' : theBottlenecks(vertices);
    return `In a piece of size ${pieceSize}, one of the ${pieceSizes.length} that are left without ${cause}.`;
  }
  if (!pieceOf && !vertices.includes(vertex)) return null;
  switch (certificate.kind) {
    case 'heaviest':
      if (vertices.length === 1) return `The heaviest vertex: it alone forces a part of ${size}.`;
      return `One of the ${vertices.length} heaviest vertices, which force a part of ${size}.`;
    case 'separator': {
      const role = vertices.length === 1 ? 'The separator' : `One of the ${vertices.length} vertices of the separator`;
      return `${role}, which cuts the graph into ${counted(pieceSizes.length, 'piece')} and forces a part of ${size}.`;
    }
    default:
      return `A bottleneck: what hangs on it does not fit with it in a part below ${size}.`;
  }
}

function theBottlenecks(vertices: readonly number[]): string {
  return vertices.length === 1 ? 'the bottleneck' : 'the bottlenecks';
}
