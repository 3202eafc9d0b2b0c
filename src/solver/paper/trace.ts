/** One operation of the paper's algorithms, or the rule that stopped them. Vertices count from 0. */
export interface TraceStep {
  readonly algorithm: 'approx-3' | 'half-k' | 'approx-4' | 'tree' | 'chlebikova';
  readonly operation:
    'start' | 'merge' | 'pull' | 'split' | 'even-split' | 'bridge-1' | 'bridge-2' | 'bridge-3' | 'stop';
  /** The branch of a Bridge, or the name of the stop rule. */
  readonly rule?: string;
  /** Each vertex that changed part, as [vertex, from, to]. Empty at the start and at a stop. */
  readonly moves: readonly (readonly [vertex: number, from: number, to: number])[];
  /** The whole starting partition; only on `start`. */
  readonly assignment?: readonly number[];
  /** The star centres that the step relied on. */
  readonly centres: readonly number[];
  /** The size of each part after the step, by part number. */
  readonly sizes: readonly number[];
  /** One sentence on why the step applied. It names parts, never vertices, so it suits every dialect. `describeStep` adds them. */
  readonly reason: string;
}
