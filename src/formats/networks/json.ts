// NetworkX's node-link and adjacency JSON. GerryChain writes the second.
import { printParseErrorCode, visit } from 'jsonc-parser';
import type { Draft, Value } from '../import/draft';
import { checkNesting, ImportError } from '../import/importError';
import { LinkEnds } from './linkEnds';

type Json = Value | boolean | null | Json[] | Map<string, Json>;

/** A float holds any number of this many characters exactly. */
const EXACT_LENGTH = 15;
const BAD_ADJACENCY = 'Expected one list of neighbours for each node in "adjacency".';
const STRING_OR_NON_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity/g;

export function readJson(input: string, draft: Draft): void {
  const text = withoutNonNumbers(input);
  const lists = new Set<string>();
  let edgesPassed = 0;
  let row = 0;
  let links = null as LinkEnds | null;
  const readEdgeItem = (list: string, item: Json): void => {
    if (list === 'adjacency') readNeighbours(draft, row++, item);
    else readLink(draft, item, list === 'links' ? (links ??= new LinkEnds(draft.n)) : null);
  };
  const holdsEdges = (list: string): boolean => list === 'adjacency' || list === 'links' || list === 'edges';

  const top = forEachItem(text, draft, (list, item) => {
    if (list === 'nodes') readNode(draft, item);
    else if (holdsEdges(list) && lists.has('nodes')) readEdgeItem(list, item);
    else if (holdsEdges(list)) edgesPassed++;
    lists.add(list);
  });
  if (!(top instanceof Map && Array.isArray(top.get('nodes')) && [...top.keys()].some(holdsEdges))) {
    const message =
      'This JSON is not a NetworkX or GerryChain graph: expected "nodes", and "links", "edges" or "adjacency".';
    throw new ImportError('not-a-graph', message, 0);
  }
  // The nodes give the vertices their order, so edges that stand before them wait for a second pass.
  if (edgesPassed > 0) {
    forEachItem(text, draft, (list, item) => {
      if (holdsEdges(list)) readEdgeItem(list, item);
    });
  }
  links?.report(draft);
  draft.requireDeclarations();
  if (top.has('adjacency') && row < draft.n) throw new ImportError('not-a-graph', BAD_ADJACENCY, 0);
  draft.directedness = top.get('directed') === true ? 'directed' : top.has('adjacency') ? 'either' : 'undirected';
}

/** Python writes NaN and Infinity, which JSON lacks. They become empty strings, and every offset stays as it was. */
function withoutNonNumbers(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(STRING_OR_NON_NUMBER, (found) => (found.startsWith('"') ? found : '""'.padEnd(found.length)));
}

/** Hands over each item of the top object's lists as it ends, so they are never all in memory. Gives what is left. */
function forEachItem(text: string, draft: Draft, take: (list: string, item: Json) => void): Json {
  const open: { readonly value: Json[] | Map<string, Json>; readonly offset: number; key: string }[] = [];
  let top: Json = null;
  const add = (value: Json, offset: number): void => {
    const parent = open.at(-1);
    if (!parent) top = value;
    else if (parent.value instanceof Map) parent.value.set(parent.key, value);
    else if (open.length !== 2) parent.value.push(value);
    else {
      draft.at = offset;
      take(open[0].key, value);
    }
  };
  const begin = (value: Json[] | Map<string, Json>, offset: number): void => {
    draft.at = offset;
    checkNesting(open.push({ value, offset, key: '' }));
  };
  const end = (): void => {
    const closed = open.pop();
    if (closed) add(closed.value, closed.offset);
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => begin(new Map(), offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: (offset) => (text[offset] === '}' ? end() : undefined),
      onArrayEnd: (offset) => (text[offset] === ']' ? end() : undefined),
      onObjectProperty: (key) => void (open[open.length - 1].key = key),
      onLiteralValue: (value: Json, offset, length) =>
        add(typeof value === 'number' && length > EXACT_LENGTH ? text.slice(offset, offset + length) : value, offset),
      onError(error, offset) {
        const cause = printParseErrorCode(error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        throw new ImportError(
          'bad-syntax',
          `This is not valid JSON: ${offset < text.length ? cause : 'it ends too soon'}.`,
          offset,
        );
      },
    },
    { allowTrailingComma: true },
  );
  return top;
}

/** D3's nodes have no id, and its links give their place in the list. */
function readNode(draft: Draft, node: Json): void {
  if (!(node instanceof Map)) return void draft.declare(String(toValue(node) ?? draft.n));
  const v = draft.declare(String(toValue(node.get('id')) ?? draft.n));
  for (const [attribute, json] of node) {
    const value = toValue(json);
    if (attribute !== 'id' && value !== undefined) draft.set(v, attribute, value);
  }
}

function readLink(draft: Draft, link: Json, links: LinkEnds | null): void {
  const [u, v] = [endOf(draft, link, 'source'), endOf(draft, link, 'target')];
  if (link instanceof Map) links?.add(link.get('source'), link.get('target'), u, v, draft.at);
  draft.edge(u, v, weightOf(draft, link));
}

function readNeighbours(draft: Draft, v: number, row: Json): void {
  if (v >= draft.n || !Array.isArray(row)) throw new ImportError('not-a-graph', BAD_ADJACENCY);
  for (const neighbour of row) draft.edge(v, endOf(draft, neighbour, 'id'), weightOf(draft, neighbour));
}

function endOf(draft: Draft, edge: Json, key: string): number {
  const id = toValue(edge instanceof Map ? edge.get(key) : undefined);
  if (id === undefined) throw new ImportError('not-a-graph', `Expected each edge to be an object with "${key}".`);
  return draft.vertex(String(id));
}

function weightOf(draft: Draft, edge: Json): Value | undefined {
  return edge instanceof Map ? toValue(draft.edgeWeightAmong(edge)) : undefined;
}

/** A list, such as a position or the tuple that names a vertex of a grid, becomes "3,4". */
function toValue(json: Json | undefined): Value | undefined {
  if (typeof json === 'string' || typeof json === 'number') return json;
  if (typeof json === 'boolean') return String(json);
  return Array.isArray(json) ? json.map(toValue).join(',') : undefined;
}
