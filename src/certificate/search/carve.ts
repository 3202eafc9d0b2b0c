import { inducedSubgraph } from '../../graph/build';
import { componentVertices, findComponents } from '../../graph/components';
import type { Graph } from '../../graph/graph';
import type { Random } from '../../graph/random';
import { BlockTreeCount } from '../blockTreeCount';
import { partsNeeded } from '../counting';
import { Anchors } from './anchors';
import { passSteps, type Meter, type Pausing } from './meter';
import { PartLister } from './partLister';
import { reduce } from './reduce';
import { VertexSet } from './vertexSet';

/** The vertices of each part, or the proof that there are no such parts. */
export type Verdict = number[][] | 'none';

/** A dive may spend this on a region of two parts, and `DIVE_GROWTH` times as much for each further one. */
const DIVE_STEPS = 3e5;
const DIVE_GROWTH = 3;

/**
 * Carves one part after another out of a graph, trying every part around an anchor. What is left falls into regions,
 * which are carved separately. It nests two calls deep for each part, and never for each vertex.
 */
export class Carver {
  private readonly scratch: Int32Array;

  /**
   * `tooFew` has, by region, a number of parts that is proved not to suffice. With `random` the search dives: it
   * leaves a region that takes long and tries other anchors, which finds a partition sooner but seldom ends in a proof.
   */
  constructor(
    private readonly graph: Graph,
    private readonly limit: number,
    private readonly meter: Meter,
    private readonly tooFew: Map<string, number>,
    private readonly random: Random | null,
  ) {
    this.scratch = new Int32Array(graph.n).fill(-1);
  }

  *search(k: number): Pausing<Verdict> {
    const everything = [...this.graph.weights.keys()];
    for (;;) {
      const verdict = yield* this.divide(everything, k, Infinity);
      if (verdict !== 'unknown') return verdict;
    }
  }

  /** Any vertices into at most `parts` parts. Each region but the largest takes as few as it can. */
  private *divide(vertices: readonly number[], parts: number, deadline: number): Pausing<Verdict | 'unknown'> {
    const { limit, meter } = this;
    const rest = inducedSubgraph(this.graph, vertices, this.scratch);
    const regions = findComponents(rest);
    const { sizes } = regions;
    meter.steps += passSteps(rest);
    let spare = sizes.reduce((left, size) => left - partsNeeded(size, limit), parts);
    if (spare < 0) return 'none';
    meter.steps += passSteps(rest);
    if (new BlockTreeCount(rest).parts(limit) > parts) return 'none';

    const found: number[][] = [];
    const order = [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b]);
    for (const index of order) {
      const region = Array.from(componentVertices(regions, index), (v) => vertices[v]);
      const needed = partsNeeded(sizes[index], limit);
      for (let extra = index === order.at(-1) ? spare : 0; ; extra++) {
        if (extra > spare) return 'none';
        const verdict = needed === 1 ? [region] : yield* this.carve(region, needed + extra, deadline);
        if (verdict === 'unknown') return verdict;
        if (verdict === 'none') continue;
        found.push(...verdict);
        spare -= extra;
        break;
      }
    }
    return found;
  }

  /** A connected region that is too heavy for one part. */
  private *carve(region: readonly number[], parts: number, deadline: number): Pausing<Verdict | 'unknown'> {
    const { limit, meter, tooFew, random } = this;
    const key = new VertexSet(this.graph.n, region).key();
    if ((tooFew.get(key) ?? 0) >= parts) return 'none';
    if (random) deadline = Math.min(deadline, meter.steps + DIVE_STEPS * DIVE_GROWTH ** (parts - 2));

    const { graph, carrierOf } = reduce(inducedSubgraph(this.graph, region, this.scratch), parts, limit, meter);
    const newLister = (): PartLister => new PartLister(graph, parts, limit, meter);
    const lister = newLister();
    const anchors = new Anchors(graph, meter, random);
    lister.start(anchors.next());
    for (let next = lister.next(); next !== 'end'; next = lister.next()) {
      if (meter.steps > deadline) return 'unknown';
      if (next === 'pause') yield;
      else if (!lister.canTakeLeaf()) {
        const rest = region.filter((_, i) => !lister.has(carrierOf[i]));
        const verdict = yield* this.divide(rest, parts - 1, deadline);
        if (Array.isArray(verdict)) return [region.filter((_, i) => lister.has(carrierOf[i])), ...verdict];
        if (verdict === 'unknown') lister.start(anchors.next());
      }
      const better = anchors.isDoubted ? yield* anchors.reconsider(newLister()) : null;
      if (better !== null) lister.start(better);
    }
    tooFew.set(key, parts);
    return 'none';
  }
}
