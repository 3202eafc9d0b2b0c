import type { GraphData } from '../../formats/graphData';
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { findAttribute } from '../../problem/attributes';
import { type Groups, splitsByGroup } from '../../problem/objectives/splits';
import type { SplitGroup, SplitGroups } from './types';

/** In the alphabet's order, with each group's heaviest piece first. A vertex without a part splits nothing. */
export function splitGroupsOf(data: GraphData, column: Groups, assignment: Assignment): SplitGroups {
  const { name, groupOf } = column;
  const splits = splitsByGroup(column, assignment);
  const members = new Map<number, number[]>();
  groupOf.forEach((group, v) => splits[group] > 0 && !members.get(group)?.push(v) && members.set(group, [v]));
  const cells = findAttribute(data.attributes ?? [], name)?.values ?? [];
  const groups = Array.from(members.values(), (vertices): SplitGroup => {
    const pieces = new Map<number, { part: number; size: number; vertices: number }>();
    for (const v of vertices) {
      const piece = pieces.get(assignment[v]) ?? { part: assignment[v], size: 0, vertices: 0 };
      piece.size += data.graph.weights[v];
      piece.vertices++;
      pieces.set(piece.part, piece);
    }
    pieces.delete(UNASSIGNED);
    const heaviestFirst = [...pieces.values()].sort((a, b) => b.size - a.size || a.part - b.part);
    return { name: String(cells[vertices[0]]), vertices, pieces: heaviestFirst };
  });
  const { compare } = new Intl.Collator('en', { numeric: true });
  return { column: name, groups: groups.sort((a, b) => compare(a.name, b.name)) };
}
