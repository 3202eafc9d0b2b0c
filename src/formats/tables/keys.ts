// Finds the vertex that a row of a table is for.
import type { Attribute, Cell } from '../../problem/attributes';
import { normalName } from '../text/names';

/** One way of telling the vertices apart: their names, or an attribute in which each has its own value. */
export class VertexKey {
  /** -1 where two vertices share the text. */
  private index: Map<string, number> | undefined;
  private loose: Map<string, number> | undefined;

  constructor(
    /** Null for the vertices' own names or numbers. */
    readonly name: string | null,
    private readonly values: readonly (Cell | undefined)[],
  ) {}

  private get exact(): Map<string, number> {
    if (this.index) return this.index;
    const index = (this.index = new Map<string, number>());
    this.values.forEach((value, v) => {
      if (value !== null && value !== undefined) add(index, normalName(String(value).trim()), v);
    });
    return index;
  }

  get isUnique(): boolean {
    return this.exact.size === this.values.length;
  }

  /** Whether the values only count the vertices, so that any column of small numbers matches them by chance. */
  get isSerial(): boolean {
    return this.values.every(
      (value) => /^(0|[1-9]\d*)$/.test(String(value)) && Number(value) <= 2 * this.values.length,
    );
  }

  get isNumeric(): boolean {
    return this.values.every((value) => /^[1-9]\d*(\.\d+)?$|^0$/.test(String(value)));
  }

  /** The vertex, or -1. A code is also found as a spreadsheet leaves it: without its zeros, or as 1001.0. */
  find(cell: string): number {
    const text = normalName(cell);
    // Our CSV puts an apostrophe before a name that a spreadsheet would run as a formula.
    const found = this.exact.get(text) ?? this.exact.get(text.replace(/^'/, ''));
    if (found !== undefined) return found;
    const code = plainCode(text);
    if (code === null) return -1;
    if (!this.loose) {
      const loose = (this.loose = new Map<string, number>());
      for (const [known, v] of this.exact) add(loose, plainCode(known) ?? '', v);
    }
    return this.loose.get(code) ?? -1;
  }
}

const PROBES = 20;

/** Vertices without names go by their numbers, which a program may count from 0. */
export function ownKeys(n: number, names: readonly string[] | null): VertexKey[] {
  if (names) return [new VertexKey(null, names)];
  return [1, 0].map(
    (first) =>
      new VertexKey(
        null,
        Array.from({ length: n }, (_, v) => v + first),
      ),
  );
}

/** The unique attributes that hold some of `cells`. A census file has hundreds, so only those are indexed. */
export function attributeKeys(attributes: readonly Attribute[], cells: readonly string[], title?: string): VertexKey[] {
  const spelling = (cell: Cell): string => plainCode(String(cell)) ?? normalName(String(cell).trim());
  const sought = new Set(cells.map(spelling));
  return attributes
    .filter(({ values }) => new Set(values.slice(0, 10 * PROBES)).size === Math.min(values.length, 10 * PROBES))
    .filter(
      ({ name, values }) =>
        name === title ||
        (2 * cells.length < values.length ? values : sampleEvenly(values)).some((value) => sought.has(spelling(value))),
    )
    .map(({ name, values }) => new VertexKey(name, values))
    .filter(({ isUnique }) => isUnique);
}

/** A few items from all over the list. */
export function sampleEvenly<T>(items: readonly T[]): T[] {
  const count = Math.min(items.length, PROBES);
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

function add(vertices: Map<string, number>, text: string, v: number): void {
  vertices.set(text, vertices.has(text) ? -1 : v);
}

/** The digits of a code that count; null for other text. Excel keeps zeros as ="01001", and the US Census writes 0500000US01001. */
function plainCode(text: string): string | null {
  return /^(?:'|="|\d{3}[\dA-Z]{2,4}US)?(\d+)(?:\.0+)?"?$/.exec(text)?.[1].replace(/^0+(?=\d)/, '') ?? null;
}
