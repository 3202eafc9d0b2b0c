// Graphviz's DOT. The parsers on npm misread valid files (a subgraph as an edge's end, the id 007) or refuse them.
import type { Draft } from '../draft/draft';
import { checkNesting } from '../text/importError';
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

type DotAttributes = ReadonlyMap<string, string>;

/** What `node [...]` and `edge [...]` have set so far, within one pair of braces. */
interface Defaults {
  node: DotAttributes;
  edge: DotAttributes;
}

export function readDot(text: string, draft: Draft): void {
  new DotReader(new Scanner(text, GAP), draft).read();
}

class DotReader {
  /** The vertices of each named subgraph, which a later mention stands for. */
  private readonly subgraphs = new Map<string, Set<number>>();

  constructor(
    private readonly scanner: Scanner,
    private readonly draft: Draft,
  ) {}

  read(): void {
    const { scanner, draft } = this;
    const kind = this.header() ?? scanner.expected('"graph" or "digraph"');
    if (kind.toLowerCase() === 'digraph') draft.directedness = 'directed';
    this.id();
    this.block({ node: new Map(), edge: new Map() }, null, 1);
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
  private block(outer: Defaults, members: Set<number> | null, depth: number): void {
    const { scanner } = this;
    this.draft.at = scanner.offset;
    checkNesting(depth);
    if (!scanner.accept('{')) scanner.expected('"{"');
    const defaults = { ...outer };
    while (!scanner.accept('}')) {
      if (scanner.accept(';')) continue;
      const target = scanner.match(DEFAULTS)?.toLowerCase();
      if (target === 'node' || target === 'edge')
        defaults[target] = new Map([...defaults[target], ...this.attributes()]);
      else if (target) this.attributes();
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
      for (const u of ends[i - 1]) for (const v of ends[i]) draft.edgeWith(u, v, values, ['weight']);
    }
  }

  /** The vertices of a subgraph, or of a list of nodes. */
  private end(defaults: Defaults, depth: number, expected: string): number[] {
    const { scanner, draft } = this;
    if (scanner.match(SUBGRAPH) ?? scanner.sees('{')) {
      const name = this.id();
      const members = (name !== null && this.subgraphs.get(name)) || new Set<number>();
      if (name !== null) this.subgraphs.set(name, members);
      if (name === null || scanner.sees('{')) this.block(defaults, members, depth + 1);
      return [...members];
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
        const name = this.requiredId('an attribute or "]"');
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
    if (!scanner.sees('"')) return scanner.match(BARE_ID);
    let id = this.quoted();
    while (scanner.accept('+')) id += scanner.sees('"') ? this.quoted() : scanner.expected('a string');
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
