// Graphs in JSON: NetworkX's node-link and adjacency data, D3, graphology, Gephi, Cytoscape, and bare lists of links.
import type { Draft, Value } from '../draft/draft';
import { ImportError } from '../text/importError';
import { ELEMENTS, forEachItem, type Json, toValue, withoutNonNumbers } from './jsonItems';
import { fieldsOf, JsonNodes } from './jsonNodes';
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
const NO_GRAPH = 'This JSON holds no graph: expected "nodes" with "links", "edges" or "adjacency", or a list of links.';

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
  if (
    !(hasEdges || (inner && hasNodes)) ||
    (lists.has('nodes') ? !Array.isArray(lists.get('nodes')) : lists.has('adjacency'))
  )
    throw new ImportError('not-a-graph', NO_GRAPH, 0);
  if (waiting.size > 0) {
    forEachItem(text, draft, (list, item) => {
      if (waiting.has(list) && roleOf(list, item) === 'edge') readEdgeItem(list, item);
    });
  }
  links?.report(draft);
  if (hasNodes) draft.requireDeclarations();
  if (lists.has('adjacency') && row < draft.n) throw new ImportError('not-a-graph', BAD_ADJACENCY, 0);
  draft.directedness = isDirected(top) ? 'directed' : lists.has('adjacency') || !hasNodes ? 'either' : 'undirected';
}

/** Cytoscape may put its nodes and edges in one list, and that may be the whole file. */
function roleOf(list: string, item: Json): 'node' | 'edge' | null {
  if (list === 'nodes') return 'node';
  if (EDGE_LISTS.includes(list)) return 'edge';
  if (list !== '' && list !== ELEMENTS) return null;
  const data = item instanceof Map ? item.get('data') : undefined;
  if (data instanceof Map) return data.has('source') && data.has('target') ? 'edge' : 'node';
  if (list === ELEMENTS) return null;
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
    draft.edge(nodes.vertexOf(source), nodes.vertexOf(target), weightOf(draft, attributes));
    return;
  }
  const fields = fieldsOf(link);
  const keys = END_KEYS.find((pair) => pair.every((key) => fields.has(key)));
  if (!keys) throw new ImportError('not-a-graph', 'Expected each edge to be an object with "source" and "target".');
  const [source, target] = keys.map((key) => fields.get(key));
  const [u, v] = [nodes.vertexOf(source), nodes.vertexOf(target)];
  links?.add(source, target, u, v, draft.at);
  for (const key of keys) fields.delete(key);
  draft.edge(u, v, weightOf(draft, fields));
}

function readNeighbours(draft: Draft, nodes: JsonNodes, v: number, row: Json): void {
  if (v >= nodes.count || !Array.isArray(row)) throw new ImportError('not-a-graph', BAD_ADJACENCY);
  for (const neighbour of row) {
    const fields = fieldsOf(neighbour);
    const u = nodes.vertexOf(neighbour instanceof Map ? fields.get('id') : neighbour);
    fields.delete('id');
    draft.edge(v, u, weightOf(draft, fields));
  }
}

function weightOf(draft: Draft, fields: ReadonlyMap<string, Json>): Value | undefined {
  return toValue(draft.edgeWeightAmong(fields));
}
