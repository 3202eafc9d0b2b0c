import { edgeCount } from '../../graph/graph';
import type { GraphData } from '../graphData';
import { LIMITS } from '../text/limits';
import type { Draft } from '../draft/draft';
import { pastLimit } from '../text/importError';
import { simplify } from './simplify';
import { findCoordinates, findNames, finishAttributes } from './vertexAttributes';
import { edgeWeights, vertexWeights } from './weights';

/** The graph that a draft lists, weighted by the attribute `weight`. */
export function finishDraft(draft: Draft, weight: string | null): GraphData {
  const ofVertices = weight === null ? null : vertexWeights(draft, weight);
  const ofEdges = edgeWeights(draft);
  const weights = ofVertices?.values ?? new Float64Array(draft.n).fill(1);
  const { edgeIds, borderLengths, ...adjacency } = simplify(draft, ofEdges);
  const graph = { n: draft.n, weights, ...adjacency };
  if (edgeCount(graph) > LIMITS.edges) throw pastLimit('edges');
  const names = findNames(draft);
  const attributes = finishAttributes(draft);
  return {
    graph,
    names,
    ...(draft.coordinates && (draft.map ?? !draft.options.coordinates)
      ? { coordinates: draft.coordinates }
      : findCoordinates(draft)),
    weightDecimals: ofVertices?.decimals ?? 0,
    edgeWeightDecimals: graph.edgeWeights ? (ofEdges?.decimals ?? 0) : 0,
    rules: {},
    pins: [],
    ...(edgeIds && { edgeIds }),
    ...(borderLengths && { borderLengths }),
    ...(draft.depths && { depths: draft.depths }),
    ...(attributes.length > 0 && { attributes }),
    ...(weight !== null && { weightColumn: weight }),
    ...(draft.joins.length > 0 && { joins: draft.joins }),
    ...(draft.map?.shapes && { shapes: draft.map.shapes }),
  };
}
