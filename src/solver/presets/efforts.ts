import { type Graph } from '../../graph/graph';
import type { Effort } from '../../problem/options';

/** Budgets, in steps. A search that meets its bound leaves most of them unspent. */
export interface Preset {
  /** For annealing, which any problem may need. */
  readonly steps: number;
  /** A small graph gets only this times the square of its vertex count, by when it has long settled. */
  readonly stepsPerVertexPair: number;
  /** A large graph gets this much more for each edge end, since one V-cycle must fit. */
  readonly stepsPerEdgeEnd: number;
  /** Where the cut only breaks ties, a phase ends after this many steps without a gain, for each part and root of the edge ends. */
  readonly patience: number;
  /** For lowering the heaviest part by the kernel's phases. */
  readonly sizeSteps: number;
  /** For packing many small parts, on top of that: so much for each part, up to a ceiling that bounds the wait. */
  readonly packingStepsPerPart: number;
  readonly maxPackingSteps: number;
  /** For annealing the spanning trees of a small, sparse graph, where a gap is left. */
  readonly treeSteps: number;
  /** For carving parts of exactly the right weight, where the size ends just above its bound. */
  readonly carvingSteps: number;
  /** For lowering the cut of such parts. */
  readonly recarvingSteps: number;
  /** For lowering the cut by the kernel's V-cycles. */
  readonly cutSteps: number;
  /** The same for a large graph, where one more restart doubles the wait for about a hundredth of the cut. */
  readonly largeCutSteps: number;
  /**
   * Sizes within this share of the lower bound count as equal, unless one meets it. With real weights, each further
   * halving of so small a gap makes the parts more like snakes, and only a proof is worth that.
   */
  readonly negligibleGap: number;
  /** For routing crowded pins. Without a routing there is no result at all, so even `quick` gets a fair try. */
  readonly routingSteps: number;
  /** For the separator bound. Small, since a separator that helps is mostly found early. */
  readonly separatorSteps: number;
  /** For the exact search, in its own steps. It settles only small graphs, so more would mostly be wasted. */
  readonly exactSteps: number;
}

export const PRESETS: Record<Effort, Preset> = {
  // A first partition and a short descent, for when many graphs wait.
  quick: {
    steps: 1e7,
    stepsPerVertexPair: 3e3,
    stepsPerEdgeEnd: 10,
    patience: 0,
    sizeSteps: 1.5e6,
    packingStepsPerPart: 0,
    maxPackingSteps: 0,
    treeSteps: 0,
    carvingSteps: 0,
    recarvingSteps: 0,
    cutSteps: 0,
    largeCutSteps: 0,
    negligibleGap: 0,
    routingSteps: 4e7,
    separatorSteps: 1e5,
    exactSteps: 1e6,
  },
  // The whole schedule, while the user waits.
  normal: {
    steps: 1.3e8,
    stepsPerVertexPair: 3e4,
    stepsPerEdgeEnd: 15,
    patience: 2.6e5,
    sizeSteps: 3.6e7,
    packingStepsPerPart: 1.5e6,
    maxPackingSteps: 4e8,
    treeSteps: 6e7,
    carvingSteps: 6e7,
    recarvingSteps: 0,
    cutSteps: 1.2e7,
    largeCutSteps: 0,
    negligibleGap: 5e-5,
    routingSteps: 2e8,
    separatorSteps: 3e6,
    exactSteps: 5e7,
  },
  // For a final answer, which is worth a long wait.
  thorough: {
    steps: 1.5e9,
    stepsPerVertexPair: 3e5,
    stepsPerEdgeEnd: 300,
    patience: 3e6,
    sizeSteps: 7e8,
    packingStepsPerPart: 1.5e7,
    maxPackingSteps: 2.5e9,
    treeSteps: 4e8,
    carvingSteps: 7e8,
    recarvingSteps: 8e8,
    cutSteps: 1.3e8,
    largeCutSteps: 6e8,
    negligibleGap: 0,
    routingSteps: 2e9,
    separatorSteps: 1e8,
    exactSteps: 1.8e9,
  },
};

export function stepsFor({ steps, stepsPerVertexPair, stepsPerEdgeEnd }: Preset, { n, offsets }: Graph): number {
  return Math.min(stepsPerVertexPair * n * n, steps + stepsPerEdgeEnd * offsets[n]);
}
