// The ways in which k connected parts can break a problem's rules. Pins are checked with the partition itself.
import type { Assignment } from '../graph/partition';
import { limitsOf } from './limits';
import { type Problem, withParts } from './problem';

export type Breach =
  | {
      readonly kind: 'outside-limits';
      readonly part: number;
      /** An index into `Problem.balances`; null for the size. */
      readonly balance: number | null;
      readonly amount: number;
      readonly least: number;
      readonly most: number;
    }
  | { readonly kind: 'not-together' | 'not-apart'; readonly vertices: readonly [number, number] }
  | { readonly kind: 'broken-lock'; readonly part: number; readonly vertex: number };

/** Every vertex must have a part below k, which under `autoParts` need not be the problem's. */
export function findBreaches(problem: Problem, k: number, assignment: Assignment): Breach[] {
  const breaches: Breach[] = [];
  for (const { balance, weights, least, most } of limitsOf(withParts(problem, k))) {
    sumByPart(weights, k, assignment).forEach((amount, part) => {
      if (amount < least[part] || amount > most[part])
        breaches.push({ kind: 'outside-limits', part, balance, amount, least: least[part], most: most[part] });
    });
  }
  for (const vertices of problem.together) {
    const stray = vertices.find((v) => assignment[v] !== assignment[vertices[0]]);
    if (stray !== undefined) breaches.push({ kind: 'not-together', vertices: [vertices[0], stray] });
  }
  for (const vertices of problem.apart) {
    const holder = new Map<number, number>();
    for (const v of vertices) {
      const other = holder.get(assignment[v]);
      if (other === undefined) holder.set(assignment[v], v);
      else breaches.push({ kind: 'not-apart', vertices: [other, v] });
    }
  }
  const pinned = new Set(problem.locked.length > 0 ? problem.pins.map(({ vertex }) => vertex) : []);
  for (const part of problem.locked) {
    const vertex = assignment.findIndex((own, v) => own === part && !pinned.has(v));
    if (vertex >= 0) breaches.push({ kind: 'broken-lock', part, vertex });
  }
  return breaches;
}

export function sumByPart(weights: Float64Array, k: number, assignment: Assignment): Float64Array {
  const sums = new Float64Array(k);
  for (let v = 0; v < weights.length; v++) sums[assignment[v]] += weights[v];
  return sums;
}
