// The tuning of the phases that keep groups whole, and of the one that meets conditions.

export const CLUSTERS = {
  /** Of the stage, by objective. The fewest splits are only a good start for the fewest split groups. */
  share: { splits: 0.45, 'split-groups': 0.25 },
  /** Trees seldom divide more clusters than this as well as they were. */
  mostJoined: 4,
  /** For each union. Making its graph costs about as much as ten. */
  trees: 20,
  /** Against the sum of the square roots of the clusters' counts of pieces. Without it, twice as many are missed. */
  heat: 0.3,
  /** A cluster is refused after this many tries to divide it. */
  tries: 4,
  /** Each halving takes the cut with the most room from a few trees, or else the first from many. */
  halving: { trees: 3, mostTrees: 300 },
  /** A cut may miss each part's size by this many mean vertices, since trees seldom hit a narrow range. */
  margin: 1,
  /** Trading makes up for that, but to the last person it works across only one cut in dozens. */
  trades: 100,
  /** Of what is left of the stage, for the rules that the clusters still break. */
  repairShare: 0.3,
  /** A graph is coarsened to so many vertices, in all and for each part. Trees need no more to hit a range. */
  vertices: 2000,
  verticesPerPart: 150,
} as const;

export const RECOMBINING = {
  /** Of what is left of the stage. The rest goes to the shapes. */
  share: { splits: 0.3, 'split-groups': 0.7 },
  /** Some parts can trade a split only through a third. */
  triples: 0.4,
  trees: 15,
  /** In splits. One more is taken about once in 20,000 times, and a further part in a split group often. */
  heat: 0.1,
  /** For `split-groups`: what all further parts in a split group cost. With only two, it is one step from whole. */
  furtherParts: 0.3,
  /** How many whole groups may take over a split, in one move. Each more makes the trees larger. */
  opened: 2,
  /** For `split-groups`: a group as large as a part costs this much less, since it is the hardest to fit whole. */
  largeGroup: 0.4,
  /** How many more parts are drawn in search of one that has a split to lose. Others must move too, to make room. */
  redraws: 3,
} as const;

export const SMOOTHING = {
  /** Of what is left of the stage. */
  share: 0.6,
  /** Between two plans that are shown. */
  stepsPerVertex: 2000,
  /** Setting up many small regions takes this much more time than their steps say. */
  overhead: 0.6,
} as const;

export const CONDITIONS = {
  /** Of the steps for reaching the rules. */
  share: 0.8,
  /** A region has up to this many parts, or up to the second number while they lack what they need between them. */
  parts: 10,
  mostParts: 40,
  /** A region takes the most helpful of this many neighbours, drawn at random. Always the best would repeat itself. */
  rivals: 3,
  /** How often another part tries to meet a quota, since the nearest may lie where no more can. */
  elsewhere: 0.3,
  /** How often a region is drawn afresh, and how often around pinned vertices that have what its parts need. */
  afresh: 0.6,
  seeded: 0.4,
} as const;

/** A few milliseconds. */
export const STEPS_PER_PAUSE = 3e5;
