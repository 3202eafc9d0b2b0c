// Pins that a program gives as an option.
import type { GraphData } from '../formats/graphData';
import type { Pin } from '../graph/partition';
import { vertexFinder } from '../problem/statedGraph';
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
    const v = typeof vertex === 'string' || typeof vertex === 'number' ? find(vertex) : -1;
    if (v < 0) throw unknownVertex(data, vertex);
    return { vertex: v, part: Number(part) };
  });
  return { ...input, data: { ...data, pins: [...data.pins, ...pins] } };
}

function unknownVertex({ graph: { n }, names }: GraphData, vertex: unknown): EvenpartError {
  const expected = `${names ? 'a name, or ' : ''}an index from 0 to ${n - 1}`;
  return new EvenpartError('unknown-vertex', `The graph has no vertex ${quoted(vertex)}. Give ${expected}.`);
}
