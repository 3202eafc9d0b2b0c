// Makes a simple undirected graph of the listed edges, and notes what that changes.
import type { Graph } from '../../graph/graph';
import { NO_WEIGHT } from '../../problem/readingOptions';
import { sortEdges, withEdgeWeights } from '../dialects/common/adjacency';
import type { Draft } from '../draft/draft';
import { toNumber } from '../tables/numbers';
import { decimalText, type Scaled } from '../text/decimal';
import { IntList } from '../text/intList';
import { counted, mentioned } from '../text/wording';

export interface SimpleEdges extends Pick<Graph, 'offsets' | 'neighbours' | 'edgeWeights'> {
  readonly edgeIds?: string[];
  readonly borderLengths?: Float64Array;
}

/** A border that was measured from each side differs by less than this share. */
const NOISE = 1e-6;
/** A log may list one pair a million times. */
const LONGEST_IDS = 1000;

/** `weights` has one for each listed edge. Parallel lines add up, while an edge that is listed from both ends is one. */
export function simplify(draft: Draft, weights: Scaled | null): SimpleEdges {
  const { directedness, loops, borderLengths: borders } = draft;
  const repeats = new IntList();
  const sorted = sortEdges(draft.n, draft.ends.view(), (first, again) => {
    repeats.push(first);
    repeats.push(again);
  });
  const ids = ownIds(draft);
  if (loops) {
    const message = `Dropped ${counted(loops.count, 'loop')}, the first at ${mentioned(draft.idOf(loops.vertex))}.`;
    draft.note('dropped-loops', 'information', message, loops.at);
  }
  const values = repeats.length > 0 ? merge(draft, weights, ids, repeats.view()) : (weights?.values ?? null);
  if (directedness === 'directed') noteDirections(draft, '');
  const one = 10 ** (weights?.decimals ?? 0);
  const isPlain = sorted.edgeOf.every((e) => !values || values[e] === one);
  return {
    ...withEdgeWeights(sorted, isPlain ? null : values),
    ...(borders.length > 0 && { borderLengths: Float64Array.from(sorted.edgeOf, (e) => toNumber(borders[e])) }),
    ...(ids && { edgeIds: Array.from(sorted.edgeOf, (e) => ids[e]) }),
  };
}

/** Null where most edges share theirs, as the keys of NetworkX's multigraphs do. */
function ownIds({ edgeIds, edgePlaces }: Draft): string[] | null {
  if (edgeIds.length === 0) return null;
  const ids = Array.from({ length: edgePlaces.length }, (_, e) => String(edgeIds[e] ?? ''));
  return 2 * new Set(ids).size >= ids.length ? ids : null;
}

/** Gives the first listing of each edge the weight and the ids of all. `repeats` has that listing before each later one. */
function merge(draft: Draft, weights: Scaled | null, ids: string[] | null, repeats: Int32Array): Float64Array | null {
  const { length } = draft.edgePlaces;
  const ends = draft.ends.items;
  const isDirected = draft.directedness === 'directed';
  const listed = weights?.values ?? new Float64Array(length).fill(1);
  const [forward, backward] = [listed.slice(), new Float64Array(length)];
  const [parallels, copies, opposites] = [new IntList(), new IntList(), new IntList()];
  let haveOwnIds = ids !== null;
  for (let i = 0; i < repeats.length; i += 2) {
    const [first, again] = [repeats[i], repeats[i + 1]];
    const isBackward = ends[2 * again] !== ends[2 * first];
    const isOtherLine = ids !== null && !`+${ids[first]}+`.includes(`+${ids[again]}+`);
    haveOwnIds &&= isOtherLine;
    if (isOtherLine && ids[again] !== '' && ids[first].length < LONGEST_IDS)
      ids[first] += `${ids[first] && '+'}${ids[again]}`;
    const isParallel = draft.repeats === 'unstated' ? isOtherLine || weights !== null : draft.repeats === 'parallel';
    const kind = isBackward && backward[first] === 0 ? opposites : isParallel ? parallels : copies;
    kind.push(i);
    if (kind !== copies) (isBackward ? backward : forward)[first] += listed[again];
  }

  const areLines = draft.repeats === 'parallel' || (haveOwnIds && draft.repeats !== 'same');
  const edges = length - repeats.length / 2;
  const areMirrored =
    2 * opposites.length > edges && !(draft.repeats === 'parallel' && draft.directedness === 'undirected');
  const firstOf = (list: Int32Array) => list.reduce((a, b) => (repeats[b + 1] < repeats[a + 1] ? b : a));
  const differ = (e: number): boolean => Math.abs(forward[e] - backward[e]) > NOISE * forward[e];
  const unequal = opposites.view().filter((i) => weights !== null && differ(repeats[i]));
  const addsOpposites = unequal.length > 0 || (!areMirrored && (isDirected ? weights !== null : areLines));
  const note = (code: 'dropped-repeats' | 'parallel-edges', list: IntList, deed: string, kind: string) => {
    if (list.length === 0) return;
    const again = repeats[firstOf(list.view()) + 1];
    const message = `${deed} ${counted(list.length, `${kind} edge`)}, the first between ${endsOf(draft, again)}.`;
    draft.note(code, 'information', message, draft.edgePlaces.items[again]);
  };

  if (addsOpposites && areLines && !isDirected) for (const i of opposites.view()) parallels.push(i);
  else if (unequal.length > 0) {
    const i = firstOf(unequal);
    const [there, back] = [forward, backward].map((sums) => decimalText(sums[repeats[i]], weights?.decimals ?? 0));
    const message = `The edge between ${endsOf(draft, repeats[i])} weighs ${there} one way and ${back} the other, so opposite edges were added up.`;
    draft.note(
      'opposite-weights',
      isDirected ? 'information' : 'warning',
      message,
      draft.edgePlaces.items[repeats[i + 1]],
    );
  } else if (draft.directedness === 'undirected') for (const i of opposites.view()) copies.push(i);
  else if (opposites.length > 0 && (isDirected || opposites.length < edges)) {
    const outcome = addsOpposites ? 'were added up' : 'became one edge each';
    noteDirections(draft, ` ${counted(opposites.length, 'pair')} of opposite edges ${outcome}.`);
  }
  const isCounted = draft.options.edgeWeight !== NO_WEIGHT;
  note('parallel-edges', parallels, isCounted ? 'Added up' : 'Merged', 'parallel');
  note('dropped-repeats', copies, 'Dropped', 'repeated');
  return isCounted ? forward.map((sum, e) => (addsOpposites ? sum + backward[e] : Math.max(sum, backward[e]))) : null;
}

function noteDirections(draft: Draft, merged: string): void {
  draft.note('dropped-directions', 'information', `The edges have directions, which were dropped.${merged}`, 0);
}

function endsOf(draft: Draft, edge: number): string {
  return [0, 1].map((end) => mentioned(draft.idOf(draft.ends.items[2 * edge + end]))).join(' and ');
}
