import { isDeepStrictEqual } from 'node:util';
import type { GraphFile } from '../../../formats/dialects/graphFile';
import { matchVertices } from '../../../graph/matchVertices';
import { pose } from '../../../problem/pose';
import type { Problem } from '../../../problem/problem';
import type { GraphView } from '../../../protocol/views';
import { digestOf, graphDigest } from '../history/vertexKeys';
import { describeColumns } from './columns';

type Keys = 'revision' | 'previousVertex' | 'previousRevision' | 'columns' | 'columnsKey' | 'shapesKey';

/** One error-free text, and how its vertices relate to those of the one before. */
export interface Revision extends Pick<GraphView, Keys> {
  readonly file: GraphFile;
  readonly problem: Problem;
  /** The number of parts that the text, or else the setting, asks for. */
  readonly parts: number | 'auto';
  /** Of the edges and the names. */
  readonly digest: string;
  /** The oldest revision whose vertex numbers all still hold. */
  readonly numberedSince: number;
}

// Starting from the clock keeps revisions unique across restarts of this process.
let lastRevision = Date.now();

export function nextRevision(previous: Revision | null, file: GraphFile, k: number | 'auto'): Revision {
  const revision = ++lastRevision;
  const previousVertex = previous && matchVertices(previous.file, file);
  const n = previous?.file.graph.n ?? 0;
  const keepsNumbers = file.graph.n >= n && previousVertex?.subarray(0, n).every((before, v) => before === v);
  const keeps = (part: keyof GraphFile) => isDeepStrictEqual(previous?.file[part], file[part]);
  const keepsColumns = previous && keeps('attributes');
  return {
    file,
    revision,
    problem: pose(file, k),
    parts: k,
    digest: previous && keeps('graph') && keeps('names') ? previous.digest : graphDigest(file),
    previousVertex,
    previousRevision: previous?.revision ?? null,
    numberedSince: previous && keepsNumbers ? previous.numberedSince : revision,
    columns: keepsColumns ? previous.columns : describeColumns(file),
    columnsKey: keepsColumns ? previous.columnsKey : revision,
    shapesKey: previous && keeps('shapes') ? previous.shapesKey : file.shapes ? revision : null,
  };
}

/** Whether every result for one is a result for the other, as when only a comment has changed. */
export function posesSameProblem(a: Revision, b: Revision): boolean {
  return a.parts === b.parts && isDeepStrictEqual(a.problem, b.problem);
}

const problemDigests = new WeakMap<Revision, string>();

/** Tells most changes of a problem from none, even after a restart. */
export function problemDigest(revision: Revision): string {
  const { file, parts, digest } = revision;
  const rules = () => JSON.stringify([{ ...file.rules, part: null }, file.pins, parts]);
  const known =
    problemDigests.get(revision) ?? digestOf(digest, file.graph.weights, file.graph.edgeWeights ?? '', rules());
  problemDigests.set(revision, known);
  return known;
}

export function toGraphView(current: Revision): GraphView {
  const { file, problem, revision, previousVertex, previousRevision, columns, columnsKey, shapesKey } = current;
  const { graph, names, coordinates, weightDecimals, edgeWeightDecimals, rules, pins, dialect } = file;
  return {
    ...{ graph, names, coordinates, weightDecimals, edgeWeightDecimals, rules, pins, dialect },
    ...{ revision, previousVertex, previousRevision, columnsKey, shapesKey },
    k: problem.k,
    links: problem.links,
    columns,
  };
}
