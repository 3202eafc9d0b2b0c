// How a search is cut into tasks. The result depends on these, and not on the number of threads.

export const LANES = {
  /** More lanes could use more cores, but each would get less far on the same budget. */
  count: 4,
  /** A slice is a few tenths of a second: long beside copying a graph, and short enough to lose to a cancel. */
  sliceSteps: 2e7,
  /** On a large graph it lasts for at least this many multilevel partitions, since it ends only between two rounds. */
  restartsPerSlice: 2,
  /** A search of fewer slices than this is over before a thread is up to speed, and stays in one piece. */
  minSlices: 4,
} as const;
