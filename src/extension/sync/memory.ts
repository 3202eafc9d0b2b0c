import { deflateSync, inflateSync } from 'node:zlib';
import type * as vscode from 'vscode';
import type { Remembered } from '../../protocol/sync';

/** Stored, so later versions must still read it. */
interface Stored extends Pick<Remembered, 'k' | 'isSaved' | 'fingerprint'> {
  /** The assignment in base 64: 32-bit integers, or if `isPacked`, the narrowest that hold k, deflated. */
  readonly parts: string;
  readonly isPacked?: boolean;
  readonly colours?: readonly number[];
}

const KEY = 'previewedPartitions';
/** The editor writes this state out whole on every change. */
const MOST_CHARACTERS = 2_000_000;
const MOST_FILES = 16;
/** Packing waits this long, so that it holds no picture up. */
const STORE_AFTER_MS = 200;

/** The plans of the open graphs, kept so that a reloaded window shows the same parts in the same colours. */
export class Memory {
  /** What is yet to be stored. Null forgets the file. */
  private readonly fresh = new Map<string, Remembered | null>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly state: vscode.Memento) {}

  recall(uri: string): Remembered | null {
    if (this.fresh.has(uri)) return this.fresh.get(uri) ?? null;
    const stored = this.entries().find(([file]) => file === uri)?.[1];
    return stored ? unpack(stored) : null;
  }

  files(): string[] {
    return [...new Set([...this.entries().map(([file]) => file), ...this.fresh.keys()])];
  }

  /** Null forgets the file. */
  keep(uri: string, plan: Remembered | null): void {
    this.fresh.set(uri, plan);
    this.timer ??= setTimeout(() => this.store(), STORE_AFTER_MS).unref();
  }

  private store(): void {
    const entries = this.entries().filter(([file]) => !this.fresh.has(file));
    for (const [uri, plan] of this.fresh) if (plan) entries.push([uri, pack(plan)]);
    this.fresh.clear();
    this.timer = undefined;
    let room = MOST_CHARACTERS;
    const newestFirst = entries
      .reverse()
      .filter(([, { parts }]) => parts.length <= room && (room -= parts.length) >= 0);
    void this.state.update(KEY, newestFirst.slice(0, MOST_FILES).reverse());
  }

  private entries(): [string, Stored][] {
    return this.state.get(KEY, []);
  }
}

function pack({ assignment, colours, ...facts }: Remembered): Stored {
  const narrowed = facts.k <= 2 ** 8 ? new Uint8Array(assignment) : assignment;
  const parts = deflateSync(narrowed, { level: 1 }).toString('base64');
  return { ...facts, parts, isPacked: true, colours: colours && [...colours] };
}

function unpack({ parts, isPacked, colours, ...facts }: Stored): Remembered {
  const stored = Buffer.from(parts, 'base64');
  const bytes = Uint8Array.from(isPacked ? inflateSync(stored) : stored);
  const assignment = new Int32Array(isPacked && facts.k <= 2 ** 8 ? bytes : bytes.buffer);
  return { ...facts, assignment, colours: colours && Uint8Array.from(colours) };
}
