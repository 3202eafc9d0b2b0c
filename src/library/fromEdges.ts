import { Draft } from '../formats/draft/draft';
import { finishDraft } from '../formats/import/finishDraft';
import { ImportError } from '../formats/text/importError';
import { FILE_START } from '../formats/text/diagnostic';
import { anything, checkedOptions, isList, isRecord } from './checkOptions';
import { EvenpartError, misuse, quoted } from './errors';
import { acceptInput, handleOf } from './input';
import type { Edge, EdgeOptions, Graph } from './types';

type Weights = EdgeOptions['weights'];

const OPTIONS = {
  weights: anything('a list of numbers, or numbers by name', (value) => isList(value) || isRecord(value)),
};
const WEIGHT = 'weight';

/** Builds a graph from edges whose ends are all indices from 0, or all names. */
export function fromEdges(edges: Iterable<Edge>, options: EdgeOptions = {}): Graph {
  if (typeof edges !== 'object' || !(Symbol.iterator in Object(edges)))
    throw misuse('fromEdges', 'a list of edges, such as [[0, 1], [1, 2]]', edges);
  const { weights } = checkedOptions('fromEdges', options, OPTIONS);
  const list = Array.from(edges, checkEdge);
  const isNamed = list.length > 0 ? typeof list[0][0] === 'string' : isRecord(weights);
  const draft = new Draft();
  draft.directedness = 'either';
  try {
    (isNamed ? addNamed : addIndexed)(draft, list, weights);
    const data = finishDraft(draft, weights ? WEIGHT : null);
    const diagnostics = draft.notes.map(({ code, severity, message }) => ({
      code,
      severity,
      message,
      range: FILE_START,
    }));
    const opened = { file: null, format: 'a list of edges', diagnostics, weights: [], weight: null };
    return handleOf(acceptInput({ ...opened, data: { ...data, names: isNamed ? draft.ids : null } }, null));
  } catch (error) {
    throw error instanceof ImportError ? new EvenpartError(error.code, error.message) : error;
  }
}

function checkEdge(edge: unknown, index: number): Edge {
  if (!isList(edge) || edge.length < 2 || edge.length > 3)
    throw misuse(`Edge ${index}`, '[u, v] or [u, v, weight]', edge);
  const weight = edge[2];
  if (weight !== undefined && !(Number.isFinite(weight) && Number(weight) > 0))
    throw new EvenpartError('bad-number', `Edge ${index} needs a weight above 0, not ${quoted(weight)}.`);
  return edge as Edge;
}

function addIndexed(draft: Draft, edges: readonly Edge[], weights: Weights): void {
  if (weights && !isList(weights)) throw misuse('weights', 'a list, as the edges hold indices', weights);
  let n = weights?.length ?? 0;
  edges.forEach(([u, v], index) => {
    for (const end of [u, v]) {
      if (!Number.isSafeInteger(end) || Number(end) < 0 || (weights && Number(end) >= n)) {
        const expected = weights ? `the ${n} weights are for the indices 0 to ${n - 1}` : 'an index counts from 0';
        throw new EvenpartError('unknown-vertex', `Edge ${index} ends at ${quoted(end)}, but ${expected}.`);
      }
      n = Math.max(n, Number(end) + 1);
    }
  });
  draft.numberVertices(n, 0);
  // The draft's messages then count vertices as the caller does.
  for (let v = 0; v < n; v++) draft.vertexPlaces.push(0);
  for (let v = 0; v < n; v++) draft.ids.push(String(v));
  for (let v = 0; weights && v < n; v++) setWeight(draft, v, weights[v], v);
  for (const [u, v, weight] of edges) draft.edge(Number(u), Number(v), weight);
}

function addNamed(draft: Draft, edges: readonly Edge[], weights: Weights): void {
  if (isList(weights)) throw misuse('weights', 'numbers by name, as the edges hold names', weights);
  const entries: Iterable<[unknown, unknown]> = weights instanceof Map ? weights : Object.entries(weights ?? {});
  for (const [name, weight] of entries) setWeight(draft, draft.declare(checkName(name, 'A weight')), weight, name);
  const known = draft.n;
  edges.forEach(([from, to, weight], index) => {
    const [u, v] = [from, to].map((name) => draft.vertex(checkName(name, `Edge ${index}`)));
    if (weights && draft.n > known)
      throw new EvenpartError(
        'missing-weight',
        `Edge ${index} ends at ${quoted(draft.ids[known])}, which has no weight.`,
      );
    draft.edge(u, v, weight);
  });
}

function checkName(name: unknown, owner: string): string {
  if (typeof name === 'string' && name !== '') return name;
  throw new EvenpartError('unknown-vertex', `${owner} needs a vertex's name, not ${quoted(name)}.`);
}

function setWeight(draft: Draft, v: number, weight: unknown, label: unknown): void {
  if (!Number.isFinite(weight) || Number(weight) < 0) {
    const code = typeof weight === 'number' && weight < 0 ? 'negative-weight' : 'bad-number';
    throw new EvenpartError(code, `Vertex ${quoted(label)} needs a weight from 0 up, not ${quoted(weight)}.`);
  }
  draft.set(v, WEIGHT, Number(weight));
}
