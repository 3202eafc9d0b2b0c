// Rules that put two vertices in one part, and in different parts.
import { findTies } from '../exact/carving/searchGraph';
import type { Problem } from '../problem/problem';

/** What keeps two vertices in different parts. */
export type Division = 'apart' | 'pins' | 'lock';

/** Why two vertices that must share a part cannot; null if they need not, or can. */
export function divisionOf(problem: Problem, u: number, v: number): Division | null {
  const ties = findTies(problem);
  if (ties[u] !== ties[v]) return null;
  if (u !== v && problem.constraints.apart.some((set) => set.includes(u) && set.includes(v))) return 'apart';
  const [ofU, ofV] = [u, v].map((own) =>
    problem.constraints.pins.filter(({ vertex }) => vertex === own).map(({ part }) => part),
  );
  if (ofU.some((part) => ofV.some((other) => other !== part))) return 'pins';
  return ofV.length === 0 && ofU.some((part) => problem.constraints.locked.includes(part)) ? 'lock' : null;
}

export function findClash(problem: Problem): [number, number] | null {
  const { pins, together, apart, locked } = problem.constraints;
  if (pins.length + together.length === 0) return null;
  const ties = findTies(problem);
  for (const set of apart) {
    const holders = new Map<number, number>();
    for (const v of set) {
      const holder = holders.get(ties[v]);
      if (holder !== undefined) return [holder, v];
      holders.set(ties[v], v);
    }
  }
  const pinOfTie = new Map(pins.map((pin) => [ties[pin.vertex], pin]));
  for (const { vertex, part } of pins) {
    const pin = pinOfTie.get(ties[vertex]);
    if (pin && pin.part !== part) return [vertex, pin.vertex];
  }
  const pinned = new Set(pins.map(({ vertex }) => vertex));
  for (const v of together.flat()) {
    const pin = pinOfTie.get(ties[v]);
    if (pin && !pinned.has(v) && locked.includes(pin.part)) return [pin.vertex, v];
  }
  return null;
}
