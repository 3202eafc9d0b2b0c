import { createHash } from 'node:crypto';

/** A smaller file is read again in a moment. */
const LEAST_BYTES = 2 ** 22;
const KEPT_MS = 5 * 60_000;

/** Keeps what the last large file gave for a few minutes, so that a graph which is closed and opened again need not wait. */
export class LastReading<Reading> {
  private last: { readonly digest: string; readonly reading: Reading } | null = null;
  private timer: NodeJS.Timeout | undefined;

  get(bytes: Uint8Array, read: () => Reading): Reading {
    if (bytes.length < LEAST_BYTES) return read();
    const digest = createHash('sha1').update(bytes).digest('hex');
    if (this.last?.digest !== digest) this.last = { digest, reading: read() };
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.last = null), KEPT_MS).unref();
    return this.last.reading;
  }
}
