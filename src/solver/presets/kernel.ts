// The tuning of the kernel, the same at every effort. A `reach` is how many steps a search for one bundle may take.
/* eslint-disable @typescript-eslint/no-namespace -- A portable file: AssemblyScript has no constant objects. */

/** From this many vertices the user waits for the first partition, so it gives up a few percent of the cut for speed. */
export const LARGE_GRAPH = 20_000;

export namespace BUNDLE {
  /** A search looks at this many of a vertex's edges in one turn, so that a hub does not hold up the others. */
  export const edgesPerTurn = 16;
}

export namespace BORDER {
  /** A vertex's gains cost its degree for each part that it touches. Hubs that cost more move only at coarse levels. */
  export const maxStepsPerVertex: f64 = 40_000;
  /** A refused vertex is queued again whenever a neighbour moves, which is too often above this degree. */
  export const maxDegreeToRetry = 32;
}

export namespace CLUSTERING {
  /** Vertices are visited in shuffled runs of this length: random enough, and kind to the cache. A power of two. */
  export const runLength = 256;
  /** A graph of up to this many runs fits in the cache, so it is shuffled whole. */
  export const cachedRuns = 16;
  /** A cluster weighs at most this many mean vertices, so that the levels shrink gradually. */
  export const maxGrowth = 4;
  /** This share of a mean vertex is added to each weight, which keeps a rating finite where weights are zero. */
  export const baseWeight = 0.25;
}

export namespace GROWING {
  /** One percent of excess weight counts as this many percent of the cut, since balancing will fray the border. */
  export const excessPenalty = 20;
  /** Enough to rank the tries; the V-cycle refines the winner further. */
  export const refineRounds = 2;
}

export namespace REFINEMENT {
  /** Short, since a move that only serves the cut can be done without. */
  export const reach = 300;
  /** A pass ends after this many moves that brought nothing, and more on a long border, where more may follow. */
  export const minPatience = 6;
  export const maxPatience = 100;
  /** A pass may leave the allowed sizes by this many mean vertices, so that two full parts can swap. */
  export const overshoot = 4;
}

export namespace MIN_CUT {
  /** The band gains a layer on each side with each round. Beyond these it finds little more, and often breaks the sizes. */
  export const minDepth = 2;
  export const maxDepth = 4;
  /** It holds at most this share of each part, so that a source and a sink are left. */
  export const maxShare = 0.4;
  /** These bound its memory. */
  export const maxNodes = 1 << 16;
  export const maxArcs = 1 << 19;
  /** A hub would fill the band of every border that it is on, so it stays in place. */
  export const maxDegree = 200;
  /** Single moves do as well on a shorter border. */
  export const minEdges = 3;
  /** A flow mostly takes about five waves. */
  export const maxWaves = 40;
  /** Passes over the band, in which its vertices cross. */
  export const passes = 3;
  /** Above this mean degree they double the time for about 1% of the cut, which a search for the size does without. */
  export const sparseDegree = 8;
  /** The parts are lent room up to this share of their size. */
  export const room = 0.01;
}

export namespace BALANCING {
  /** Long, since the size depends on the move. */
  export const reach = 4000;
  /** After this many refusals in a row, the rest of the border is unlikely to do better. */
  export const maxRefusals = 200;
  /** A hop that passes less than this share of what was wanted is avoided by later routes. */
  export const bottleneckShare = 0.5;
  /** Each try of a sweep is a whole exchange, so a part tries only this many of its neighbours. */
  export const sweepPartners = 3;
}

export namespace EXCHANGE {
  /** Less than in balancing, since most of the moves that are listed are never made. */
  export const reach = 2000;
  /** A compound move chains up to this many bundles, which gives a short border enough different weights. */
  export const maxBundles = 4;
  /** It takes at most this share of its part, so that there is room for other moves beside it. */
  export const maxShareOfPart = 0.7;
  /** This many moves are listed for each that is kept, so that the dear ones can be dropped. */
  export const listedPerKept = 3;
  /** They start from at most this many vertices for each that is kept, since refused starts cost steps too. */
  export const startsPerKept = 2;
  /** Added to a move's cost for each vertex: among equal cuts, fewer moved vertices are better. */
  export const costPerVertex = 0.05;
  /** Sums spread over about this many mean moves, which tells how many subsets make a match likely. */
  export const sumSpread = 4;
  /** Enough subsets are listed to expect this many matches, so that a cheap one is among them. */
  export const expectedMatches = 100;
  /** The first lists hold at least this many subsets for each move, and grow by this factor until there is a match. */
  export const growth = 4;
  /** The longest list, which bounds the time and memory of one exchange. A power of two. */
  export const maxSubsets = 4096;
  /** Equal sums crowd into one bucket, so matching stops after this many comparisons. */
  export const maxComparisons = 32_768;
  /** This many matches are tried, since moves that are each harmless may together split a part. */
  export const trials = 12;
}

export namespace REPAIR {
  /** An empty part takes a subtree only if both sides keep this share of the average, so that little is left to balance. */
  export const minShare = 0.7;
}

export namespace V_CYCLE {
  /** Coarsening stops at this many vertices for each part: enough to balance, and few enough to bisect often. */
  export const coarsestPerPart = 30;
  /** A cluster weighs at most this many mean vertices of the coarsest graph, so that it can still be balanced. */
  export const maxClusterWeight = 2;
  /** With a partition to improve, balance is given, so coarsening goes on to this many vertices for each part... */
  export const coarsestPerPartToImprove = 4;
  /** ...and clusters may be this many times heavier. */
  export const heavierToImprove = 4;
  /** A level that keeps more than this share of the vertices is not worth its cost. */
  export const maxKeptShare = 0.9;
  /** Balls of fewer vertices save no pass over the graph, and larger ones cost too much of the cut. */
  export const minBall = 4;
  export const maxBall = 16;
  /** Balls that shrink the graph by less than this factor have met hubs, and are dropped. */
  export const minBallShrink = 3;
  /** Balancing a level is rough, since the next goes on with it: steps for each vertex and edge end, and failed routes. */
  export const balanceSteps = 40;
  export const balancePatience = 4;
  /** It can be stopped after so many steps, which take a few hundredths of a second. */
  export const stepsInATurn = 2e6;
  /** Later rounds of refinement bring little. A large graph gets one on its coarse levels, and before minimum cuts. */
  export const refineRounds = 2;
}

export namespace BISECTION {
  /** A bisection depends much on its seed vertex, so it takes the best of this many. */
  export const tries = 4;
  export const triesIfLarge = 2;
  /** With very many parts the last bisections cost the most and matter the least, so forests take over after this. */
  export const maxSteps = 2e8;
  /** A side this many times below its target shows a graph that does not halve, such as a star. */
  export const maxShortfall = 3;
}

export namespace WASM {
  /** A smaller graph's search is mostly local moves in JavaScript, which has to warm up anyway. */
  export const minVertices = 5000;
  /** Within these, dozens of levels fit in its 4 GB. On a larger graph JavaScript has time to warm up. */
  export const maxVertices = 2e6;
  export const maxEdgeEnds = 6e6;
}
