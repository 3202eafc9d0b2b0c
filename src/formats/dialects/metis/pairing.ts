import { IntList } from '../../text/intList';
import type { MetisSyntax } from './syntax';

/** What a word in a neighbour's place has turned out to be. */
export const Entry = {
  Answered: 0,
  /** Not the number of a vertex. */
  Unknown: 1,
  Loop: 2,
  Repeat: 3,
  OneWay: 4,
} as const;

/** The two ends of each edge, matched up. An entry v on u's line is "answered" by the entry u on v's line. */
export interface Pairing {
  /** For each word. */
  readonly kinds: Uint8Array;
  /** For an answered entry, its answer; for a repeat, the first. */
  readonly partners: Int32Array;
  /** The words that list vertex v and get no answer are `unanswered[unansweredOffsets[v]]` and on. */
  readonly unanswered: Int32Array;
  readonly unansweredOffsets: Int32Array;
  /** How many entries there are of each kind. */
  readonly counts: readonly number[];
}

export function pairEntries(syntax: MetisSyntax): Pairing {
  const { n, step, targets } = syntax;
  const kinds = new Uint8Array(targets.length);
  const partners = new Int32Array(targets.length);
  const counts = [0, 0, 0, 0, 0];
  const wordOf = new Int32Array(n).fill(-1);
  const incomingOffsets = new Int32Array(n + 1);

  for (let v = 0; v < n; v++) {
    const first = syntax.firstNeighbour(v);
    for (let word = first, end = syntax.endWord(v); word < end; word += step) {
      const u = targets[word];
      kinds[word] = u < 0 ? Entry.Unknown : u === v ? Entry.Loop : wordOf[u] >= first ? Entry.Repeat : Entry.OneWay;
      counts[kinds[word]]++;
      if (kinds[word] === Entry.Repeat) partners[word] = wordOf[u];
      if (kinds[word] !== Entry.OneWay) continue;
      wordOf[u] = word;
      incomingOffsets[u + 1]++;
    }
  }
  for (let v = 0; v < n; v++) incomingOffsets[v + 1] += incomingOffsets[v];

  const [incoming, listers] = [new Int32Array(incomingOffsets[n]), new Int32Array(incomingOffsets[n])];
  const next = incomingOffsets.slice(0, n);
  const eachEdgeEntry = (v: number, visit: (word: number, u: number) => void) => {
    for (let word = syntax.firstNeighbour(v), end = syntax.endWord(v); word < end; word += step) {
      if (kinds[word] === Entry.OneWay || kinds[word] === Entry.Answered) visit(word, targets[word]);
    }
  };
  for (let v = 0; v < n; v++) {
    eachEdgeEntry(v, (word, u) => {
      incoming[next[u]] = word;
      listers[next[u]++] = v;
    });
  }

  const unanswered = new IntList();
  const unansweredOffsets = new Int32Array(n + 1);
  const listedBy = next.fill(-1);
  for (let v = 0; v < n; v++) {
    eachEdgeEntry(v, (word, u) => {
      wordOf[u] = word;
      listedBy[u] = v;
    });
    for (let i = incomingOffsets[v]; i < incomingOffsets[v + 1]; i++) {
      if (listedBy[listers[i]] === v) {
        kinds[incoming[i]] = Entry.Answered;
        partners[incoming[i]] = wordOf[listers[i]];
      } else unanswered.push(incoming[i]);
    }
    unansweredOffsets[v + 1] = unanswered.length;
  }
  counts[Entry.Answered] = counts[Entry.OneWay] - unanswered.length;
  counts[Entry.OneWay] = unanswered.length;
  return { kinds, partners, unanswered: unanswered.view(), unansweredOffsets, counts };
}

export function unansweredBy({ unanswered, unansweredOffsets }: Pairing, v: number): Int32Array {
  return unanswered.subarray(unansweredOffsets[v], unansweredOffsets[v + 1]);
}

/** The edges of the graph, counting one that is listed at one end only. */
export function edgeTotal({ counts }: Pairing): number {
  return counts[Entry.Answered] / 2 + counts[Entry.OneWay];
}

export function entryTotal({ counts }: Pairing): number {
  return counts.reduce((total, count) => total + count);
}
