// The global types of the portable files, as src/graph/portable.d.ts gives them to TypeScript.

// Typed arrays as bare addresses, which saves the standard ones' indirection. The compiler's `--use` gives them the
// standard names. A class like this must be final, so they cannot share a base.

/** Read as `i32`, so that arithmetic on an element does not wrap at 8 bits. */
@unmanaged @final export class Bytes {
  constructor(length: i32) { return changetype<Bytes>(allocateZeroed(<usize>length << 0)); }
  @inline get length(): i32 { return load<u32>(changetype<usize>(this) - 4) >> 0; }
  @inline @operator('[]') read(i: i32): i32 { return load<u8>(changetype<usize>(this) + (i << 0)); }
  @inline @operator('[]=') write(i: i32, value: i32): void { store<u8>(changetype<usize>(this) + (i << 0), value); }
  fill(value: i32): Bytes { return fill(this, value); }
}

@unmanaged @final export class IntList {
  constructor(length: i32) { return changetype<IntList>(allocateZeroed(<usize>length << 2)); }
  @inline get length(): i32 { return load<u32>(changetype<usize>(this) - 4) >> 2; }
  @inline @operator('[]') read(i: i32): i32 { return load<i32>(changetype<usize>(this) + (i << 2)); }
  @inline @operator('[]=') write(i: i32, value: i32): void { store<i32>(changetype<usize>(this) + (i << 2), value); }
  fill(value: i32): IntList { return fill(this, value); }
  subarray(start: i32, end: i32): IntList { return shorten(this, start, end << 2); }
  set(source: IntList): void { memory.copy(changetype<usize>(this), changetype<usize>(source), source.length << 2); }
}

@unmanaged @final export class Doubles {
  constructor(length: i32) { return changetype<Doubles>(allocateZeroed(<usize>length << 3)); }
  @inline get length(): i32 { return load<u32>(changetype<usize>(this) - 4) >> 3; }
  @inline @operator('[]') read(i: i32): f64 { return load<f64>(changetype<usize>(this) + (i << 3)); }
  @inline @operator('[]=') write(i: i32, value: f64): void { store<f64>(changetype<usize>(this) + (i << 3), value); }
  fill(value: f64): Doubles { return fill(this, value); }
  subarray(start: i32, end: i32): Doubles { return shorten(this, start, end << 3); }
}

function fill<List, Value>(list: List, value: Value): List {
  for (let i = 0, end = list.length; i < end; i++) list[i] = value;
  return list;
}

/** `subarray` works only from 0, and shortens the array itself. */
function shorten<List>(list: List, start: i32, bytes: i32): List {
  if (start != 0) unreachable();
  store<u32>(changetype<usize>(list) - 4, bytes);
  return list;
}

export type ReadonlyArray<T> = Array<T>;

/** instance.ts reads the fields in this order. */
@unmanaged export class PortableGraph {
  n: i32;
  offsets!: Int32Array;
  neighbours!: Int32Array;
  weights!: Float64Array;
  edgeWeights: Float64Array | null;
}
