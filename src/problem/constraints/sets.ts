// `@together` and `@apart`.
import type { Assignment } from '../../graph/partition';
import { trackingOfSets } from '../tracking/vertexSets';

export type VertexSet = readonly number[];

export interface BrokenSet {
  readonly kind: 'not-together' | 'not-apart';
  readonly vertices: readonly [number, number];
}

export function findParted(sets: readonly VertexSet[], assignment: Assignment): BrokenSet[] {
  return sets.flatMap((vertices): BrokenSet[] => {
    const stray = vertices.find((v) => assignment[v] !== assignment[vertices[0]]);
    return stray === undefined ? [] : [{ kind: 'not-together', vertices: [vertices[0], stray] }];
  });
}

export function findJoined(sets: readonly VertexSet[], assignment: Assignment): BrokenSet[] {
  return sets.flatMap((vertices) => {
    const holder = new Map<number, number>();
    return vertices.flatMap((v): BrokenSet[] => {
      const other = holder.get(assignment[v]);
      if (other !== undefined) return [{ kind: 'not-apart', vertices: [other, v] }];
      if (assignment[v] >= 0) holder.set(assignment[v], v);
      return [];
    });
  });
}

/** The parts too many that the sets touch. */
export const togetherTracking = trackingOfSets({ cost: (touched) => touched - 1 });

/** The parts too few. */
export const apartTracking = trackingOfSets({ cost: (touched, size) => size - touched });
