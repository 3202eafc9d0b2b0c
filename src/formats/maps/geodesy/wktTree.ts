// The syntax of a coordinate system's well-known text, which both editions and ESRI's dialect share.

const TOKEN = /"(?:[^"]|"")*"|[^\s,"[\]()]+\s*[[(]?|[\])]/g;
const MOST_NESTING = 20;

/** KEYWORD["name", 1.5, OTHER[...]] */
export class WktNode {
  /** Texts, without their quotation marks, and numbers as they are written. */
  readonly values: string[] = [];
  readonly children: WktNode[] = [];

  constructor(readonly keyword: string) {}

  get name(): string {
    return this.values.at(0) ?? '';
  }

  /** NaN if there is none. */
  number(index = 1): number {
    return Number(this.values.at(index));
  }

  all(keywords: RegExp): WktNode[] {
    return this.children.filter(({ keyword }) => keywords.test(keyword));
  }

  /** The first at any depth, itself included. */
  find(keywords: RegExp): WktNode | undefined {
    return keywords.test(this.keyword) ? this : this.children.map((child) => child.find(keywords)).find(Boolean);
  }
}

/** Null if the brackets do not match. The root has no keyword. */
export function parseWkt(text: string): WktNode | null {
  const open = [new WktNode('')];
  for (const token of text.match(TOKEN) ?? []) {
    const node = open[open.length - 1];
    if (token.startsWith('"')) node.values.push(token.slice(1, -1));
    else if (/[\])]/.test(token)) open.pop();
    else if (!/[[(]/.test(token)) node.values.push(token.trim());
    else open.push(new WktNode(token.slice(0, -1).trim().toUpperCase()));
    if (open.length === 0 || open.length > MOST_NESTING) return null;
    if (open.at(-2) === node) node.children.push(open[open.length - 1]);
  }
  return open.length === 1 ? open[0] : null;
}

/** Programs differ in case, spaces and punctuation. CH1903+ is not CH1903. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d+]/g, '');
}
