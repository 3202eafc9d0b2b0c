// The tuning of the phases, the same at every effort.

/** A size this many times its bound is more than balancing will mend. */
export const LOPSIDED = 1.05;

export const INITIAL = {
  /** What a multilevel partition is taken to cost for each vertex and edge end, until one has been measured. */
  estimatedSteps: 40,
  /** Added to the search for a separator for each edge end, so that it can pass over a large graph a few times. */
  separatorStepsPerEdgeEnd: 10,
} as const;

export const WARM_START = {
  /** The price of moves is 1 in a repair. A picture that jumps while the user types is a nuisance, so then it is this. */
  steadyPrice: 3,
  /** A quick answer then matters more than the last try, so annealing gets this share of its steps. */
  steadySteps: 0.3,
  /** Leaving the other parts alone after a stroke is worth this share of an even part. */
  leeway: 0.01,
  /** Each stage of rebalancing halves the gap, so little is left after this many. */
  stages: 8,
} as const;

export const SIZE = {
  /** The first epoch gets only this share of the budget, since a better bound may then end the search. */
  firstShare: 0.1,
  /** The first exact search gets its budget divided by this, which settles small graphs early. */
  firstExactDivisor: 20,
  /** The rest of the budget is spent in this many equal epochs, since a descent can get stuck for good. */
  epochs: 4,
  /** The share of an epoch spent on restarts, to choose where its descent begins. */
  restartShare: 0.25,
  /** Past this many parts both shrink, because one descent then needs all the steps that it can get. */
  fewParts: 16,
  /** From this many parts a descent adds little to a size that packing has lowered, so it gets a share of its steps. */
  manyParts: 100,
  polishShare: 0.2,
  /** Where a gap is left, annealing gets this share of its own steps for it. */
  annealingShare: 0.4,
  /** The share of the budget for the graph with its leaves folded in, where steps go much further. */
  foldedShare: 0.3,
  /** Trees of up to this share of a part are folded, since few good partitions cut them off. */
  maxFoldedWeight: 0.5,
  /** Folding that keeps more than this share of the vertices is not worth a search of its own. */
  maxKeptShare: 0.5,
} as const;

export const DESCENT = {
  /** A round aims this share of the way from the best size to the bound. The share halves while nothing is found. */
  maxStrideShare: 0.5,
  minStrideShare: 0.05,
  /** It halves after this many idle rounds for each part, by when most regions have been tried. */
  idleRoundsPerPart: 4,
  /** A round may add about this share of the stride to the excess weight, which gets past local optima. */
  temperature: 0.3,
  /** Parts of up to this many vertices have so few shapes that enumeration takes most rounds. */
  enumerableVertices: 18,
  /** Above this many it takes none, since its clusters are too coarse to balance with. */
  maxEnumerableVertices: 54,
  /** Some rounds always go to forests, which move what clusters cannot. */
  maxEnumerationShare: 0.9,
  /** With many parts there are many regions to visit, so they share these steps, within the two limits. */
  enumerationSteps: 500_000,
  minEnumerationSteps: 8000,
  maxEnumerationSteps: 30_000,
  /** The fewest and most parts in a region. Enumeration needs more of them to have a choice. */
  partsToEnumerate: [3, 5],
  partsForForests: [2, 4],
  /** Lifting a region out costs as much as a few forests, so it gets this many. */
  forests: 8,
  /** Only a part over the limit can lower the size, so this share of the regions start at one. */
  heavyFirstShare: 0.6,
  /** One region in this many also takes a few distant parts, so that a part can move to where it is needed. */
  distantOneIn: 10,
  distantParts: [2, 3],
  /** Those start at the lightest of this many random parts, since light parts can be merged. */
  distantSamples: 4,
  /** Within this share of the bound little size is left to win, so parts of so many vertices are kept compact. */
  compactGap: 0.002,
  compactVertices: 12,
  /** That refinement may pass the limit by up to this many mean vertices, since full parts could not move at all. */
  compactLeeway: 2,
  /** It takes no part below this share of the limit, which balancing could not refill. */
  compactFloor: 0.5,
  /** There are thousands of rounds, so each refines briefly and gives up on balancing early. */
  refineRounds: 2,
  balancePatience: 4,
} as const;

export const CUT = {
  /** Slack that was asked for must be spent, so this many rounds run whatever the budget. */
  minRoundsWithSlack: 2,
  /** A round that has begun is finished, so the last begins this many multilevel partitions before the budget ends. */
  reserve: 2,
  /** A small graph gets no more rounds than this, since annealing follows and does better. */
  mostRounds: 20,
  /** Under limits, the kernel goes first from this many vertices. */
  kernelFirstFrom: 2000,
  /** The rounds of flows at each level, once the first plan is shown. */
  minCutRounds: 3,
} as const;

export const TRADING = {
  /** It runs before annealing and after, each time for this many times the steps for the cut, and less on a small graph. */
  share: 1.5,
  mostShare: 0.2,
  /** The fewest and most parts in a region: small regions are the likeliest to balance again. */
  parts: [2, 3],
  /** A region may pass the limit by up to this many mean vertices, since full parts could not move at all. */
  leeway: 3,
  /** Few forests, since the division need only be roughly even. */
  forests: 3,
  /** Balancing seldom lowers the cut, so a region whose cut rose by more than this is dropped before it. */
  maxRise: 2,
  /** Long routes fray more borders than the region gained. */
  balancePatience: 2,
} as const;

export const EVEN = {
  /** Parts that differ by less than this share look even, and are left alone. */
  enough: 0.02,
  /** A transfer aims at half the difference and may pass this many times that, so that a bundle can fit. */
  overshoot: 1.5,
} as const;

export const TREE_ANNEALING = {
  /** A larger or denser graph has too many trees to walk among, and enough choice for the descent. */
  maxVertices: 1000,
  maxMeanDegree: 4,
  /** Within this share of the bound there is little to gain, and a tree's parts are ragged. */
  minGap: 0.004,
  /** Each new limit is this share of the way to the bound. A longer stride passes over sizes that can be had. */
  strideShare: 0.02,
  /** A round starts warm enough to forget which parts there were, and ends where only full ones survive. */
  temperatures: [0.04, 0.003],
  /** Many short rounds find more than one long one. */
  roundStepsPerVertex: 1e4,
  /** The temperature is set, and the search can pause, this often. */
  stepsInATurn: 5e4,
} as const;

export const PACKING = {
  /** Fewer parts, or parts of more vertices, are better served by balancing. */
  minParts: 20,
  maxVerticesPerPart: 100,
  /** So is a size within this share of the bound: the temperatures are too high for finer work. */
  minGap: 0.01,
  /** The temperature is set, and the search can pause, this often. */
  stepsInATurn: 2e5,
  /** Two full parts can seldom change, and a pair is the likelier to the more room it has. */
  fullPairShare: 0.02,
  pairSharePerRoom: 2,
  /** Each new limit is this share of the way to the bound, so that few parts are split for it. */
  strideShare: 0.1,
  /** Lowering the limit. Any warmer and room does not gather; any colder and it gets stuck in corners. */
  lowering: { temperatures: [0.12, 0.025], evenReward: 0, pairShare: 0.05, splitShare: 0 },
  /** At the bound. A reward of a few times the temperature keeps an even part only if its neighbours are even too. */
  filling: { temperatures: [0.2, 0.12], evenReward: 0.6, pairShare: 0.3, splitShare: 0.001 },
  /** Filling cools again and again, each time for this share of the budget, and for at most so many rounds. */
  fillingShare: 0.1,
  fillingRounds: 7,
  /** It is given up when more than this share of the parts are uneven, times `unevenDecay` for each earlier round. */
  maxUnevenShare: 0.25,
  unevenDecay: 0.6,
} as const;

export const EXACT_BALANCE = {
  /** A wider gap comes from the shape of the graph and not from its weights, so the bound is out of reach. */
  maxGap: 0.005,
  /** Each part costs a pass over the graph, and a failure undoes the parts before it. */
  maxParts: 32,
  maxVertices: 20_000,
  /** Halving the gap leaves far more shapes than closing it, and so needs only this share of the steps. */
  nearerShare: 0.15,
  /** With the best partition, one for each leg that runs at a time. */
  otherSketches: 3,
} as const;
