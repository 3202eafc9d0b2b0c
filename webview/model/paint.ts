// A stroke on its way to the text. The page shows it over the last plan until the plan for the new pins arrives.
import type { GraphEdit } from '../../src/language/edits/graphEdit';
import { UNASSIGNED, type Assignment, type Pin } from '../../src/graph/partition';
import type { State, Stroke } from './state';

/** The part that each pinned vertex will have once the strokes are in the text. */
export function pinsAfter(pins: readonly Pin[], strokes: readonly Stroke[]): Map<number, number> {
  const parts = new Map(pins.map(({ vertex, part }) => [vertex, part]));
  for (const { vertices, part } of strokes) {
    for (const v of vertices) {
      if (part === UNASSIGNED) parts.delete(v);
      else parts.set(v, part);
    }
  }
  return parts;
}

export function paintOver(plan: Assignment, pins: ReadonlyMap<number, number>, k: number): Assignment {
  const assignment = plan.slice();
  for (const [v, part] of pins) assignment[v] = part;
  return assignment.map((part) => (part < k ? part : UNASSIGNED));
}

/** What a stroke changes in the text; null if nothing. */
export function strokeEdit({ vertices, part }: Stroke, pins: ReadonlyMap<number, number>): GraphEdit | null {
  const changed = vertices.filter((v) => (pins.get(v) ?? UNASSIGNED) !== part).sort((u, v) => u - v);
  if (changed.length === 0) return null;
  if (part === UNASSIGNED) return { kind: 'unpin', vertices: changed };
  return { kind: 'pin', pins: changed.map((vertex) => ({ vertex, part })) };
}

/** The paint once the host has said whether a stroke reached the text. */
export function afterAnswer({ graph, strokes }: State, answered: Stroke, applied: boolean): Stroke[] {
  // The new text may have come back before the answer.
  const isDue = applied && strokeEdit(answered, pinsAfter(graph?.pins ?? [], [])) !== null;
  return strokes.flatMap((stroke): Stroke[] => {
    if (stroke !== answered) return [stroke];
    return isDue ? [{ ...stroke, phase: 'written' }] : [];
  });
}
