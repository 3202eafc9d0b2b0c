// A search that can only say "no" to a limit on splits. The parts of a plan tie its groups into connected clusters,
// and a cluster of j parts has at least j - 1 splits. So a plan has at least k splits, less the most clusters.
import { findBlocks } from '../graph/blocks';
import { buildGraph, inducedSubgraph } from '../graph/build';
import { componentVertices, findComponents } from '../graph/components';
import { type Graph, neighboursOf } from '../graph/graph';
import { sumOf } from '../graph/numbers';
import type { Limit } from '../problem/constraints/sums';
import type { Groups } from '../problem/objectives/splits';
import { sumByPart } from '../problem/setting';
import { partsNeeded } from './arithmetic';
import { PartGrower, type Wanted } from './carving/partGrower';
import { narrowestAnchor } from './carving/probe';
import type { Interval } from './carving/ranges';
import type { SearchGraph } from './carving/searchGraph';
import { countAboveFloor, partsAllowed } from './floorCount';
import type { Answering } from './plan';
import { inTurns, passSteps, type Resumable, StepCounter } from './stepCounter';
import { VertexSet } from './vertexSet';

/** Stored proofs rest on this, so never lower it. */
const MOST_STEPS = 1e8;
/** For each group of a region, the steps in which an anchor's clusters must be listed for it to be chosen. */
const TRIAL = 500;

/** Each group as one vertex. */
export function groupGraphOf(graph: Graph, { groupOf, count }: Groups): Graph {
  const ends: number[] = [];
  groupOf.forEach((group, v) => {
    for (const u of neighboursOf(graph, v)) if (group < groupOf[u]) ends.push(group, groupOf[u]);
  });
  return buildGraph(count, ends, { weights: sumByPart(graph.weights, count, groupOf) });
}

/** By group, the splits that its weight forces where a part holds at most `most` (> 0). */
export function forcedSplits({ weights }: Graph, most: number): Float64Array {
  return weights.map((size) => partsNeeded(size, most) - 1);
}

/** `none` if the groups have no clusters that allow parts within these limits with fewer splits than `toBeat`. */
export function* searchClusters(
  graph: Graph,
  groups: Groups,
  { least, most }: Pick<Limit, 'least' | 'most'>,
  toBeat: number,
): Answering {
  const [k, sizes] = [most.length, { least: Math.min(...least), most: Math.max(...most) }];
  if (sizes.most <= 0) return 'unknown';
  yield passSteps(graph) / 4;
  const counter = new StepCounter();
  const search = new ClusterSearch(groupGraphOf(graph, groups), sizes, counter);
  const turns = inTurns(search.divide([...search.forced.keys()], k, Math.ceil(toBeat) - 1), counter);
  while (counter.steps < MOST_STEPS) {
    const { done, value } = turns.next();
    if (done) return value ? 'unknown' : 'none';
    yield value;
  }
  return 'unknown';
}

/** A cluster has one part, one for each split that its groups' weights force, and some `extra` ones. */
class ClusterSearch {
  readonly forced: Float64Array;
  /** Its weights are the sizes, and what is left of them beyond the forced parts, if those are full and if they are least. */
  private readonly rules: SearchGraph;
  /** By the groups that are left and their parts, a number of splits that is proved too few. */
  private readonly tooFew = new Map<string, number>();
  /** By the number of parts that are left. */
  private readonly growers: PartGrower[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly sizes: Interval,
    private readonly counter: StepCounter,
  ) {
    const { n, weights } = graph;
    this.forced = forcedSplits(graph, sizes.most);
    const beyond = (part: number) => weights.map((size, group) => size - this.forced[group] * part);
    this.rules = {
      graph,
      lockedCut: 0,
      weights: [weights, beyond(sizes.most), beyond(sizes.least)],
      pinnedTo: new Int32Array(n).fill(-1),
      nextTied: Int32Array.from(weights.keys()),
      rivals: Array.from(weights, () => []),
      groupOf: null,
    };
  }

  /** Whether the free groups make clusters of so many parts in all, with at most so many splits. */
  *divide(free: readonly number[], parts: number, splits: number): Resumable<boolean> {
    if (free.length === 0 || parts <= 0 || splits < 0) return free.length === 0 && parts === 0 && splits >= 0;
    const { counter, forced, tooFew } = this;
    const key = new VertexSet(this.graph.n, free).key() + String(parts);
    counter.steps += 200 + 4 * free.length;
    if ((tooFew.get(key) ?? -1) >= splits) return false;
    const choices = this.choicesIn(free, parts, splits);
    if (choices.length === 0) return false;
    const grower = (this.growers[parts] ??= new PartGrower(this.rules, counter, choices[0]));
    // The first leaves the least room in its cluster.
    const [, left] = this.rules.weights;
    const anchors = Array.from(choices[0].region).sort((a, b) => left[b] - left[a]);
    const anchor = (yield* narrowestAnchor(grower, counter, choices, anchors, TRIAL * anchors.length)) ?? anchors[0];
    for (const [extra, wanted] of choices.entries()) {
      grower.start({ ...wanted, anchor });
      for (let next = grower.next(); next !== 'end'; next = grower.next()) {
        if (counter.isDue) yield;
        if (next === 'pause') continue;
        const own = free.reduce((sum, group) => sum + (grower.has(group) ? forced[group] : 0), extra);
        const rest = free.filter((group) => !grower.has(group));
        if (yield* this.divide(rest, parts - own - 1, splits - own)) return true;
      }
    }
    tooFew.set(key, splits);
    return false;
  }

  /** By the number of extra parts, a cluster of the lightest region. None if a count rules them all out. */
  private choicesIn(free: readonly number[], parts: number, splits: number): Wanted[] {
    const { least, most } = this.sizes;
    const rest = inducedSubgraph(this.graph, free);
    const regions = findComponents(rest);
    this.counter.steps += passSteps(rest);
    const needed = Float64Array.from(regions.sizes, (size) => partsNeeded(size, most));
    const allowed = Float64Array.from(regions.sizes, (size) => partsAllowed(size, least));
    if (sumOf(needed) > parts || sumOf(allowed) < parts || needed.some((count, i) => count > allowed[i])) return [];
    const weights = Float64Array.from(free, (group) => this.rules.weights[2][group]);
    const clusters = least > 0 ? countAboveFloor({ ...rest, weights }, findBlocks(rest), least) : free.length;
    if (parts - clusters > splits) return [];

    const lightest = regions.sizes.indexOf(Math.min(...regions.sizes));
    const region = Array.from(componentVertices(regions, lightest), (i) => free[i]);
    const spare = free.reduce((left, group) => left - this.forced[group], Math.min(splits, parts - 1));
    const whole = { region, part: 0, anchor: region[0], refused: [], lowest: least, highest: most };
    return Array.from({ length: Math.max(0, spare + 1) }, (_, extra) => ({
      ...whole,
      least: [0, 0, (1 + extra) * least],
      most: [regions.sizes[lightest], (1 + extra) * most, Infinity],
      others: parts - 1 - extra,
      border: Infinity,
      divided: Infinity,
    }));
  }
}
