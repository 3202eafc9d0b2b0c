// The text of a `@require`: a sum of columns, or one such sum over another, compared with a number.
import { type Fraction, times, toFraction } from './fraction';

/** Offsets into the text, in UTF-16 units. */
export interface Place {
  readonly start: number;
  readonly end: number;
}

export interface Summand extends Place {
  /** May be negative. */
  readonly factor: Fraction;
  readonly name: string;
  /** In quotation marks, `size` and `vertices` are columns like any other. */
  readonly isQuoted: boolean;
}

export interface Requirement {
  readonly dividend: readonly Summand[];
  readonly divisor: readonly Summand[] | null;
  readonly sign: '>=' | '<=' | '>' | '<';
  /** May be negative. */
  readonly limit: Fraction;
  /** The one part that must meet it, or how many must. Without either, all must. */
  readonly part: number | null;
  readonly count: number | null;
}

export interface RequirementFault extends Place {
  readonly message: string;
}

interface Token extends Place {
  readonly type: 'number' | 'name' | 'quoted' | 'mark' | 'end';
  readonly text: string;
}

const TOKEN =
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2}\b)?)|(?<name>[\p{L}_][\p{L}\p{M}\p{N}_.]*)|(?<quoted>"(?:[^"\\]|\\.)*"|'[^']*')|[<>]=|\S/giu;
const SIGNS = { '>=': '>=', '≥': '>=', '<=': '<=', '≤': '<=', '>': '>', '<': '<' } as const;

export function parseRequirement(text: string): Requirement | RequirementFault {
  try {
    return new Parser(text).requirement();
  } catch (error) {
    if (!(error instanceof Unexpected)) throw error;
    return { start: error.token.start, end: error.token.end, message: error.message };
  }
}

class Unexpected extends Error {
  constructor(
    readonly token: Token,
    expected: string,
  ) {
    super(`Expected ${expected}, but ${token.type === 'end' ? 'the condition ends' : `found ${token.text}`}.`);
  }
}

class Parser {
  private readonly tokens: Token[];
  private at = 0;

  constructor(text: string) {
    this.tokens = Array.from(text.matchAll(TOKEN), ({ 0: found, index, groups }) => ({
      type: (['number', 'name', 'quoted'] as const).find((type) => groups?.[type] !== undefined) ?? 'mark',
      text: found,
      start: index,
      end: index + found.length,
    }));
    this.tokens.push({ type: 'end', text: '', start: this.tokens.at(-1)?.start ?? 0, end: text.trimEnd().length });
  }

  requirement(): Requirement {
    const dividend = this.sum();
    const divisor = this.take('/') ? this.sum() : null;
    const sign = Object.entries(SIGNS).find(([mark]) => this.take(mark))?.[1];
    if (!sign) throw new Unexpected(this.next, 'one of >=, <=, > and <, as in sources >= 1');
    const direction = this.direction() ?? 1n;
    let limit = times(this.number('a number, with every column on the left, as in supply - load >= 0'), [
      direction,
      1n,
    ]);
    if (this.next.text === '%' && !divisor)
      throw new Unexpected(this.next, 'a plain number (a percentage needs a ratio, as in BVAP / VAP >= 50%)');
    if (this.take('%')) limit = times(limit, [1n, 100n]);
    const scope = this.take('in') ? this.scope() : { part: null, count: null };
    if (this.next.type !== 'end') throw new Unexpected(this.next, 'the end, or "in 9 parts", or "in part 2"');
    return { dividend, divisor, sign, limit, ...scope };
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private take(text: string): boolean {
    const isThere = this.next.text.toLowerCase() === text;
    if (isThere) this.at++;
    return isThere;
  }

  private direction(): bigint | null {
    return this.take('+') ? 1n : this.take('-') || this.take('−') ? -1n : null;
  }

  private sum(): Summand[] {
    const isEnclosed = this.take('(');
    const summands = [this.summand(this.direction() ?? 1n)];
    for (let direction; (direction = this.direction());) summands.push(this.summand(direction));
    if (isEnclosed && !this.take(')')) throw new Unexpected(this.next, 'a closing bracket');
    return summands;
  }

  private summand(direction: bigint): Summand {
    let factor: Fraction = [direction, 1n];
    if (this.next.type === 'number') {
      factor = times(factor, this.number('a factor'));
      this.take('*');
    }
    const { type, text, start, end } = this.next;
    if (type !== 'name' && type !== 'quoted')
      throw new Unexpected(this.next, "a column's name, in quotation marks unless it is one word");
    this.at++;
    if (this.take('*')) factor = times(factor, this.number('a number to multiply by'));
    const inner = text.slice(1, -1);
    const name = type === 'name' ? text : text.startsWith('"') ? inner.replace(/\\(["\\])/g, '$1') : inner;
    return { factor, name, isQuoted: type === 'quoted', start, end };
  }

  private number(expected: string): Fraction {
    if (this.next.type !== 'number' || !Number.isFinite(Number(this.next.text)))
      throw new Unexpected(this.next, expected);
    return toFraction(Number(this.tokens[this.at++].text));
  }

  private scope(): Pick<Requirement, 'part' | 'count'> {
    if (this.take('part')) return { part: this.whole(0, "a part's number, from 0"), count: null };
    if (this.take('at')) this.take('least');
    const count = this.whole(1, 'a number of parts, as in "in 9 parts", or a part, as in "in part 2"');
    if (!this.take('parts') && !this.take('part')) throw new Unexpected(this.next, 'the word "parts"');
    return { part: null, count };
  }

  private whole(least: number, expected: string): number {
    if (!/^\d{1,9}$/.test(this.next.text) || Number(this.next.text) < least) throw new Unexpected(this.next, expected);
    return Number(this.tokens[this.at++].text);
  }
}
