// The work that each effort spends on bounds, in steps of about one vertex or edge visited.
import type { Assignment } from '../graph/partition';
import type { Effort } from '../problem/options';

export interface BoundEffort {
  /** For the relaxation of the objective that the user asked about, and for each that only breaks its ties. */
  readonly relaxation: number;
  readonly tieRelaxation: number;
  /** A small graph gets no more than this for each edge. */
  readonly relaxationForAnEdge: number;
  /** A certificate has about so many amounts of flow, or members of clusters, at most. */
  readonly amounts: number;
  readonly search: number;
  readonly searchForChange: number;
}

export const BOUND_EFFORTS: Record<Effort, BoundEffort> = {
  quick: {
    relaxation: 4e6,
    tieRelaxation: 0,
    relaxationForAnEdge: 5e3,
    amounts: 5e3,
    search: 2e6,
    searchForChange: 4e6,
  },
  normal: {
    relaxation: 1e8,
    tieRelaxation: 5e6,
    relaxationForAnEdge: 8e4,
    amounts: 4e4,
    search: 3e7,
    searchForChange: 2.5e8,
  },
  thorough: {
    relaxation: 1.5e9,
    tieRelaxation: 1e8,
    relaxationForAnEdge: 1e6,
    amounts: 3e5,
    search: 2e9,
    searchForChange: 2e9,
  },
};

export interface RelaxationLimits {
  /** A known plan, and its value. */
  readonly assignment: Assignment;
  readonly value: number;
  readonly steps: number;
  readonly amounts: number;
}
