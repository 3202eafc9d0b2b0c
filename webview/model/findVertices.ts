import type { GraphData } from '../../src/formats/graphData';
import { fold } from '../../src/language/features/placeNames';
import type { Attribute, Cell } from '../../src/problem/attributes';

const foldedNames = new WeakMap<readonly Cell[], string[]>();

/** The vertices whose name holds the query: the exact name first, then those that start with it. */
export function findByName(
  { graph, names }: Pick<GraphData, 'graph' | 'names'>,
  query: string,
  placeNames: Attribute | null = null,
): number[] {
  const typed = query.trim();
  if (typed === '') return [];
  const isNumber = /^\d+$/.test(typed) && Number(typed) >= 1 && Number(typed) <= graph.n;
  const own = names ? matches(names, typed) : [isNumber ? [Number(typed) - 1] : []];
  const places = placeNames?.values.length === graph.n ? matches(placeNames.values, typed) : [];
  return [...new Set([0, 1, 2, 3].flatMap((rank) => [own.at(rank) ?? [], places.at(rank) ?? []].flat()))];
}

/** By rank. */
function matches(names: readonly Cell[], typed: string): number[][] {
  const folded = foldedNames.get(names) ?? names.map((name) => fold(String(name ?? '')));
  foldedNames.set(names, folded);
  const wanted = fold(typed);
  const ranks: number[][] = [[], [], [], []];
  folded.forEach((name, v) => {
    const at = name.indexOf(wanted);
    if (at >= 0) ranks[names[v] === typed ? 0 : name === wanted ? 1 : at === 0 ? 2 : 3].push(v);
  });
  return ranks;
}
