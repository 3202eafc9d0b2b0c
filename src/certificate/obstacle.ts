import type { Flow } from './flows';
import type { Multipliers } from './multipliers';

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

/** The reason for a bound on an objective under the problem's rules. */
export type RuleCertificate =
  | CountedReason
  /** For `spread`: a bound on the heaviest part, less a bound on the lightest. */
  | { readonly kind: 'extremes'; readonly heaviest: CountedReason; readonly lightest: CountedReason }
  | { readonly kind: 'flows'; readonly flows: readonly Flow[] }
  | ({ readonly kind: 'multipliers' } & Multipliers)
  /** For `change`: what the parts of the initial plan have too much, or too little. */
  | { readonly kind: 'excess' }
  /** Groups are numbered in the order of their first vertices. */
  | { readonly kind: 'groups'; readonly stranded: readonly number[] }
  /** Only older results have `splits`: no partition has fewer, and the bound is on the cut of those that have as many. */
  | { readonly kind: 'exhaustive'; readonly splits?: number };
