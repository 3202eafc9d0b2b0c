// The types of the portable files, which AssemblyScript compiles as they stand (docs/development.md). They are global
// because it has no `import type`. src/solver/kernel/wasm/prelude.as declares them for it.

type i32 = number;
type f64 = number;
type PortableGraph = import('./graph').Graph;

/** An `Int32Array` in WebAssembly. */
interface IntList {
  readonly length: i32;
  [index: i32]: i32;
}
