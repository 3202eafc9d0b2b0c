// The tuning of annealing and of what is built on it. A pair is a range, from which each V-cycle draws its own value.

/** Shares of the budget. */
export const SCHEDULE = {
  /** The user waits for the first plan, so it gets only this share of the steps of quick effort. */
  firstPlan: 0.3,
  /** The complete search is asked once this much has brought no plan within the rules. */
  beforeExact: 0.2,
  /** Where the rules are proved impossible, the nearest plan is only an illustration. */
  nearest: 0.1,
  /** A stage gets this share of what is left, unless it is the last. */
  stage: 0.65,
  /** Each narrower range of sizes is pursued for this share of that. */
  probe: 0.1,
  /** After a failure with less than this share of the gap, the next probe goes for all of it again. */
  leastProbe: 1 / 64,
  /** Under `autoParts`, each number of parts is tried for this share of what is left. */
  partCount: 0.2,
  /** Where none of them works, this many are tried for a nearest plan that keeps the pins. */
  nearestCounts: 4,
  /** Up to this many vertices the complete search goes first, since it mostly ends at once. */
  exactFirstUpTo: 14,
  /** For the least change, few vertices move, so it mostly does on a larger graph too. */
  changeFirstUpTo: 150,
  /** From this many vertices, bounds that need more than a count would double the wait. */
  countsOnlyFrom: 50_000,
  /** From this many, the graph no longer fits in the cache, and is renumbered. */
  renumberFrom: 50_000,
} as const;

export const ANNEALING = {
  /** What a proposal costs beside its vertex's edges, so that a step takes about as long as in the kernel. */
  stepsPerProposal: 4,
  /** A few milliseconds. */
  stepsPerPause: 3e5,
  /** A border of this many vertices no longer fits in the cache. */
  sortedFrom: 10_000,
  /** Fewer sweeps would not even take the moves that are plainly good. */
  minSweeps: 4,
  /** Accepted moves cost more than proposals. A run stops at this many times the steps of its proposals. */
  overrun: 6,
  /** The last temperature, in mean edge weights. Below it hardly anything moves. */
  cold: 0.2,
  /** A measure such as a distance has gains of any size, so it is cooled much further. */
  coldIfSmooth: 0.005,
  /** What a criterion counts beside a measure before it, and a count beside the count before it. */
  tieBreak: 0.005,
  nextCount: 0.5,
  /** Trackers catch up, as by moving the centres, once the moves have taken this many times the steps of that. */
  stepsPerRefreshStep: 3,
  /** The highest temperature is this where parts are wide, and 1 more where they have `widePart` vertices. */
  heatIfWide: 0.45,
  widePart: 50,
  /** The steps that a search for one bundle may take. */
  reach: 400,
  /** The share of refused vertices whose bundle is tried all the same, since it may take the dear edges along. */
  blind: 1 / 128,
  /** Below this mean degree most vertices hold others up, so that share is larger. */
  sparseDegree: 3.2,
  blindIfSparse: 1 / 4,
  /** What a mean vertex outside a range costs, in mean edges: at first, at least and at most. */
  firstPenalty: 1.5,
  minPenalty: 0.1,
  maxPenalty: 50,
  /** Over this last share of a run the least penalty rises to this, so that it ends within the ranges. */
  closingShare: 0.25,
  closingPenalty: 4,
  /** Penalties begin this share of a range's width inside it, and at most a mean vertex. */
  margin: 1 / 32,
  /** The best plan for a measure lies right at its limits, so there each run draws its own. */
  marginIfSmooth: [1 / 200, 1 / 10],
  /** A part that pulls against a limit is kept within so many mean vertices of it. */
  widthAtLimit: 1,
  /** A penalty can change by about e to this power in one run, within these limits for each sweep. */
  adaptations: 10,
  minRate: 0.02,
  maxRate: 0.5,
  /** Penalties settle where about this many parts are outside their ranges at a time. */
  partsOutside: 3,
  /** What a broken `together` or `apart` costs, in mean edges. It is high, since one is hard to mend. */
  brokenPenalty: 20,
  maxBroken: 1e4,
} as const;

export const CYCLE = {
  /** Where coarsening stops. Few vertices find the layout of the parts, and more keep it in balance. */
  coarsestPerPart: [6, 30],
  /** A cluster weighs at most this many mean vertices of the coarsest graph. */
  maxClusterWeight: 2,
  /** A level that keeps more than this share of the vertices is not worth its cost. */
  maxKeptShare: 0.9,
  /** With this many whole groups for each part, coarsening goes on across them. */
  joinGroupsFrom: 40,
  /** A graph this large, in all and for each part, is first contracted by balls of this many vertices, for speed. */
  ballsFrom: 50_000,
  ballsFromPerPart: 1000,
  ball: 6,
  /** The sweeps of a level: some, and more for each vertex across a part. Many short runs beat a few long ones. */
  sweeps: 25,
  sweepsPerWidth: 3,
  length: [0.6, 1.6],
  /** The first temperature, in mean edge weights. Borders on a planar graph melt at about 1.3. */
  heat: [0.5, 1.2],
  /** Where steps are short, the finest level gets this share: it has the longest borders, and gains the most. */
  finestShare: 0.7,
  /** What a split costs, in mean edge weights. */
  splitPenalty: [1.5, 6],
  /** Coarse levels are held to their ranges loosely, or they would pay for balance with a worse layout. */
  coarseFirmness: [0.1, 0.4],
  /** The least width of a range, in mean vertices of the level: on coarse levels, which finer ones will correct... */
  coarseWidth: [0.2, 1.5],
  /** ...on the finest, where annealing would seldom hit a narrower one... */
  finestWidth: 0.04,
  /** ...and for the balancing that comes before annealing. */
  balancedWidth: 4,
} as const;

export const BALANCING = {
  /** How many hops may fail before a part is given up on. */
  patience: 6,
  /** The budget: long borders need the first, and exact trades the second. */
  stepsPerEdgeEnd: 60,
  stepsPerPart: 3e5,
} as const;

export const DIVIDING = {
  /** More equal parts than this are made by recursive bisection, each the best of a few. */
  mostByTrees: 4,
  bisections: 2,
  /** Annealing follows, so a few trees give balance enough. */
  trees: 3,
  /** Tries for each part, and in all, to share the parts among the components. */
  allotRounds: 40,
  maxAllotRounds: 2000,
  /** Among allotments that fit the ranges, the even ones are slightly better. */
  unevenness: 1e-6,
} as const;

export const ANCHORING = {
  /** Choices of parts for `together` and `apart`, each more random than the last. */
  tries: 6,
  /** Few rounds of routing, since another restart will try again. */
  routingRounds: 12,
  /** One restart in this many grows the parts from their pins. */
  pinsAsSeedsOneIn: 3,
} as const;

export const REDRAWING = {
  /** Larger regions are seldom drawn better than they are. */
  mostParts: 4,
  /** How often a region starts at a part that is outside its range, if there is one. */
  outsideFirst: 0.8,
  /** How often it is drawn afresh, and not improved from what it is. */
  afresh: 0.7,
} as const;

export const POPULATION = {
  size: 8,
  /** The first share of the budget goes to restarts, and this share of the later turns. */
  restartShare: 0.3,
  lateRestarts: 0.15,
  /** With more parts than this, the population and its restarts shrink in proportion. */
  fewParts: 12,
  /** A plan outside the rules is annealed in this share of its turns, this much longer and up to this much more firmly. */
  presses: 0.3,
  pressLength: 4,
  pressFirmness: 12,
  /** The share of the other turns that redraw regions, and their steps for each vertex of the graph. */
  redraws: 0.5,
  redrawStepsPerVertex: 1000,
  /** With fewer steps than this for each edge end, one long annealing comes first, and then only regions. */
  shortStepsPerEdgeEnd: 300,
  longRun: { heat: 0.8, splitPenalty: 4, firmness: 1 },
  /** The proposals of one V-cycle take at most this share of the budget. */
  maxCycleShare: 0.5,
  /** Where the cut only breaks ties, the search ends after this share of its budget has brought nothing. */
  tieBreakPatience: 0.4,
} as const;

export const LEGS = {
  /** This many populations, or carvings, take turns, and so many threads can help. */
  count: 4,
  /** A leg is one task: a few tenths of a second. A budget for fewer legs than this is not shared out. */
  legSteps: 2e7,
  fewestLegs: 12,
  /** For this share of the legs the lanes stay apart, so that they settle on different plans. */
  apartShare: 0.7,
} as const;

export const NARROW = {
  /** Parts are carved where each has less room than this share of a mean vertex. */
  room: 0.003,
  /** The share of a phase that annealing gets first, since it gives the smoother borders where it succeeds. */
  annealingFirst: 0.15,
  annealingForCut: 0.3,
  /** Carving then gets this share of the rest. */
  carving: 0.8,
} as const;

export const REPAIRING = {
  /** While a broken rule is repaired, moving every vertex costs this many times the start's cut. */
  price: 3,
  /** Each region is tried for this share of the steps that are left, before it grows by this share of its parts. */
  regionSteps: 0.15,
  regionGrowth: 0.3,
  /** Low, so that the borders stay about where they are. */
  heat: 0.4,
  splitPenalty: 4,
} as const;

export const CENTRES = {
  /** The search over centres gets this share of a stage, and with the plans that are made from them the next. */
  searchShare: 0.25,
  share: 0.8,
  /** With fewer vertices for each part, one of them is too much to round, and annealing does better. */
  fewestPerPart: 40,
  /** One layout takes about this many steps times the square of k, so very many parts go without. */
  stepsPerPairOfParts: 2000,
  /** Layouts are compared on a graph of so many vertices for each part, and turned into plans on a finer one. */
  coarsePerPart: 30,
  finePerPart: 400,
  maxKeptShare: 0.9,
  /** The centres have settled once a round gains less than this share. */
  leastGain: 5e-4,
  /** A few milliseconds. */
  pathsPerPause: 100,
  /** Low, since the borders are about right already. */
  heat: [0.03, 0.2],
  firmness: [0.05, 0.4],
  length: 2,
  /** This share of the steps turns layouts into plans. Those are then annealed whole in this share of their turns, or by regions. */
  firstPlans: 0.3,
  wholeShare: 0.3,
  regionStepsPerVertex: 1000,
  /** This share of the layouts are made afresh, and the others by moving one centre of a good one. */
  restarts: 0.25,
  /** So many are kept. Two are one where their centres are within this share of a vertex's mean distance. */
  kept: 24,
  alike: 0.2,
} as const;

/** In place of the values of the same names above, where the least change comes first. */
export const CHANGE = {
  /** Within narrow limits it takes a lucky few moves in each region, which seldom come all at once. */
  redraws: 0.9,
  afresh: 0.15,
  /** Every move is paid for, so the borders need not melt, and none gains only a little. */
  heat: [0.1, 0.8],
  cold: 0.03,
} as const;
