// The DIMACS challenges' formats: `p edge` with `e` lines, and `p sp`, `p max` or `p min` with `a` lines.
import { mentioned } from '../text/wording';
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';
import { countsIn, wordsOf } from '../text/lines';

/** These list arcs, and their `n` lines mark sources or supplies. In the others an `n` line gives a weight. */
const ARC_PROBLEM = /^(sp|max|min|asn)$/i;

export function readDimacs(lines: Iterable<string>, draft: Draft): void {
  let header: { readonly problem: string; readonly edges: number; readonly at: number } | undefined;
  const weights = new Map<number, string>();
  draft.directedness = 'either';
  draft.repeats = 'same';
  for (const line of lines) {
    const words = wordsOf(line);
    const kind = words[0].toLowerCase();
    if (/^[c%#]/.test(kind)) continue;
    const noteSurplus = (used: number): void => {
      if (!/^[\d.,+-]/.test(words.at(used) ?? '')) return;
      draft.note('extra-columns', 'warning', `Only the first ${used} words of ${mentioned(line.trim())} were read.`);
    };
    if (!header) {
      const counts = kind === 'p' ? countsIn(words.slice(2), 2) : null;
      if (!counts)
        throw new ImportError('bad-syntax', `Expected a line such as "p edge 10 15", but found ${mentioned(line)}.`);
      draft.numberVertices(counts[0], counts[1] / (ARC_PROBLEM.test(words[1]) ? 2 : 1));
      header = { problem: words[1], edges: counts[1], at: draft.at };
    } else if (kind === 'e') {
      draft.edge(draft.numbered(words.at(1)), draft.numbered(words.at(2)), words.at(3));
      noteSurplus(4);
    } else if (kind === 'a') {
      draft.edge(draft.numbered(words.at(1)), draft.numbered(words.at(2)));
      draft.directedness = 'directed';
      if (words.length > 3)
        draft.note(
          'dropped-values',
          'information',
          "The arcs' lengths or capacities were dropped. Every edge weighs 1.",
        );
    } else if (kind === 'n') {
      if (ARC_PROBLEM.test(header.problem)) continue;
      weights.set(draft.numbered(words.at(1)), words.at(2) ?? '');
      noteSurplus(3);
    } else if (kind === 'v') {
      draft.set(draft.numbered(words.at(1)), 'pos', words.slice(2).join(','));
    } else if (/^\d+$/.test(kind)) {
      // The PACE challenges' .gr files leave the letter out.
      draft.edge(draft.numbered(words[0]), draft.numbered(words.at(1)));
      noteSurplus(2);
    } else if (kind !== 'd' && kind !== 'x') {
      throw new ImportError(
        'bad-syntax',
        `Expected a line that starts with e, a, n, v or c, but found ${mentioned(line)}.`,
      );
    }
  }
  if (!header)
    throw new ImportError('not-a-graph', 'This is not a DIMACS graph: it has no line such as "p edge 10 15".', 0);
  if (weights.size > 0) for (let v = 0; v < draft.n; v++) draft.set(v, 'weight', weights.get(v) ?? 1);
  draft.compareEdgeCount(header.edges, header.at);
}
