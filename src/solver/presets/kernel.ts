// The tuning of the kernel, the same at every effort. A `reach` is how many steps a search for one bundle may take.

export const BUNDLE = {
  /** A search looks at this many of a vertex's edges in one turn, so that a hub does not hold up the others. */
  edgesPerTurn: 16,
} as const;

export const BORDER = {
  /** A vertex's gains cost its degree for each part that it touches. Hubs that cost more move only at coarse levels. */
  maxStepsPerVertex: 40_000,
  /** A refused vertex is queued again whenever a neighbour moves, which is too often above this degree. */
  maxDegreeToRetry: 32,
} as const;

export const CLUSTERING = {
  /** Vertices are visited in shuffled runs of this length: random enough, and kind to the cache. A power of two. */
  runLength: 256,
  /** A graph of up to this many runs fits in the cache, so it is shuffled whole. */
  cachedRuns: 16,
  /** A cluster weighs at most this many mean vertices, so that the levels shrink gradually. */
  maxGrowth: 4,
  /** This share of a mean vertex is added to each weight, which keeps a rating finite where weights are zero. */
  baseWeight: 0.25,
} as const;

export const GROWING = {
  /** One percent of excess weight counts as this many percent of the cut, since balancing will fray the border. */
  excessPenalty: 20,
  /** Enough to rank the tries; the V-cycle refines the winner further. */
  refineRounds: 2,
} as const;

export const REFINEMENT = {
  /** Short, since a move that only serves the cut can be done without. */
  reach: 300,
  /** A pass ends after this many moves that brought nothing, and more on a long border, where more may follow. */
  minPatience: 6,
  maxPatience: 100,
  /** A pass may leave the allowed sizes by this many mean vertices, so that two full parts can swap. */
  overshoot: 4,
} as const;

export const BALANCING = {
  /** Long, since the size depends on the move. */
  reach: 4000,
  /** After this many refusals in a row, the rest of the border is unlikely to do better. */
  maxRefusals: 200,
  /** A hop that passes less than this share of what was wanted is avoided by later routes. */
  bottleneckShare: 0.5,
  /** Each try of a sweep is a whole exchange, so a part tries only this many of its neighbours. */
  sweepPartners: 3,
} as const;

export const EXCHANGE = {
  /** Less than in balancing, since most of the moves that are listed are never made. */
  reach: 2000,
  /** A compound move chains up to this many bundles, which gives a short border enough different weights. */
  maxBundles: 4,
  /** It takes at most this share of its part, so that there is room for other moves beside it. */
  maxShareOfPart: 0.7,
  /** This many moves are listed for each that is kept, so that the dear ones can be dropped. */
  listedPerKept: 3,
  /** They start from at most this many vertices for each that is kept, since refused starts cost steps too. */
  startsPerKept: 2,
  /** Added to a move's cost for each vertex: among equal cuts, fewer moved vertices are better. */
  costPerVertex: 0.05,
  /** Sums spread over about this many mean moves, which tells how many subsets make a match likely. */
  sumSpread: 4,
  /** Enough subsets are listed to expect this many matches, so that a cheap one is among them. */
  expectedMatches: 100,
  /** The first lists hold at least this many subsets for each move, and grow by this factor until there is a match. */
  growth: 4,
  /** The longest list, which bounds the time and memory of one exchange. A power of two. */
  maxSubsets: 4096,
  /** Equal sums crowd into one bucket, so matching stops after this many comparisons. */
  maxComparisons: 32_768,
  /** This many matches are tried, since moves that are each harmless may together split a part. */
  trials: 12,
} as const;

export const REPAIR = {
  /** An empty part takes a subtree only if both sides keep this share of the average, so that little is left to balance. */
  minShare: 0.7,
} as const;

export const WASM = {
  /** A smaller graph's search is mostly local moves in JavaScript, which has to warm up anyway. */
  minVertices: 5000,
  /** Within these the kernel's memory stays below 2 GB, and its counts within 32 bits. */
  maxVertices: 4e6,
  maxEdgeEnds: 3e7,
} as const;
