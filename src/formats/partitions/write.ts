import { encodeUtf8 } from '../text/bytes';
import type { Assignment } from '../../graph/partition';
import { LF, ZERO } from '../text/characters';
import { type Dialect, type GraphData, vertexName } from '../graphData';
import { quoteName } from '../text/names';

/** A graph and the dialect that it was written in, which decides the form of its partition files. */
export type DialectGraph = GraphData & { readonly dialect: Dialect };

/** One part number a line for METIS, as `gpmetis` writes it; else `name part` lines, which survive edits. */
export function writePartition(data: DialectGraph, assignment: Assignment): Uint8Array {
  if (data.dialect === 'metis') return numberLines(assignment);
  return encodeUtf8(Array.from(assignment, (part, v) => `${quoteName(vertexName(data, v))} ${part}\n`).join(''));
}

/** Straight into bytes: a million strings would take longer than the solver does. */
function numberLines(assignment: Assignment): Uint8Array {
  const bytes = new Uint8Array(assignment.length * (String(assignment.length).length + 1));
  let at = bytes.length;
  for (let v = assignment.length - 1; v >= 0; v--) {
    bytes[--at] = LF;
    let rest = assignment[v];
    do {
      bytes[--at] = ZERO + (rest % 10);
      rest = (rest / 10) | 0;
    } while (rest > 0);
  }
  return bytes.subarray(at);
}
