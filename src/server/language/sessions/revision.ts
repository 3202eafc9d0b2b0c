import { isDeepStrictEqual } from 'node:util';
import { toGraphData, type GraphFile } from '../../../formats/dialects/graphFile';
import { pose } from '../../../problem/pose';
import type { GraphView } from '../../../protocol/views';
import { matchVertices } from '../../../graph/matchVertices';

/** One error-free text, and how its vertices relate to those of the one before. */
export interface Revision extends Pick<GraphView, 'revision' | 'k' | 'previousVertex' | 'previousRevision'> {
  readonly file: GraphFile;
  /** The oldest revision whose vertex numbers all still hold. */
  readonly numberedSince: number;
}

// Starting from the clock keeps revisions unique across restarts of this process.
let lastRevision = Date.now();

export function nextRevision(previous: Revision | null, file: GraphFile, k: number): Revision {
  const revision = ++lastRevision;
  const previousVertex = previous && matchVertices(previous.file, file);
  const n = previous?.file.graph.n ?? 0;
  const keepsNumbers = file.graph.n >= n && previousVertex?.subarray(0, n).every((before, v) => before === v);
  return {
    file,
    revision,
    k,
    previousVertex,
    previousRevision: previous?.revision ?? null,
    numberedSince: previous && keepsNumbers ? previous.numberedSince : revision,
  };
}

/** Whether every result for one is a result for the other, as when only a comment has changed. */
export function posesSameTask(a: Revision, b: Revision): boolean {
  return isDeepStrictEqual(pose(a.file, a.k), pose(b.file, b.k));
}

export function toGraphView({ file, revision, k, previousVertex, previousRevision }: Revision): GraphView {
  const { graph, names, coordinates, weightDecimals, edgeWeightDecimals, rules, pins } = toGraphData(file);
  const data = { graph, names, coordinates, weightDecimals, edgeWeightDecimals, rules, pins };
  const beside = { links: pose(file, k).links, columns: [], columnsKey: 0, shapesKey: file.shapes ? revision : null };
  return { ...data, ...beside, dialect: file.dialect, revision, k, previousVertex, previousRevision };
}
