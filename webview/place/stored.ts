// Positions as text, for the state that VS Code keeps across a reload.
import type { GraphView } from '../../src/protocol/views';
import { withPositions, type Placed } from './placed';

export interface StoredPlaces extends Pick<Placed, 'unitWidth' | 'fromFile' | 'dragged' | 'grouped' | 'spacing'> {
  readonly fingerprint: number;
  readonly positions: string;
  readonly depths: string | null;
}

/** The state is written whole at each change. A larger graph is placed again, which gives the same picture. */
const MOST_STORED = 30_000;

export function storePlaces(placed: Placed): StoredPlaces | null {
  const { graph, positions, depths, unitWidth, fromFile, dragged, grouped, spacing } = placed;
  if (graph.graph.n > MOST_STORED) return null;
  const arrays = { positions: encode(positions), depths: depths && encode(depths) };
  return { fingerprint: fingerprint(graph), ...arrays, unitWidth, fromFile, dragged, grouped, spacing };
}

/** Null if the file has changed since. */
export function restorePlaces(graph: GraphView, stored: StoredPlaces): Placed | null {
  const { fingerprint: expected, positions, depths, spacing, ...rest } = stored;
  if (fingerprint(graph) !== expected) return null;
  const layout = {
    positions: new Float64Array(decode(positions)),
    depths: depths === null ? null : new Float32Array(decode(depths)),
  };
  return { ...withPositions(graph, layout, rest), spacing };
}

/** FNV-1a over the edges and the coordinates. */
function fingerprint({ graph, coordinates }: GraphView): number {
  let hash = 0x811c9dc5;
  const given = new Int32Array(Float32Array.from(coordinates ?? [], (value) => value || 0).buffer);
  for (const words of [graph.offsets, graph.neighbours, given]) {
    for (const word of words) hash = Math.imul(hash ^ word, 0x01000193);
  }
  return hash;
}

function encode(numbers: Float64Array | Float32Array): string {
  const bytes = new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

function decode(text: string): ArrayBuffer {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0)).buffer;
}
