import { inducedSubgraph } from '../graph/build';
import { componentVertices, findComponents } from '../graph/components';
import type { Graph } from '../graph/graph';
import { BlockTreeCount } from '../certificate/blockTreeCount';
import { partsNeeded } from '../certificate/counting';
import { Anchors } from './anchors';
import { passSteps, type Meter, type Pausing } from './meter';
import { PartLister } from './partLister';
import { reduce } from './reduce';
import { VertexSet } from './vertexSet';

/** The vertices of each part, or the proof that there are no such parts. */
export type Verdict = number[][] | 'none';

/**
 * Carves one part after another out of a graph, trying every part around an anchor. What is left falls into regions,
 * which are carved separately. It nests two calls deep for each part, and never for each vertex.
 */
export class Carver {
  /** By region, a number of parts that is proved not to suffice. */
  private readonly tooFew = new Map<string, number>();
  private readonly scratch: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly limit: number,
    private readonly meter: Meter,
  ) {
    this.scratch = new Int32Array(graph.n).fill(-1);
  }

  search(k: number): Pausing<Verdict> {
    return this.divide([...this.graph.weights.keys()], k);
  }

  /** Any vertices into at most `parts` parts. Each region but the largest takes as few as it can. */
  private *divide(vertices: readonly number[], parts: number): Pausing<Verdict> {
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
        const verdict = needed === 1 ? [region] : yield* this.carve(region, needed + extra);
        if (verdict === 'none') continue;
        found.push(...verdict);
        spare -= extra;
        break;
      }
    }
    return found;
  }

  /** A connected region that is too heavy for one part. */
  private *carve(region: readonly number[], parts: number): Pausing<Verdict> {
    const { limit, meter, tooFew } = this;
    const key = new VertexSet(this.graph.n, region).key();
    if ((tooFew.get(key) ?? 0) >= parts) return 'none';

    const { graph, carrierOf } = reduce(inducedSubgraph(this.graph, region, this.scratch), parts, limit, meter);
    const newLister = (): PartLister => new PartLister(graph, parts, limit, meter);
    const lister = newLister();
    const anchors = new Anchors(graph, meter);
    lister.start(anchors.heaviest);
    for (let next = lister.next(); next !== 'end'; next = lister.next()) {
      if (next === 'pause') yield;
      else if (!lister.canTakeLeaf()) {
        const rest = region.filter((_, i) => !lister.has(carrierOf[i]));
        const verdict = yield* this.divide(rest, parts - 1);
        if (verdict !== 'none') return [region.filter((_, i) => lister.has(carrierOf[i])), ...verdict];
      }
      const better = anchors.isDoubted ? yield* anchors.reconsider(newLister()) : null;
      if (better !== null) lister.start(better);
    }
    tooFew.set(key, parts);
    return 'none';
  }
}
