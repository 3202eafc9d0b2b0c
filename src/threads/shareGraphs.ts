// A message copies its arrays, unless they lie in shared memory. A graph never changes, so all threads can read one copy.
type Cells = Int32Array | Float64Array;

const sharedCopies = new WeakMap<Cells, Cells>();

/** A task's input, with the arrays of every graph in it replaced by their one shared copy. The input stays as it is. */
export function shareGraphs(input: unknown, seen = new Map<object, object>()): unknown {
  if (!mayHoldGraph(input)) return input;
  const known = seen.get(input);
  if (known) return known;
  const copy = (Array.isArray(input) ? input.slice() : { ...input }) as Record<string, unknown>;
  seen.set(input, copy);
  const isGraph = 'offsets' in copy && 'neighbours' in copy && 'edgeWeights' in copy;
  for (const key of Object.keys(copy)) {
    const value = copy[key];
    const isCells = value instanceof Int32Array || value instanceof Float64Array;
    copy[key] = isGraph && isCells ? sharedCopy(value) : shareGraphs(value, seen);
  }
  return copy;
}

/** Lists of numbers can be long, and are not looked into. */
function mayHoldGraph(value: unknown): value is object {
  if (Array.isArray(value)) return typeof value[0] === 'object';
  return value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
}

function sharedCopy(cells: Cells): Cells {
  let copy = sharedCopies.get(cells);
  if (!copy) {
    const buffer = new SharedArrayBuffer(cells.byteLength);
    copy = cells instanceof Int32Array ? new Int32Array(buffer) : new Float64Array(buffer);
    copy.set(cells);
    sharedCopies.set(cells, copy);
  }
  return copy;
}
