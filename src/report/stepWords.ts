import type { GraphData } from '../formats/graphData';
import { counted, listVertices } from '../formats/text/wording';
import type { TraceStep } from '../solver/paper/trace';

type Named = Pick<GraphData, 'names'>;

const MOST_MOVES_TOLD = 4;

/** Why a step of a trace applied, then its centres and the vertices that it moved, by name. */
export function describeStep(data: Named, step: TraceStep): string {
  return [step.reason, ...describeCentres(data, step), ...describeMoves(data, step)].join(' ');
}

function describeCentres(data: Named, { centres, rule }: TraceStep): string[] {
  if (centres.length === 0) return [];
  const role = rule === 'single' ? 'That is' : centres.length === 1 ? 'The centre is' : 'The centres are';
  return [`${role} ${listVertices(data, centres)}.`];
}

function describeMoves(data: Named, { moves }: TraceStep): string[] {
  const arrivals = new Map<number, number[]>();
  for (const [vertex, , to] of moves) if (!arrivals.get(to)?.push(vertex)) arrivals.set(to, [vertex]);
  const told = [...arrivals].sort(([p], [q]) => p - q).slice(0, MOST_MOVES_TOLD);
  const sentences = told.map(([to, vertices]) => `Part ${to} takes ${listVertices(data, vertices)}.`);
  const untold = arrivals.size - told.length;
  return untold === 0 ? sentences : [...sentences, `Vertices also go to ${counted(untold, 'more part')}.`];
}
