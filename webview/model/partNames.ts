import type { GraphData } from '../../src/formats/graphData';

type Named = Pick<GraphData, 'rules'>;

/** The name that the user gave a part, if any. */
export function givenName({ rules }: Named, part: number): string | undefined {
  return rules.part?.findLast((named) => named.part === part)?.name;
}

/** "North", or "Part 0". */
export function partTitle(graph: Named, part: number): string {
  return givenName(graph, part) ?? `Part ${part}`;
}

/** "North", or "part 0". */
export function partInSentence(graph: Named, part: number): string {
  return givenName(graph, part) ?? `part ${part}`;
}
