// Bytes and text in any JavaScript host. Node's own routines are faster, so they are used where they exist.

interface NativeBytes {
  toString(encoding: 'utf8' | 'latin1', start: number, end: number): string;
  indexOf(sought: string, from: number): number;
}

/** What Node offers without an import, which a bundler for the browser would refuse. */
interface NodeGlobals {
  readonly Buffer?: (new (...args: never[]) => object) & {
    from(source: string | ArrayBufferLike, offset?: number, length?: number): Uint8Array;
  };
  readonly process?: { getBuiltinModule?(name: 'node:buffer'): { isUtf8(bytes: Uint8Array): boolean } };
}

const { Buffer: NodeBuffer, process: nodeProcess } = globalThis as unknown as NodeGlobals;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Few enough to be the arguments of one call. */
const LATIN1_STEP = 2 ** 13;
/** A whole file may be longer than the longest string. */
const VALIDATION_STEP = 2 ** 20;

function asNative(bytes: Uint8Array): NativeBytes | null {
  return NodeBuffer && bytes instanceof NodeBuffer ? (bytes as unknown as NativeBytes) : null;
}

/** A view of the same memory that the host searches and decodes fastest. */
export function fastView(bytes: Uint8Array): Uint8Array {
  return NodeBuffer ? NodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength) : bytes;
}

export function encodeUtf8(text: string): Uint8Array {
  return NodeBuffer ? NodeBuffer.from(text) : encoder.encode(text);
}

/** Keeps a byte-order mark, and gives U+FFFD for what is not UTF-8. */
export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return asNative(bytes)?.toString('utf8', start, end) ?? decoder.decode(between(bytes, start, end));
}

/** One character for each byte. TextDecoder's "latin1" is Windows-1252, which differs. */
export function decodeLatin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  const native = asNative(bytes);
  if (native) return native.toString('latin1', start, end);
  const wanted = between(bytes, start, end);
  let text = '';
  for (let at = 0; at < wanted.length; at += LATIN1_STEP)
    text += String.fromCharCode(...wanted.subarray(at, at + LATIN1_STEP));
  return text;
}

export function isUtf8(bytes: Uint8Array): boolean {
  const native = nodeProcess?.getBuiltinModule?.('node:buffer');
  if (native) return native.isUtf8(bytes);
  const strict = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += VALIDATION_STEP)
      strict.decode(bytes.subarray(at, at + VALIDATION_STEP), { stream: at + VALIDATION_STEP < bytes.length });
    return true;
  } catch {
    return false;
  }
}

/** The offset of `text`, which must not be empty, or -1. */
export function indexOfText(bytes: Uint8Array, text: string, from = 0): number {
  const native = asNative(bytes);
  if (native) return native.indexOf(text, from);
  const sought = encoder.encode(text);
  for (let at = bytes.indexOf(sought[0], from); at >= 0; at = bytes.indexOf(sought[0], at + 1)) {
    if (hasBytesAt(bytes, at, sought)) return at;
  }
  return -1;
}

export function hasBytesAt(bytes: Uint8Array, at: number, sought: Uint8Array): boolean {
  for (let i = 0; i < sought.length; i++) if (bytes[at + i] !== sought[i]) return false;
  return true;
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return fastView(joined);
}

/** `subarray` would count a negative offset from the end. */
function between(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return bytes.subarray(Math.max(0, start), Math.max(0, end));
}
