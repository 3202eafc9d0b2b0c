// Earlier releases kept one plan for each open graph in the workspace state. It is read, and left as it is.
import { inflateSync } from 'node:zlib';
import type * as vscode from 'vscode';
import type { Remembered } from '../../protocol/sync';

interface Stored extends Pick<Remembered, 'k' | 'isSaved'> {
  /** The assignment in base 64: 32-bit integers, or if `isPacked`, the narrowest that hold k, deflated. */
  readonly parts: string;
  readonly isPacked?: boolean;
  readonly colours?: readonly number[];
}

const KEY = 'previewedPartitions';

/** Null if there is none, or if it is damaged. */
export function rememberedPlan(state: Pick<vscode.Memento, 'get'>, uri: string): Remembered | null {
  try {
    const stored = state.get<[string, Stored][]>(KEY, []).find(([file]) => file === uri)?.[1];
    return stored ? unpack(stored) : null;
  } catch {
    return null;
  }
}

function unpack({ k, isSaved, parts, isPacked, colours }: Stored): Remembered {
  const stored = Buffer.from(parts, 'base64');
  const bytes = Uint8Array.from(isPacked ? inflateSync(stored) : stored);
  const assignment = new Int32Array(isPacked && k <= 2 ** 8 ? bytes : bytes.buffer);
  return { k, isSaved, assignment, colours: colours && Uint8Array.from(colours) };
}
