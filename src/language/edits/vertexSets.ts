import type { RuleChanges, Rules, Vertex } from '../../problem/options';

type VertexSet = readonly Vertex[];

/** The rules with one more `@together` or `@apart`. The newest word on any two vertices counts. */
export function keeping(rules: Rules, rule: 'together' | 'apart', vertices: VertexSet): RuleChanges {
  const chosen = new Set(vertices);
  const opposite = rule === 'together' ? 'apart' : 'together';
  const isContradicted = (set: VertexSet): boolean => set.filter((v) => chosen.has(v)).length > 1;

  /** Each chosen vertex stays apart from the others of the set, but only one of them can stay together with those. */
  function remainsOf(set: VertexSet): VertexSet[] {
    const shared = set.filter((v) => chosen.has(v));
    return (opposite === 'apart' ? shared : shared.slice(0, 1))
      .map((kept) => set.filter((v) => v === kept || !chosen.has(v)))
      .filter(({ length }) => length > 1);
  }

  const [own, others] = [rules[rule] ?? [], rules[opposite] ?? []];
  return {
    [rule]: [...own.filter((set) => !set.every((v) => chosen.has(v))), [...chosen]],
    ...(others.some(isContradicted) && {
      [opposite]: others.flatMap((set) => (isContradicted(set) ? remainsOf(set) : [set])),
    }),
  };
}
