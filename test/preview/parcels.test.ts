import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { pack, unpack } from '../../src/protocol/parcels';

test('long arrays travel in parcels, and the message arrives whole', () => {
  const long = { length: 250_001 };
  const graph = { offsets: Int32Array.from(long, (_, i) => i), weights: Float64Array.from(long, (_, i) => i / 2) };
  const names = Array.from(long, (_, i) => (i % 3 ? `v${i}` : null));
  const message = { view: { graph, names, pins: [{ vertex: 1 }], coordinates: null }, colours: Uint8Array.of(1, 2) };

  const packing = pack(message);
  const parcels = [];
  let next;
  while (!(next = packing.next()).done) parcels.push(structuredClone(next.value));
  expect(parcels).toHaveLength(2 + 2 + 13);
  expect(JSON.stringify(next.value).length).toBeLessThan(200);
  expect(isDeepStrictEqual(unpack(structuredClone(next.value), parcels), message)).toBe(true);
});

test.each([
  [255, 1],
  [256, 2],
  [65_536, 4],
  [-1, 4],
  [2 ** 31, 8],
  [0.5, 8],
  [NaN, 8],
])('numbers with a %d among them take %d bytes each, and arrive as they were', (number, bytes) => {
  const message = { weights: new Float64Array(250_001).fill(1).fill(number, 7, 8) };
  const parcels = [...pack(message)];
  expect(parcels[0].items.BYTES_PER_ELEMENT).toBe(bytes);
  expect(isDeepStrictEqual(unpack({ weights: null }, parcels), message)).toBe(true);
});
