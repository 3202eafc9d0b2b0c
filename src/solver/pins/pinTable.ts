import type { Components } from '../../graph/components';
import { type Assignment, type Pin, UNASSIGNED } from '../../graph/partition';
import type { Failure } from '../solution';

/** Pins, arranged for look-up. */
export interface PinTable {
  readonly pins: readonly Pin[];
  /** UNASSIGNED for a free vertex. */
  readonly partOf: Assignment;
  readonly pinned: Uint8Array;
  /** Only parts with pins. */
  readonly verticesOf: ReadonlyMap<number, readonly number[]>;
  /** How many vertices the pinned parts may need between them: each other part must be left one. */
  readonly capacity: number;
}

export function tabulatePins(n: number, k: number, pins: readonly Pin[]): PinTable {
  const partOf = new Int32Array(n).fill(UNASSIGNED);
  const pinned = new Uint8Array(n);
  const verticesOf = new Map<number, number[]>();
  for (const { vertex, part } of pins) {
    if (pinned[vertex]) continue;
    pinned[vertex] = 1;
    partOf[vertex] = part;
    const vertices = verticesOf.get(part);
    if (vertices) vertices.push(vertex);
    else verticesOf.set(part, [vertex]);
  }
  return { pins, partOf, pinned, verticesOf, capacity: n - (k - verticesOf.size) };
}

export function pinFailure(
  { pins }: PinTable,
  isAtFault: (pin: Pin) => boolean,
  proved: boolean,
  detail: string,
): Failure {
  return { reason: 'pins', proved, pins: pins.flatMap((pin, index) => (isAtFault(pin) ? [index] : [])), detail };
}

/** What rules the pins out without any search; null if nothing does. */
export function findContradiction(table: PinTable, k: number, components: Components): Failure | null {
  const { pins, partOf, verticesOf } = table;
  const impossible = (isAtFault: (pin: Pin) => boolean, detail: string) => pinFailure(table, isAtFault, true, detail);

  const isOutOfRange = ({ part }: Pin) => part < 0 || part >= k;
  if (pins.some(isOutOfRange)) return impossible(isOutOfRange, `with k = ${k}, parts run from 0 to ${k - 1}`);

  const torn = pins.find(({ vertex, part }) => partOf[vertex] !== part);
  if (torn) {
    const detail = `one vertex is pinned to both part ${partOf[torn.vertex]} and part ${torn.part}`;
    return impossible(({ vertex }) => vertex === torn.vertex, detail);
  }

  const { componentOf } = components;
  for (const [p, vertices] of verticesOf) {
    if (vertices.every((v) => componentOf[v] === componentOf[vertices[0]])) continue;
    return impossible(({ part }) => part === p, `the pins of part ${p} are in different components of the graph`);
  }

  const freeParts = k - verticesOf.size;
  if (components.count - new Set(pins.map(({ vertex }) => componentOf[vertex])).size > freeParts) {
    return impossible(() => true, 'too few parts are left for the components that have no pin');
  }
  if (new Set(pins.map(({ vertex }) => vertex)).size > table.capacity) {
    return impossible(() => true, 'too few vertices are left for the parts that have no pin');
  }
  return null;
}
