// Graphs in JSON: NetworkX's node-link and adjacency data, D3, graphology, Gephi, Cytoscape, and bare links, neighbours or matrices.
import { type Draft, toValue } from '../draft/draft';
import { findMatrix, readMatrix } from '../tables/adjacencyMatrix';
import type { Row } from '../tables/rows';
import { ImportError } from '../text/importError';
import { ELEMENTS, forEachItem, type Json, withoutNonNumbers } from './jsonItems';
import { fieldsOf, JsonNodes, neighboursIn } from './jsonNodes';
import { LinkEnds } from './linkEnds';

const EDGE_LISTS = ['adjacency', 'links', 'edges'];
const END_KEYS = [
  ['source', 'target'],
  ['Source', 'Target'],
  ['from', 'to'],
  ['src', 'dst'],
  ['u', 'v'],
];
const BAD_ADJACENCY = 'Expected one list of neighbours for each node in "adjacency".';
const NO_GRAPH =
  'This JSON holds no graph: expected "nodes" with "links", "edges" or "adjacency", a list of links, or lists of neighbours.';

export function readJson(input: string, draft: Draft): void {
  const text = withoutNonNumbers(input);
  const nodes = new JsonNodes(draft);
  let row = 0;
  let links = null as LinkEnds | null;
  const readEdgeItem = (list: string, item: Json): void => {
    if (list === 'adjacency') readNeighbours(draft, nodes, row++, item);
    else readLink(draft, nodes, item, list === 'links' && nodes.haveIds ? (links ??= new LinkEnds(draft.n)) : null);
  };

  // The nodes give the vertices their order, so edges that may stand before some of them wait for a second pass.
  const waiting = new Set<string>();
  const top = forEachItem(text, draft, (list, item) => {
    const role = roleOf(list, item);
    if (role === 'node') nodes.add(item);
    else if (role === 'edge' && nodes.count > 0 && EDGE_LISTS.includes(list)) readEdgeItem(list, item);
    else if (role === 'edge') waiting.add(list);
  });
  const inner = top instanceof Map ? top.get(ELEMENTS) : undefined;
  const lists = inner instanceof Map ? inner : top instanceof Map ? top : new Map<string, Json>();
  const hasEdges = waiting.size > 0 || EDGE_LISTS.some((list) => Array.isArray(lists.get(list)));
  const hasNodes = nodes.count > 0 || lists.has('nodes');
  if (!(hasEdges || (inner && hasNodes) || nodes.neighbours.length > 0)) {
    if (hasNodes || !(top instanceof Map)) throw new ImportError('not-a-graph', NO_GRAPH, 0);
    readListsByName(text, top, draft);
    return;
  }
  if (lists.has('nodes') ? !Array.isArray(lists.get('nodes')) : lists.has('adjacency'))
    throw new ImportError('not-a-graph', NO_GRAPH, 0);
  if (waiting.has('') && readRowsByPlace(text, draft)) return;
  if (!hasEdges) for (const [v, list] of nodes.neighbours) readNeighbours(draft, nodes, v, list);
  if (waiting.size > 0) {
    forEachItem(text, draft, (list, item) => {
      if (waiting.has(list) && roleOf(list, item) === 'edge') readEdgeItem(list, item);
    });
  }
  links?.report(draft);
  if (hasNodes) draft.requireDeclarations();
  if (lists.has('adjacency') && row < draft.n) throw new ImportError('not-a-graph', BAD_ADJACENCY, 0);
  const isByNode = lists.has('adjacency') || !hasEdges;
  draft.directedness = isDirected(top) ? 'directed' : isByNode || !hasNodes ? 'either' : 'undirected';
  const multigraph = lists.get('multigraph');
  if (typeof multigraph === 'boolean') draft.repeats = multigraph ? 'parallel' : 'same';
}

/** Such as {"a": ["b"], "b": ["a"]}, or NetworkX's {"a": {"b": {"weight": 2}}}. Most neighbours must be keys too. */
function readListsByName(text: string, top: ReadonlyMap<string, Json>, draft: Draft): void {
  const refusal = new ImportError('not-a-graph', NO_GRAPH, 0);
  draft.directedness = 'either';
  for (const [name, list] of top) {
    if (!(list instanceof Map) && !Array.isArray(list)) throw refusal;
    draft.vertex(name);
  }
  const join = (name: string, neighbour: Json | undefined, data: Json = null): void => {
    if (typeof neighbour !== 'string' && typeof neighbour !== 'number') throw refusal;
    const attributes = data instanceof Map ? data : new Map([['weight', data]]);
    draft.edgeWith(draft.vertex(name), draft.vertex(String(neighbour)), attributes);
  };
  for (const [name, list] of top) if (list instanceof Map) for (const [other, data] of list) join(name, other, data);
  forEachItem(text, draft, (name, item) => (Array.isArray(item) ? join(name, item[0], item.at(1)) : join(name, item)));
  const listed = draft.ends.view().filter((v, i) => i % 2 === 1 && v < top.size).length;
  if (listed === 0 || 2 * listed < draft.edgePlaces.length) throw refusal;
  draft.label = 'JSON lists of neighbours';
}

/** A bare list with a row for each vertex: its neighbours, or its row of a matrix. False for a list of links. */
function readRowsByPlace(text: string, draft: Draft): boolean {
  const rows: Row[] = [];
  const lists: Json[] = [];
  let first = [0, 1];
  let count = 0;
  forEachItem(text, draft, (_, item) => {
    first = first.filter((base) => Array.isArray(item) && !item.includes(count + base));
    if (first.length > 0) lists.push(item);
    if (Array.isArray(item) && count < item.length)
      rows.push({ cells: item.map((cell) => String(toValue(cell) ?? '')), text: '', line: draft.at });
    count++;
  });
  const matrix = rows.length === count ? findMatrix(rows, true, false) : null;
  if (!matrix || matrix.titles || matrix.hasRowNames) return readListsByPlace(lists, first, draft);
  draft.directedness = 'either';
  readMatrix(rows, matrix, draft);
  return true;
}

/** Such as [[1], [0, 2], [1]], counted from one of `first`. Only that each edge is listed from both ends tells these from links. */
function readListsByPlace(lists: readonly Json[], first: readonly number[], draft: Draft): boolean {
  const sets = lists.map((list) => new Set(list as Json[]));
  const base = first.find((base) =>
    sets.every((set, v) =>
      [...set].every((u) => typeof u === 'number' && u >= base && sets.at(u - base)?.has(v + base)),
    ),
  );
  if (base === undefined) return false;
  sets.forEach((_, v) => draft.vertex(String(v + base)));
  sets.forEach((set, v) => set.forEach((u) => draft.edge(v, Number(u) - base)));
  draft.directedness = 'either';
  draft.label = 'JSON lists of neighbours';
  return true;
}

/** Cytoscape may put its nodes and edges in one list, and that may be the whole file. */
function roleOf(list: string, item: Json): 'node' | 'edge' | null {
  if (list === 'nodes') return 'node';
  if (EDGE_LISTS.includes(list)) return 'edge';
  if (list !== '' && list !== ELEMENTS) return null;
  const data = item instanceof Map ? item.get('data') : undefined;
  if (data instanceof Map) return data.has('source') && data.has('target') ? 'edge' : 'node';
  if (list === ELEMENTS) return null;
  if (neighboursIn(item)) return 'node';
  if (!(item instanceof Map) && !Array.isArray(item)) throw new ImportError('not-a-graph', NO_GRAPH, 0);
  return 'edge';
}

function isDirected(top: Json): boolean {
  if (!(top instanceof Map)) return false;
  const options = top.get('options');
  return top.get('directed') === true || (options instanceof Map && options.get('type') === 'directed');
}

function readLink(draft: Draft, nodes: JsonNodes, link: Json, links: LinkEnds | null): void {
  if (Array.isArray(link)) {
    const [source, target, weight = null] = link;
    if (link.length < 2 || link.length > 3)
      throw new ImportError(
        'not-a-graph',
        `Expected each link to be [u, v] or [u, v, weight], but one has ${link.length} items.`,
      );
    const attributes = weight instanceof Map ? weight : new Map([['weight', weight]]);
    draft.edgeWith(nodes.vertexOf(source), nodes.vertexOf(target), attributes);
    return;
  }
  const fields = fieldsOf(link);
  const keys = END_KEYS.find((pair) => pair.every((key) => fields.has(key)));
  if (!keys) throw new ImportError('not-a-graph', 'Expected each edge to be an object with "source" and "target".');
  const [source, target] = keys.map((key) => fields.get(key));
  const [u, v] = [nodes.vertexOf(source), nodes.vertexOf(target)];
  links?.add(source, target, u, v, draft.at);
  for (const key of keys) fields.delete(key);
  draft.edgeWith(u, v, fields);
}

function readNeighbours(draft: Draft, nodes: JsonNodes, v: number, row: Json): void {
  if (v >= nodes.count || !Array.isArray(row)) throw new ImportError('not-a-graph', BAD_ADJACENCY);
  for (const neighbour of row) {
    const fields = fieldsOf(neighbour);
    const u = nodes.vertexOf(neighbour instanceof Map ? fields.get('id') : neighbour);
    fields.delete('id');
    draft.edgeWith(v, u, fields);
  }
}
