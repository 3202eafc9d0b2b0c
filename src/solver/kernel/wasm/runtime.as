// AssemblyScript's runtime for the kernel: an arena. Blocks are freed only together, from some point on.

/** Each block has its size before it. The standard library reads it there, and a class's id before that. */
const HEADER: usize = 16;
/** Memory grows by half, but by at most 256 MB more than is needed. */
const MAX_SPARE_PAGES = 4096;

@lazy const BASE: usize = (__heap_base + 15) & ~15;
@lazy let top: usize = BASE;
/** Memory above this has never been used, so it is zero and takes no room. */
@lazy let used: usize = 0;

@global function __alloc(size: usize): usize {
  const block = top + HEADER;
  top = (block + size + 15) & ~15;
  const missingPages = <i32>(top >> 16) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(max(missingPages, min(memory.size() >> 1, MAX_SPARE_PAGES))) < 0) unreachable();
  store<u32>(block - 4, <u32>size);
  return block;
}

@global function allocateZeroed(size: usize): usize {
  const block = __alloc(size);
  if (block < used) memory.fill(block, 0, min(size, used - block));
  return block;
}

@global function __new(size: usize, id: u32): usize {
  const block = __alloc(size);
  store<u32>(block - 8, id);
  return block;
}

@global function __renew(old: usize, size: usize): usize {
  const block = __new(size, load<u32>(old - 8));
  memory.copy(block, old, min(size, <usize>load<u32>(old - 4)));
  return block;
}

@global function __free(block: usize): void {}
@global function __link(parent: usize, child: usize, expectMultiple: bool): void {}
@global function __visit(block: usize, cookie: u32): void {}

@global function arenaTop(): usize {
  return top;
}

/** Frees all that was allocated since `arenaTop` gave `point`, or everything if that is 0. */
@global function freeFrom(point: usize): void {
  used = max(used, top);
  top = max(point, BASE);
}
