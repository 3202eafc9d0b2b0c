// Graphviz's DOT. The parsers on npm misread valid files (a subgraph as an edge's end, the id 007) or refuse them.
import type { Draft } from '../draft/draft';
import { checkNesting, ImportError } from '../text/importError';
import { mentioned } from '../text/wording';
import { Scanner } from './scanner';

const GAP = /\s+|(?:\/\/|#)[^\r\n]*|\/\*[^]*?\*\//y;
const BARE_ID =
  /[A-Za-z_\u0080-\u009f\u00a1-\uffff][\w\u0080-\u009f\u00a1-\uffff]*|-?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\w*/y;
const keyword = (words: string): RegExp => new RegExp(`(?:${words})(?![\\w\\u00a1-\\uffff])`, 'iy');
const STRICT = keyword('strict');
const GRAPH = keyword('graph|digraph');
const SUBGRAPH = keyword('subgraph');
const DEFAULTS = keyword('graph|node|edge');
const EDGE_MARK = /--|->/y;
/** Drawing instructions that are numbers, and would be offered as weights. */
const STYLING = /^(width|height|fontsize|penwidth|peripheries|sides|margin|orientation|skew|distortion|group)$/;
const ESCAPES: Partial<Record<string, string>> = { '"': '"', '\\': '\\', n: '\n', r: '\r', '\n': '', '\r\n': '' };

/** What a word processor makes of quotation marks and of "--". To Graphviz these are letters. */
const TYPESET = /[“”„]|^[–—]+$/;

type DotAttributes = ReadonlyMap<string, string>;

/** What `node [...]` and `edge [...]` have set so far, within one pair of braces. */
interface Defaults {
  node: DotAttributes;
  edge: DotAttributes;
}

/** A later mention of its name stands for its vertices, and opens it with its own defaults again. */
interface Subgraph {
  readonly members: Set<number>;
  readonly own: Defaults;
}

const noDefaults = (): Defaults => ({ node: new Map(), edge: new Map() });

export function readDot(text: string, draft: Draft): void {
  new DotReader(new Scanner(text, GAP), draft).read();
}

class DotReader {
  private readonly subgraphs = new Map<string, Subgraph>();
  /** In a strict graph, the first listing of each pair. A later one may give it another weight. */
  private listings: Map<string, number> | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly draft: Draft,
  ) {}

  read(): void {
    const { scanner, draft } = this;
    const kind = this.header() ?? scanner.expected('"graph" or "digraph"');
    if (kind.toLowerCase() === 'digraph') draft.directedness = 'directed';
    this.id();
    if (draft.repeats === 'same') this.listings = new Map();
    this.block(noDefaults(), noDefaults(), null, 1);
    if (scanner.atEnd) return;
    draft.at = scanner.offset;
    if (this.header() === null) scanner.expected('the end of the file');
    draft.noteFurtherGraphs();
  }

  private header(): string | null {
    if (this.scanner.match(STRICT) && this.draft.n === 0) this.draft.repeats = 'same';
    return this.scanner.match(GRAPH);
  }

  /** Adds the vertices that the statements mention to `members`. */
  private block(outer: Defaults, own: Defaults, members: Set<number> | null, depth: number): void {
    const { scanner } = this;
    this.draft.at = scanner.offset;
    checkNesting(depth);
    if (!scanner.accept('{')) scanner.expected('"{"');
    const merged = (target: keyof Defaults) => new Map([...outer[target], ...own[target]]);
    const defaults = { node: merged('node'), edge: merged('edge') };
    while (!scanner.accept('}')) {
      if (scanner.accept(';')) continue;
      const target = scanner.match(DEFAULTS)?.toLowerCase();
      if (target === 'node' || target === 'edge') {
        own[target] = new Map([...own[target], ...this.attributes()]);
        defaults[target] = merged(target);
      } else if (target) this.attributes();
      else this.statement(defaults, members, depth);
    }
  }

  private statement(defaults: Defaults, members: Set<number> | null, depth: number): void {
    const { scanner, draft } = this;
    const start = scanner.offset;
    if (this.id() !== null && scanner.accept('=')) return void this.requiredId('a value');
    scanner.moveTo(start);

    const ends = [this.end(defaults, depth, 'a statement or "}"')];
    while (scanner.match(EDGE_MARK)) ends.push(this.end(defaults, depth, 'a node or a subgraph'));
    const attributes = this.attributes();
    draft.at = start;
    if (members) for (const v of ends.flat()) members.add(v);
    if (ends.length === 1) for (const v of ends[0]) this.describe(v, attributes);
    const values = new Map([...defaults.edge, ...attributes]);
    for (let i = 1; i < ends.length; i++) {
      draft.expectEdges(ends[i - 1].length * ends[i].length);
      for (const u of ends[i - 1]) for (const v of ends[i]) this.edge(u, v, values, attributes);
    }
  }

  private edge(u: number, v: number, values: DotAttributes, stated: DotAttributes): void {
    const { draft, listings } = this;
    if (listings && u !== v) {
      const pair = String(draft.directedness === 'directed' || u < v ? [u, v] : [v, u]);
      const first = listings.get(pair);
      if (first !== undefined) {
        const weight = draft.edgeWeightAmong(stated, ['weight']);
        if (weight) draft.edgeWeights[first] = weight;
        // The other way round, it would be taken for an opposite edge.
        draft.edge(draft.ends.items[2 * first], draft.ends.items[2 * first + 1]);
        return;
      }
      listings.set(pair, draft.edgePlaces.length);
    }
    draft.edgeWith(u, v, values, ['weight']);
  }

  /** The vertices of a subgraph, or of a list of nodes. */
  private end(defaults: Defaults, depth: number, expected: string): number[] {
    const { scanner, draft } = this;
    if (scanner.match(SUBGRAPH) ?? scanner.sees('{')) {
      const name = this.id();
      const subgraph = (name !== null && this.subgraphs.get(name)) || { members: new Set<number>(), own: noDefaults() };
      if (name !== null) this.subgraphs.set(name, subgraph);
      if (name === null || scanner.sees('{')) this.block(defaults, subgraph.own, subgraph.members, depth + 1);
      return [...subgraph.members];
    }
    const vertices: number[] = [];
    do {
      draft.at = scanner.offset;
      const known = draft.n;
      const v = draft.vertex(this.requiredId(expected));
      if (v === known) this.describe(v, defaults.node);
      while (scanner.accept(':')) this.requiredId('a port');
      vertices.push(v);
    } while (scanner.accept(','));
    return vertices;
  }

  private describe(v: number, attributes: DotAttributes): void {
    // "\N" stands for the node's id.
    for (const [name, value] of attributes) if (!STYLING.test(name) && value !== '\\N') this.draft.set(v, name, value);
  }

  private attributes(): DotAttributes {
    const { scanner } = this;
    const attributes = new Map<string, string>();
    while (scanner.accept('[')) {
      while (!scanner.accept(']')) {
        const at = scanner.offset;
        const name = this.requiredId('an attribute or "]"');
        if (/^\d/.test(name) && !scanner.sees('=')) {
          const message = `${mentioned(name)} is no attribute. Write a number without commas or blanks, such as 1200.5.`;
          throw new ImportError('bad-syntax', message, at);
        }
        attributes.set(name, scanner.accept('=') ? this.requiredId('a value') : 'true');
        if (!scanner.accept(',')) scanner.accept(';');
      }
    }
    return attributes;
  }

  private requiredId(expected: string): string {
    return this.id() ?? this.scanner.expected(expected);
  }

  private id(): string | null {
    const { scanner } = this;
    if (scanner.sees('<')) return this.html();
    if (!scanner.sees('"')) return this.bare();
    let id = this.quoted();
    while (scanner.accept('+')) id += scanner.sees('"') ? this.quoted() : scanner.expected('a string');
    return id;
  }

  private bare(): string | null {
    const at = this.scanner.offset;
    const id = this.scanner.match(BARE_ID);
    if (id !== null && TYPESET.test(id)) {
      const message = `${mentioned(id)} was read as a name. DOT needs straight quotation marks, and two hyphens for an edge.`;
      this.draft.note('odd-id', 'warning', message, at);
    }
    return id;
  }

  private quoted(): string {
    const { text, offset } = this.scanner;
    let end = offset + 1;
    while (text[end] !== '"') {
      if (end >= text.length) this.scanner.unclosed('string');
      end += text[end] === '\\' ? 2 : 1;
    }
    this.scanner.moveTo(end + 1);
    return text.slice(offset + 1, end).replace(/\\(\r\n|[^])/g, (escape, mark: string) => ESCAPES[mark] ?? escape);
  }

  private html(): string {
    const { text, offset } = this.scanner;
    let end = offset + 1;
    for (let open = 1; open > 0; end++) {
      if (end >= text.length) this.scanner.unclosed('"<"');
      if (text[end] === '<') open++;
      if (text[end] === '>') open--;
    }
    this.scanner.moveTo(end);
    return text.slice(offset + 1, end - 1);
  }
}
