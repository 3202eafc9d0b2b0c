/** A reason, which can be checked, why no partition keeps a problem's rules. Plain JSON. Vertices count from 0. */
export type Obstacle =
  /** `balance` is an index into `Problem.balances`, or null for the size. */
  | { readonly kind: 'heavy-vertex'; readonly vertex: number; readonly balance: number | null }
  | { readonly kind: 'exhaustive' };
