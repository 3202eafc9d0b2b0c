// Pins and locks. A broken pin is a fault of the partition itself, like a part in pieces: `checkPartition` finds it.
import type { Assignment, Pin } from '../../graph/partition';

export interface PinConstraints {
  /** The stated ones, then those of the centres. */
  readonly pins: readonly Pin[];
  /** Parts that hold their pinned vertices and no others. */
  readonly locked: readonly number[];
}

export interface BrokenLock {
  readonly kind: 'broken-lock';
  readonly part: number;
  readonly vertex: number;
}

export function findBrokenLocks({ pins, locked }: PinConstraints, assignment: Assignment): BrokenLock[] {
  const pinned = new Set(locked.length > 0 ? pins.map(({ vertex }) => vertex) : []);
  return locked.flatMap((part): BrokenLock[] => {
    const vertex = assignment.findIndex((own, v) => own === part && !pinned.has(v));
    return vertex < 0 ? [] : [{ kind: 'broken-lock', part, vertex }];
  });
}
