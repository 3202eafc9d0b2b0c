// The tuning of the methods that several phases use, the same at every effort.

export const PARTITIONER = {
  /** Refinement takes no part below this share of an even one: a tiny part has a tiny cut, but nobody wants it. */
  floorShare: 0.8,
  /** Each V-cycle draws its tolerance from this up to one more, so that restarts differ. */
  minTolerance: 0.5,
  /** Parts with less room than this share of a mean vertex need exact exchanges, which a sweep keeps few. */
  tightRoom: 1 / 8,
  /** Balancing decides the size here, so it puts up with more failed routes than anywhere else. */
  balancePatience: 6,
  /** Where the limit is out of reach, a binary search of this many probes finds most of what can be had. */
  limitProbes: 4,
  /** Spread-out pins do best as seeds, others on a partition made without them. One try in this many uses seeds. */
  pinsAsSeedsOneIn: 3,
  /** Few rounds of routing, since a skeleton that works is already known. */
  routingRounds: 10,
} as const;

const BALANCE_BUDGET = {
  /** A part gets the size's budget divided by this, so that one hopeless balancing leaves steps for restarts... */
  divisor: 30,
  /** ...and at most this, by when it is stuck rather than slow. */
  maxPerPart: 3e5,
  /** Further parts add nothing, which bounds the wait at a large k. */
  maxParts: 100,
  /** A large graph has long borders at any effort. */
  perEdgeEnd: 50,
} as const;

/** The steps that balancing one partition may take. */
export function balanceSteps(sizeSteps: number, k: number, edgeEnds: number): number {
  const { divisor, maxPerPart, maxParts, perEdgeEnd } = BALANCE_BUDGET;
  return Math.min(maxPerPart, sizeSteps / divisor) * Math.min(k, maxParts) + perEdgeEnd * edgeEnds;
}

export const RECOM = {
  /** A vertex of this many times the mean degree is a hub. Its edges come last, so that it gets few leaves. */
  hubDegree: 3,
} as const;

export const PINS = {
  /** A free vertex costs a route 1. The part's own pins are nearly free, since it holds them anyway. */
  pinCost: 1e-4,
  /** A vertex that the hint has in the part is cheap, so that the skeleton disturbs the hint little. */
  hintedCost: 0.02,
  /** In the complete search, a vertex on another route is dear, so that there are few conflicts to branch on. */
  takenCost: 50,
  /**
   * A vertex costs (1 + its history) times (1 + the sharing price for each other route on it). Each round adds to that
   * price, and to the history of a disputed vertex, of which `memory` is kept. A route without disputes is drawn again
   * in `calmShare` of the rounds. Firm prices settle most pins in a few rounds...
   */
  firm: { sharingPrice: 1, sharingRise: 1, historyRise: 1, memory: 1, calmShare: 1 },
  firmRounds: 10,
  firmSteps: 1e7,
  firmStepsPerEdgeEnd: 100,
  /** ...but send crowded routes on detours that block others, so those need prices that rise slowly. */
  gentle: { sharingPrice: 0.1, sharingRise: 0.02, historyRise: 0.07, memory: 0.98, calmShare: 0.15 },
  /** By then the routes are stuck, and a fresh start does better. */
  gentleRounds: 200,
  /** Above this many vertices the budget for routing grows, with the length of a route. */
  routingVertices: 2500,
  /** Two or three parts that cannot pass each other are mostly shown up soon or never. */
  suspectSearchSteps: 1e7,
  /** The problem is NP-hard, so the complete search gives up after this. */
  searchSteps: 6e7,
  /** The search without the pins only says what they cost, so it gets this share of the steps. */
  unpinnedShare: 0.4,
} as const;

export const WALK = {
  /** Graphs differ in what suits them, so each walk draws its temperature, in mean edges, from this range... */
  temperatures: [1.5, 4],
  /** ...or from this one, where only a low cut is of use... */
  temperaturesForCut: [1, 2.5],
  /** ...and how far it may stray from the right size, in mean vertices. */
  strays: [0.25, 1.2],
  /** How many divisions it remembers: enough to notice that it goes in circles. A power of two. */
  memory: 1024,
  /** Its temperature is times a heat, which grows at an old division or a refused move, and falls at a new one. */
  warming: 0.02,
  warmingIfRefused: 0.001,
  cooling: 0.98,
  maxHeat: 6,
  /** Two moves seldom lower the cut by more than this many mean edges, so from higher it does not look ahead. */
  hopefulRise: 3,
  /** A bundle that takes the size this many strays too far is refused untried, whatever it does for the cut. */
  hopelessStrays: 4,
  /** Most look-ups should find an empty bucket. */
  bucketsPerVertex: 16,
  /** A wide window is hit by most pairs of moves, and a few of them are enough. */
  maxHits: 8,
  /** The steps that a search for one bundle may take. Short, since any move can be done without. */
  reach: 300,
} as const;

export const CARVING = {
  /** The range of a walk's steps. Short walks do for light vertices, and long ones are needed among heavy ones. */
  walkSteps: [5e4, 4e5],
  /** A part is carved this often before the one before it is. The last two have so few shapes that once is enough. */
  tries: 3,
  /** An early part can spoil all later ones, so carving starts afresh after this many walks for each part. */
  walksPerPart: 8,
  /** An early part may be lighter than an even one by only this much of its share of the room. */
  roomShare: 0.5,
  /** Trees of up to this share of a part are folded, since few good partitions cut them off. */
  maxFoldedWeight: 0.5,
  /** What is left of a sketched part is a poor start if it weighs less or more than these shares of a part. */
  startShares: [0.4, 1.5],
  /** For the cut: this share of the regions are pairs, and the others have from so many to so many parts. */
  pairShare: 0.5,
  parts: [3, 4],
  /** This share of them is sketched afresh by ReCom, from a few forests, which gets out of a poor layout. */
  freshShare: 0.3,
  forests: 4,
  /** A region gets this many walks for each part that is carved. */
  walksForCut: 1.5,
  /** The cut may rise by about this share of the cut of a part, which gets past local optima. */
  temperature: 0.05,
} as const;
