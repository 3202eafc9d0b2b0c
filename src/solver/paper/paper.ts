// The published algorithms: Chen, Chen, Lin, Xu and Zhang (arXiv 1910.02470) for k >= 3, and Chlebíková for k = 2.
// Approx-3 and the k/2 rule take weights, after Moura, Ota and Wakabayashi (arXiv 2108.10398).
// E1 to E21 in this folder are the departures that docs/algorithms.md lists.
import { checkPartition } from '../../certificate/verify';
import { ceilDivide, type Graph, hasUnitWeights } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { PartTrees } from '../../graph/partTrees';
import { splitLargestParts } from '../../graph/splitParts';
import { approx3 } from './approx3';
import { approx4 } from './approx4';
import { growthOrder } from './chlebikova';
import { halfK } from './halfK';
import { PaperRun, type Stop } from './paperRun';
import type { TraceStep } from './trace';

export interface PaperOptions {
  /** A start that `paperStartFault` accepts. The result is never worse. */
  readonly initial?: Assignment;
  readonly trace?: boolean;
}

export interface PaperResult {
  readonly assignment: Assignment;
  readonly guarantee: string;
  /** For k >= 3, the separator bound of these vertices, or else `simpleBound`, proves the guarantee. */
  readonly separator: readonly number[];
  readonly trace?: readonly TraceStep[];
}

/** Growing a side is traced in at most this many steps. */
const GROWTH_STEPS = 64;

/** For a connected graph and 1 <= k <= n. A start that meets the first stop rule costs one count. */
export function runPaper(graph: Graph, k: number, { initial, trace = false }: PaperOptions = {}): PaperResult {
  const begin = (start: Assignment, algorithm: TraceStep['algorithm']): PaperRun =>
    new PaperRun(graph, k, start, algorithm, trace);
  const end = (run: PaperRun, stop: Stop): PaperResult => {
    run.finish(stop);
    return {
      assignment: run.assignment,
      guarantee: run.guarantee,
      separator: stop.separator,
      ...(trace && { trace: run.trace }),
    };
  };

  if (k === 1)
    return end(begin(new Int32Array(graph.n), 'tree'), {
      rule: 'whole',
      separator: [],
      reason: 'One part holds the whole graph.',
    });
  if (k === 2) {
    const run = begin(initial ?? poorPartition(graph, k), 'chlebikova');
    return end(run, bisectFrom(run));
  }
  if (!usesHalfK(graph, k)) {
    const run = begin(initial ?? evenStart(graph, k), k === 3 ? 'approx-3' : 'approx-4');
    return end(run, k === 3 ? approx3(run) : approx4(run));
  }
  if (!initial || isTripartition(initial)) {
    const run = begin(initial ?? evenStart(graph, 3), 'approx-3');
    return end(run, halfK(run));
  }

  // The algorithm has no use for a start of k parts, but one that is no worse than its result has the same guarantee.
  const given = begin(initial, 'half-k');
  const kept = (why: string): string => `${why}, so the size is already at most ${given.guarantee} times the optimum.`;
  if (2 * given.size <= given.total)
    return end(given, { rule: 'half', separator: [], reason: kept(`No part has more than half of ${given.whole}`) });
  const run = begin(evenStart(graph, 3), 'approx-3');
  const stop = halfK(run);
  if (run.size < given.size) return end(run, stop);
  return end(given, { ...stop, rule: 'kept', reason: kept('The algorithm finds nothing smaller than the start') });
}

/** Why `initial` is no start for `runPaper`, as a clause, or null if it is one: k parts, or for the k/2 rule also three. */
export function paperStartFault(graph: Graph, k: number, initial: Assignment): string | null {
  const fault = checkPartition(graph, usesHalfK(graph, k) && isTripartition(initial) ? 3 : k, initial).at(0);
  switch (fault?.kind) {
    case 'wrong-length':
      return `it lists ${fault.found} vertices, and the graph has ${fault.expected}`;
    case 'part-out-of-range':
      return `a vertex is in none of the parts 0 to ${k - 1}`;
    case 'empty-part':
      return `part ${fault.part} is empty`;
    case 'part-in-pieces':
      return `part ${fault.part} is in ${fault.pieces} pieces`;
    default:
      return null;
  }
}

/** A start for `runPaper` that leaves it much to do: single vertices and one large part; three parts for the k/2 rule. */
export function poorPartition(graph: Graph, k: number): Assignment {
  const assignment = new Int32Array(graph.n);
  const { vertices } = new PartTrees(graph, assignment).span(0);
  const parts = usesHalfK(graph, k) ? 3 : k;
  for (let part = 1; part < parts; part++) assignment[vertices[graph.n - part]] = part;
  return assignment;
}

function usesHalfK(graph: Graph, k: number): boolean {
  return k > 4 || (k === 4 && !hasUnitWeights(graph));
}

function evenStart(graph: Graph, k: number): Assignment {
  const assignment = new Int32Array(graph.n);
  splitLargestParts(graph, assignment, 1, k);
  return assignment;
}

function isTripartition(assignment: Assignment): boolean {
  return assignment.every((part) => part < 3);
}

/** Chlebíková's algorithm, unless the start is shown to be as good. */
function bisectFrom(run: PaperRun): Stop {
  const { graph } = run;
  const stop = (rule: string, why: string): Stop => ({
    rule,
    separator: [],
    reason: `${why}, so the size is at most 5/4 times the optimum.`,
  });
  if (4n * BigInt(run.size) <= 5n * BigInt(ceilDivide(run.total, 2)))
    return stop('kept', `The larger part is already close to half of ${run.whole}`);
  const { turnOf, turns } = growthOrder(graph);
  const grown = graph.weights.reduce((sum, weight, v) => (turnOf[v] < turns ? sum + weight : sum), 0);
  if (Math.max(grown, run.total - grown) >= run.size)
    return stop('kept', 'Growing one side finds nothing smaller than the start');

  const advanceTo = (turn: number): void => {
    for (let v = 0; v < graph.n; v++) run.assignment[v] = turnOf[v] < turn ? 0 : 1;
    run.recount();
  };
  advanceTo(1);
  run.record({
    operation: 'split',
    reason:
      'Part 0 starts afresh from the vertex of the central block that carries the most, with all that hangs on it.',
  });
  const stride = run.trace ? Math.ceil(turns / GROWTH_STEPS) : turns;
  for (let turn = 1; turn < turns;) {
    turn = Math.min(turns, turn + stride);
    const reason = `${run.name(0)} takes the lightest of its neighbours that leave ${run.name(1)} connected.`;
    advanceTo(turn);
    run.record({ operation: 'pull', reason });
  }
  return stop('balanced', 'No further vertex would improve the balance');
}
