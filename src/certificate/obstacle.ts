/** An argument from one vertex weight: `balance` is an index into the problem's `balances`, or null for the size. */
export type WeightObstacle = { readonly balance: number | null } & (
  | { readonly kind: 'heavy-vertex'; readonly vertex: number }
  | { readonly kind: 'average' | 'components' | 'heaviest' | 'pins' | 'block-tree' }
  /** `set` is an index into `together`. */
  | { readonly kind: 'together'; readonly set: number }
  | { readonly kind: 'separator'; readonly vertices: readonly number[] }
);

/** `condition` is an index into the problem's conditions. */
export interface RequirementObstacle {
  readonly kind: 'requirement';
  readonly condition: number;
}

/** An obstacle that a count confirms, with no search. */
export type CountedObstacle =
  | WeightObstacle
  | RequirementObstacle
  /** `set` is an index into `apart`. It has more vertices than there are parts. */
  | { readonly kind: 'apart'; readonly set: number }
  /** The rules put these two vertices in one part, and in different parts. */
  | { readonly kind: 'clash'; readonly vertices: readonly [number, number] };

/** A reason, which can be checked, why no partition keeps a problem's rules. Plain JSON. Vertices count from 0. */
export type Obstacle = CountedObstacle | { readonly kind: 'exhaustive' };

/** What stands in the way of every better value. `trivial` is a bound that holds under any rules. */
export type CountedReason = CountedObstacle | { readonly kind: 'trivial' };
