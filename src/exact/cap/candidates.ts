import type { Graph } from '../../graph/graph';
import { heaviestFirst } from './anchors';
import type { StepCounter, Resumable } from '../stepCounter';
import { PartEnumerator } from './partEnumerator';
import { VertexSet } from '../vertexSet';

/** Every set that could be a part. Candidate c is `members` from `starts[c]` up to `starts[c + 1]`. */
export interface CandidatePool {
  readonly starts: Int32Array;
  readonly members: Int32Array;
  readonly sizes: Float64Array;
  /** The words of each candidate's `VertexSet`, one candidate after another. */
  readonly masks: Int32Array;
}

/** Past this many members and mask words in all, choosing among the candidates would be too slow. */
const MOST_ENTRIES = 2_500_000;

/** Null if there are too many. No component of the graph may weigh 0. */
export function* listCandidates(
  graph: Graph,
  k: number,
  limit: number,
  counter: StepCounter,
): Resumable<CandidatePool | null> {
  const enumerator = new PartEnumerator(graph, k, limit, counter);
  const [starts, members, sizes]: number[][] = [[0], [], []];
  const width = new VertexSet(graph.n).words.length;
  // Heavy vertices go first: they are in few sets, and each set is listed for its first vertex only.
  const order = heaviestFirst(graph);
  for (let i = 0; i < graph.n; i++) {
    enumerator.start(order[i], order.subarray(0, i));
    for (let next = enumerator.next(); next !== 'end'; next = enumerator.next()) {
      if (next === 'pause') yield;
      else if (members.length + width * sizes.length > MOST_ENTRIES) return null;
      else {
        for (let j = 0; j < enumerator.count; j++) members.push(enumerator.members[j]);
        starts.push(members.length);
        sizes.push(enumerator.size);
        counter.steps += 4 * enumerator.count;
      }
    }
  }

  const masks = new Int32Array(width * sizes.length);
  for (let c = 0; c < sizes.length; c++) {
    for (let j = starts[c]; j < starts[c + 1]; j++) masks[c * width + (members[j] >> 5)] |= 1 << members[j];
  }
  return { starts: Int32Array.from(starts), members: Int32Array.from(members), sizes: Float64Array.from(sizes), masks };
}
