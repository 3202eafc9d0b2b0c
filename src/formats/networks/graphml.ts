import { SaxesParser } from 'saxes';
import type { Draft } from '../draft/draft';
import { checkNesting, ImportError } from '../text/importError';

interface GraphmlKey {
  readonly name: string;
  readonly domain: string;
  fallback?: string;
}

/** A node or an edge whose closing tag is still to come. */
interface Item {
  readonly at: number;
  /** One vertex for a node, two for an edge. */
  readonly vertices: readonly number[];
  readonly values: Map<string, string>;
}

type XmlAttributes = Partial<Record<string, string>>;

/** Nested graphs are read as one. saxes expands no entities of a DTD and fetches nothing. */
export function readGraphml(text: string, draft: Draft): void {
  const parser = new SaxesParser();
  const reader = new GraphmlReader(draft);
  const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
  // XML allows nothing before its declaration, but people leave blank lines there.
  const start = Math.max(0, text.search(/\S/));
  parser.on('opentagstart', ({ name }) => (draft.at = Math.max(0, start + parser.position - name.length - 2)));
  parser.on('opentag', ({ name, attributes }) => reader.open(localName(name), attributes));
  parser.on('closetag', ({ name }) => reader.close(localName(name)));
  parser.on('text', (content) => (reader.content += content));
  parser.on('cdata', (content) => (reader.content += content));
  parser.on('error', ({ message }) => {
    throw new ImportError(
      'bad-syntax',
      `This is not valid XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}.`,
      start + parser.position,
    );
  });
  parser.write(text.slice(start)).close();
  if (reader.graphs === 0)
    throw new ImportError('not-a-graph', 'This XML is not GraphML: expected <graph> inside <graphml>.', 0);
  draft.requireDeclarations();
}

class GraphmlReader {
  /** The text since the last opening tag. */
  content = '';
  graphs = 0;
  private readonly path: string[] = [];
  /** By domain and id: NetworkX may give a key of nodes and one of edges the same id. */
  private readonly keys = new Map<string, GraphmlKey>();
  private readonly items: Item[] = [];
  /** Of the <key> or <data> that is open. */
  private key: GraphmlKey = { name: '', domain: '' };

  constructor(private readonly draft: Draft) {}

  open(tag: string, attributes: XmlAttributes): void {
    const { draft } = this;
    const parent = this.path.at(-1);
    checkNesting(this.path.push(tag));
    if (parent === 'NodeLabel') this.takeLabel();
    this.content = '';
    if (tag === 'graph' && parent === 'graphml' && ++this.graphs > 1) draft.noteFurtherGraphs();
    if (this.graphs > 1) return;
    if (attributes.edgedefault === 'directed' || /^(true|1)$/.test(attributes.directed ?? ''))
      draft.directedness = 'directed';

    const required = (name: string): string => {
      const value = attributes[name];
      if (value === undefined) throw new ImportError('not-a-graph', `Expected each <${tag}> to have "${name}".`);
      return value;
    };
    if (tag === 'key' && parent === 'graphml') {
      this.key = { name: attributes['attr.name'] ?? required('id'), domain: attributes.for ?? 'all' };
      this.keys.set(`${this.key.domain} ${required('id')}`, this.key);
    } else if (tag === 'data' && attributes.key !== undefined) {
      const { key: id } = attributes;
      const known = [parent, 'all', 'node', 'edge'].map((domain) => this.keys.get(`${domain} ${id}`));
      this.key = known.find(Boolean) ?? { name: id, domain: 'all' };
    } else if (this.isItem(tag, parent)) {
      const vertices =
        tag === 'node'
          ? [draft.declare(required('id'))]
          : ['source', 'target'].map((end) => draft.vertex(required(end)));
      const values = this.defaultsFor(tag);
      if (tag === 'edge' && attributes.id !== undefined) values.set('id', attributes.id);
      this.items.push({ at: draft.at, vertices, values });
    } else if (tag === 'hyperedge') {
      throw new ImportError('not-a-graph', 'The file has a hyperedge. Only edges with two ends can be read.');
    } else if (tag === 'locator') {
      draft.note(
        'dropped-elements',
        'warning',
        'A <locator> points to a part of the graph in another file, which was not read.',
      );
    } else if (tag === 'Geometry' && attributes.x && attributes.y) {
      // yEd's y points down.
      this.items.at(-1)?.values.set('pos', `${attributes.x},${0 - Number(attributes.y)}`);
    }
  }

  close(tag: string): void {
    const { draft } = this;
    this.path.pop();
    const parent = this.path.at(-1);
    const item = this.items.at(-1);
    const content = this.content.trim();
    if (tag === 'NodeLabel') this.takeLabel();
    this.content = '';
    if (tag === 'default' && parent === 'key') this.key.fallback = content;
    if (!item) return;
    if (tag === 'data' && parent !== 'graph' && content !== '') item.values.set(this.key.name, content);
    if (!this.isItem(tag, parent)) return;

    this.items.pop();
    draft.at = item.at;
    if (tag === 'edge') draft.edgeWith(item.vertices[0], item.vertices[1], item.values);
    else for (const [name, value] of item.values) draft.set(item.vertices[0], name, value);
  }

  /** yEd's label is the text before the first child of its element. */
  private takeLabel(): void {
    const values = this.items.at(-1)?.values;
    if (values && !values.get('label')) values.set('label', this.content.trim());
  }

  private isItem(tag: string, parent: string | undefined): boolean {
    return (tag === 'node' || tag === 'edge') && parent === 'graph' && this.graphs === 1;
  }

  private defaultsFor(tag: string): Map<string, string> {
    const values = new Map<string, string>();
    for (const { name, domain, fallback } of this.keys.values()) {
      if (fallback !== undefined && (domain === tag || domain === 'all')) values.set(name, fallback);
    }
    return values;
  }
}
