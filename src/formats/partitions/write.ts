import { encodeUtf8 } from '../text/bytes';
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { LF, ZERO } from '../text/characters';
import { type Dialect, type GraphData, vertexName } from '../graphData';
import { quoteName } from '../text/names';
import { NO_PART } from './labels';
import type { Labelled } from './plan';

/** A graph and the dialect that it was written in, which decides the form of its partition files. */
export type DialectGraph = GraphData & { readonly dialect: Dialect };

/** One part a line for METIS, as `gpmetis` writes it; else `name part` lines, which survive edits. */
export function writePartition(data: Labelled<DialectGraph>, assignment: Assignment): Uint8Array {
  const { dialect, labels } = data;
  if (dialect === 'metis' && !labels && !assignment.includes(UNASSIGNED)) return numberLines(assignment);
  const words = labels?.map(quoteName);
  // A word alone on its line could be taken for a title.
  const isBare = dialect === 'metis' && (labels ?? []).every((label) => /^\d+$/.test(label));
  const lines = Array.from(assignment, (part, v) => {
    const label = part === UNASSIGNED ? NO_PART : (words?.[part] ?? part);
    return isBare ? `${label}\n` : `${quoteName(vertexName(data, v))} ${label}\n`;
  });
  return encodeUtf8(lines.join(''));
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
