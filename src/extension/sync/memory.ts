import type * as vscode from 'vscode';
import type { Remembered } from '../../protocol/sync';

/** Stored, so later versions must still read it. */
interface Stored {
  readonly k: number;
  /** The assignment's 32-bit integers, in base 64. */
  readonly parts: string;
}

const KEY = 'previewedPartitions';
/** The editor writes this state out whole on every change. */
const MOST_VERTICES = 20_000;
const MOST_FILES = 8;

/** The partitions of the open previews, kept so that a reloaded window shows the same parts in the same colours. */
export class Memory {
  constructor(private readonly state: vscode.Memento) {}

  recall(uri: string): Remembered | null {
    const stored = this.entries().find(([file]) => file === uri)?.[1];
    if (!stored) return null;
    return { k: stored.k, assignment: new Int32Array(Uint8Array.from(Buffer.from(stored.parts, 'base64')).buffer) };
  }

  /** Null forgets the file. */
  keep(uri: string, partition: Remembered | null): void {
    const entries = this.entries().filter(([file]) => file !== uri);
    if (partition && partition.assignment.length <= MOST_VERTICES) {
      entries.push([
        uri,
        { k: partition.k, parts: Buffer.from(partition.assignment.slice().buffer).toString('base64') },
      ]);
    }
    void this.state.update(KEY, entries.slice(-MOST_FILES));
  }

  private entries(): [string, Stored][] {
    return this.state.get(KEY, []);
  }
}
