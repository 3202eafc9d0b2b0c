import type { GraphData } from '../../src/formats/graphData';

/** Case, accents and the Unicode normal form make no difference to a search. */
function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

const foldedNames = new WeakMap<readonly string[], string[]>();

/** The vertices whose name holds the query: the exact name first, then those that start with it. */
export function findByName({ graph, names }: Pick<GraphData, 'graph' | 'names'>, query: string): number[] {
  const typed = query.trim();
  if (typed === '') return [];
  if (!names) return /^\d+$/.test(typed) && Number(typed) >= 1 && Number(typed) <= graph.n ? [Number(typed) - 1] : [];

  const folded = foldedNames.get(names) ?? names.map(fold);
  foldedNames.set(names, folded);
  const wanted = fold(typed);
  const ranks: number[][] = [[], [], [], []];
  folded.forEach((name, v) => {
    const at = name.indexOf(wanted);
    if (at >= 0) ranks[names[v] === typed ? 0 : name === wanted ? 1 : at === 0 ? 2 : 3].push(v);
  });
  return ranks.flat();
}
