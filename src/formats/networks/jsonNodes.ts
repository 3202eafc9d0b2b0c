// The nodes of a graph in JSON, and how its links refer to them.
import { type Draft, toValue } from '../draft/draft';
import { ImportError } from '../text/importError';
import type { Json } from './jsonItems';

/** Where graphology, Gephi, Cytoscape and others keep a node's or an edge's own values. */
const HOLDERS = ['data', 'attributes', 'properties', 'metadata'];
const ID_KEY = /^(_?id|key|(node|vertex)_?id|uid)$/i;
const NEIGHBOURS_KEY = /^(neighbou?rs|adj(acent|acency|acencies)?)$/i;
/** What a link may go by where that is not the id. */
const ALIASES = ['name', 'value', 'label'];

/** An object's values, with those of its holders among them. */
export function fieldsOf(item: Json | undefined): Map<string, Json> {
  if (!(item instanceof Map)) return new Map();
  for (const key of HOLDERS) {
    const holder = item.get(key);
    if (holder instanceof Map) for (const [name, value] of holder) if (!item.has(name)) item.set(name, value);
  }
  return item;
}

export function neighboursIn(node: Json): Json[] | undefined {
  const list = node instanceof Map ? [...node].find(([key]) => NEIGHBOURS_KEY.test(key))?.[1] : undefined;
  return Array.isArray(list) ? list : undefined;
}

export class JsonNodes {
  count = 0;
  /** Of the nodes that list their own. */
  readonly neighbours: [v: number, list: Json[]][] = [];
  /** The key of the ids, by the first node. D3's nodes have none, and its links give their places in the list. */
  private idKey: string | undefined;
  private isCytoscape = false;
  private hasNumericIds = false;
  private aliases: Map<string, number>[] | undefined;

  constructor(private readonly draft: Draft) {}

  /** Whether the nodes have ids as NetworkX writes them. */
  get haveIds(): boolean {
    return this.idKey === 'id';
  }

  add(node: Json): void {
    const { draft } = this;
    const isFirst = this.count++ === 0;
    if (!(node instanceof Map)) {
      this.idKey = 'id';
      return void draft.declare(String(toValue(node) ?? draft.n));
    }
    if (isFirst) {
      this.isCytoscape = !node.has('id') && node.get('data') instanceof Map;
      this.idKey =
        findIdKey(node) ?? findIdKey(fieldsOf(node)) ?? (typeof node.get('name') === 'number' ? 'name' : undefined);
    }
    const fields = fieldsOf(node);
    const id = String(toValue(fields.get(this.idKey ?? 'id')) ?? draft.n);
    this.hasNumericIds ||= /^\d+$/.test(id);
    const v = draft.declare(id);
    for (const [attribute, json] of fields) {
      const value = toValue(json);
      if (attribute !== (this.idKey ?? 'id') && value !== undefined) draft.set(v, attribute, value);
    }
    const neighbours = neighboursIn(fields);
    if (neighbours) this.neighbours.push([v, neighbours]);
    const position = fields.get('position');
    // Cytoscape's y points down.
    if (position instanceof Map)
      draft.set(v, 'pos', [toValue(position.get('x')), 0 - Number(toValue(position.get('y')))].join(','));
  }

  /** After a simulation, D3's links hold the nodes themselves. */
  vertexOf(end: Json | undefined): number {
    const { draft, idKey } = this;
    const id = toValue(end instanceof Map ? end.get(idKey ?? 'index') : end);
    if (id === undefined) throw new ImportError('not-a-graph', 'Expected each end of an edge to be the id of a node.');
    if (this.count === 0 || (this.haveIds && !this.isCytoscape)) return draft.vertex(String(id));
    if (idKey === undefined) return (typeof id === 'string' ? this.byAlias(id) : undefined) ?? draft.vertex(String(id));
    if (draft.find(String(id)) >= 0) return draft.find(String(id));
    const isPlace = typeof id === 'number' && !this.hasNumericIds && Number.isInteger(id) && id >= 0 && id < this.count;
    return isPlace ? id : (this.byAlias(String(id)) ?? draft.vertex(String(id)));
  }

  private byAlias(id: string): number | undefined {
    const { attributes } = this.draft;
    this.aliases ??= ALIASES.map(
      (name) => new Map(Array.from(attributes.get(name) ?? [], (value, v) => [String(value), v])),
    ).filter(({ size }) => size === this.count);
    return this.aliases.find((vertices) => vertices.has(id))?.get(id);
  }
}

function findIdKey(node: ReadonlyMap<string, Json>): string | undefined {
  return node.has('id') ? 'id' : [...node.keys()].find((key) => ID_KEY.test(key));
}
