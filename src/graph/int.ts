/** A number that is always a 32-bit integer. In code that is also compiled to WebAssembly, any other is a double. */
export type Int = number;
