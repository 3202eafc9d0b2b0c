// Positions of vertices, and the .xyz file that holds them for METIS files and edge lists.
import { contentLines, lineEnd } from '../text/characters';
import type { GraphData } from '../graphData';
import { quoteName, splitNames } from '../text/names';
import { isNumber } from './detection/sample';
import { Source, type Span } from '../text/source';
import { counted, mentioned } from '../text/wording';

export type StoredCoordinates = Pick<GraphData, 'coordinates' | 'depths'>;

const LONGEST_LINE = 1000;

export function coordinateAt(source: Source, span: Span): number {
  const text = span.end - span.start > LONGEST_LINE ? '' : source.text(span);
  return isNumber(text) ? Number(text) : NaN;
}

/** Collects positions before the number of vertices is known. */
export class PositionList {
  /** x, y and z of each vertex. */
  private items = new Float64Array(0);

  /** Gives false, and changes nothing, if the vertex has another position already. */
  set(v: number, [x, y = 0, z = 0]: readonly number[]): boolean {
    if (3 * v >= this.items.length) {
      const items = new Float64Array(6 * v + 48).fill(NaN);
      items.set(this.items);
      this.items = items;
    }
    const { items } = this;
    if (!Number.isNaN(items[3 * v])) return items[3 * v] === x && items[3 * v + 1] === y && items[3 * v + 2] === z;
    [items[3 * v], items[3 * v + 1], items[3 * v + 2]] = [x, y, z];
    return true;
  }

  finish(n: number): StoredCoordinates {
    const { items } = this;
    if (items.length === 0) return { coordinates: null };
    const coordinates = new Float64Array(2 * n).fill(NaN);
    let depths: Float64Array | undefined;
    for (let v = 0; v < n && 3 * v < items.length; v++) {
      coordinates[2 * v] = items[3 * v];
      coordinates[2 * v + 1] = items[3 * v + 1];
      if (items[3 * v + 2]) (depths ??= new Float64Array(n))[v] = items[3 * v + 2];
    }
    return { coordinates, depths };
  }
}

/** The vertices that a `.xyz` is about. */
export interface Labelled {
  readonly n: number;
  /** Null for METIS. */
  readonly vertexNamed: ((name: string) => number) | null;
}

/** Reads Chaco's layout or Scotch's. `fault` is a clause on the first thing wrong; what could be read is kept. */
export function readCoordinates(
  input: Uint8Array | string,
  graph: Labelled,
): StoredCoordinates & { fault: string | null } {
  const source = new Source(input);
  const lines = wordLines(source);
  const head = [lines.next().value, lines.next().value, lines.next().value].filter((line) => line !== undefined);
  const isScotch =
    head.length === 3 && head[0].words.length === 1 && head[1].words.length === 1 && head[2].words.length > 1;
  const vertexOf = isScotch ? byLabel(source, graph) : byOrder(graph);
  const list = new PositionList();
  const faulty = (fault: string) => ({ coordinates: null, fault });

  let count = 0;
  for (const group of [head.slice(isScotch ? 2 : 0), lines]) {
    for (const { start, words } of group) {
      const numbers = words
        .slice(isScotch ? 1 : 0)
        .map((word) => (isNumber(word) ? Number(word) : /^nan$/i.test(word) ? NaN : Infinity));
      const line = () => `line ${source.position(start).line + 1}`;
      if (numbers.length === 0 || numbers.length > 3 || numbers.some((number) => Math.abs(number) === Infinity)) {
        if (start === head[0].start && !isNumber(words[0])) continue;
        return faulty(`${line()} should hold one to three numbers`);
      }
      const v = vertexOf(words[0], count++);
      if (v < 0 && isScotch) return faulty(`${line()} is for ${mentioned(words[0])}, which is no vertex`);
      if (v >= 0 && !numbers.some(Number.isNaN) && !list.set(v, numbers))
        return faulty(`${line()} places a vertex a second time`);
    }
  }
  if (count === graph.n) return { ...list.finish(graph.n), fault: null };
  const fault = `it has ${counted(count, 'position')} for ${counted(graph.n, 'vertex', 'vertices')}`;
  // A vertex that has just been typed lacks only its own position. With too many positions, we cannot tell which vertex was deleted.
  return count < graph.n ? { ...list.finish(graph.n), fault } : faulty(fault);
}

/** The words of each line that has any. */
export function* wordLines(source: Source): Generator<{ start: number; words: string[] }, undefined> {
  const { bytes } = source;
  for (const start of contentLines(bytes)) {
    const text = source.text({ start, end: Math.min(lineEnd(bytes, start), start + LONGEST_LINE) });
    const words = /^[\w.+\- \t]*$/.test(text) ? text.trim().split(/\s+/) : splitNames(text);
    if (words.length > 0) yield { start, words };
  }
}

type VertexOf = (label: string, index: number) => number;

/** Line i is vertex i, or in an edge list with the ids 0 to n - 1 or 1 to n, the i-th of those. */
function byOrder({ n, vertexNamed }: Labelled): VertexOf {
  const base =
    vertexNamed && [0, 1].find((first) => vertexNamed(String(first)) >= 0 && vertexNamed(String(first + n - 1)) >= 0);
  if (vertexNamed && typeof base === 'number') return (_, index) => vertexNamed(String(index + base));
  return (_, index) => (index < n ? index : -1);
}

/** Scotch's labels count from 0 or from 1. */
function byLabel(source: Source, { n, vertexNamed }: Labelled): VertexOf {
  if (vertexNamed) return vertexNamed;
  let base = 1;
  for (const { words } of wordLines(source)) if (words.length > 1 && words[0] === '0') base = 0;
  return (label) => (/^\d+$/.test(label) && Number(label) - base < n ? Number(label) - base : -1);
}

/** A `.xyz` in Chaco's layout, or in Scotch's if there are labels. A vertex without a position has `nan`. */
export function writeCoordinates(coordinates: Float64Array, depths?: Float64Array, labels?: readonly string[]): string {
  const lines = labels ? [depths ? '3' : '2', String(labels.length)] : [];
  for (let v = 0; 2 * v < coordinates.length; v++) {
    const position = [coordinates[2 * v], coordinates[2 * v + 1], ...(depths ? [depths[v]] : [])];
    const text = position.map((value) => (Number.isNaN(value) ? 'nan' : String(value))).join(' ');
    lines.push(labels ? `${quoteName(labels[v])} ${text}` : text);
  }
  return `${lines.join('\n')}\n`;
}
