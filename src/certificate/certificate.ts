/** The reason why no partition has a size below a lower bound. Vertices count from 0. */
export type Certificate = (
  | { readonly kind: 'average' }
  | { readonly kind: 'heaviest' }
  | { readonly kind: 'separator'; readonly vertices: readonly number[] }
  | { readonly kind: 'block-tree' }
  | { readonly kind: 'exhaustive' }
) & {
  /** Every weight is a multiple of this, and so is every size: the bound is rounded up to one. */
  readonly divisor?: number;
};

export interface Bound {
  readonly lowerBound: number;
  readonly certificate: Certificate;
}

/** What to mark in the text and draw in the picture to show why a bound holds. */
export interface Evidence {
  /** The vertices that force the bound: the heavy ones, the separator, or the bottlenecks of the block tree. */
  readonly vertices: readonly number[];
  /** The piece that each vertex is left in once `vertices` are removed (-1 for those); null if pieces play no role. */
  readonly pieceOf: Int32Array | null;
  readonly pieceSizes: readonly number[];
}
