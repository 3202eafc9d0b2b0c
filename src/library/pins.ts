// Pins that a program gives as an option.
import type { GraphData } from '../formats/graphData';
import { normalName } from '../formats/text/names';
import type { Pin } from '../graph/partition';
import { isRecord } from './checkOptions';
import { EvenpartError, misuse, quoted } from './errors';
import type { Input } from './input';

/** Adds them to the file's own. */
export function withPins(input: Input, given: readonly unknown[] = []): Input {
  if (given.length === 0) return input;
  const { data } = input;
  const find = vertexFinder(data);
  const pins = Array.from(given, (pin): Pin => {
    if (!isRecord(pin)) throw misuse('A pin', 'the form { vertex, part }', pin);
    const { vertex, part } = pin;
    if (!Number.isSafeInteger(part) || Number(part) < 0) throw misuse("A pin's part", 'a whole number from 0', part);
    return { vertex: find(vertex), part: Number(part) };
  });
  return { ...input, data: { ...data, pins: [...data.pins, ...pins] } };
}

/** Finds a vertex by its index or its name, or throws. */
export function vertexFinder({ graph: { n }, names }: GraphData): (vertex: unknown) => number {
  let byName: Map<string, number> | undefined;
  return (vertex) => {
    if (Number.isSafeInteger(vertex) && Number(vertex) >= 0 && Number(vertex) < n) return Number(vertex);
    byName ??= new Map(names?.map((name, v) => [name, v]));
    const found = typeof vertex === 'string' ? byName.get(normalName(vertex)) : undefined;
    if (found !== undefined) return found;
    const expected = `${names ? 'a name, or ' : ''}an index from 0 to ${n - 1}`;
    throw new EvenpartError('unknown-vertex', `The graph has no vertex ${quoted(vertex)}. Give ${expected}.`);
  };
}
