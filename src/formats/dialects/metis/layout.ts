/** What a vertex line holds, as the header's `fmt` and `ncon` say. */
export interface MetisLayout {
  readonly hasSizes: boolean;
  /** 0 if vertices have no weights. */
  readonly weightCount: number;
  readonly hasEdgeWeights: boolean;
}

export const PLAIN: MetisLayout = { hasSizes: false, weightCount: 0, hasEdgeWeights: false };

/** Null unless `fmt` has only the digits 0 and 1, and allows for `ncon`. */
export function layoutOfFmt(fmt: number, ncon = 0): MetisLayout | null {
  if (!/^[01]{1,3}$/.test(String(fmt)) || !(ncon >= 0)) return null;
  const hasWeights = fmt % 100 >= 10;
  if (ncon > 0 && !hasWeights) return null;
  return { hasSizes: fmt >= 100, weightCount: hasWeights ? Math.max(1, ncon) : 0, hasEdgeWeights: fmt % 10 === 1 };
}

/** What follows `n m` in a header, with its leading space. */
export function fmtText({ hasSizes, weightCount, hasEdgeWeights }: MetisLayout): string {
  const fmt = [hasSizes, weightCount > 0, hasEdgeWeights].map(Number).join('');
  return fmt === '000' ? '' : weightCount > 1 ? ` ${fmt} ${weightCount}` : ` ${fmt}`;
}

/** How many words come before the first neighbour. */
export function leadingWords({ hasSizes, weightCount }: MetisLayout): number {
  return Number(hasSizes) + weightCount;
}

export function holdsOnlyNeighbours(layout: MetisLayout): boolean {
  return leadingWords(layout) === 0 && !layout.hasEdgeWeights;
}

export function wordsPerEdge({ hasEdgeWeights }: MetisLayout): number {
  return hasEdgeWeights ? 2 : 1;
}
