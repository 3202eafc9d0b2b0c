import { inducedSubgraph } from '../../graph/build';
import { componentVertices, findComponents } from '../../graph/components';
import type { Graph } from '../../graph/graph';
import { BlockTreeCount } from '../blockTreeCount';
import { partsNeeded } from '../arithmetic';
import { AnchorChoice } from './anchors';
import { passSteps, type StepCounter, type Resumable } from '../stepCounter';
import { PartEnumerator } from './partEnumerator';
import { reduce } from './reduce';
import { VertexSet } from '../vertexSet';

/** The vertices of each part, or the proof that there are no such parts. */
export type PartsOrNone = number[][] | 'none';

/**
 * Removes one part after another from a graph, branching on every part that holds an anchor vertex. The components of
 * what is left, called regions, are solved separately. The recursion is two calls deep for each part.
 */
export class Backtracking {
  /** By region, a number of parts that is proved not to suffice. */
  private readonly tooFew = new Map<string, number>();
  private readonly scratch: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly limit: number,
    private readonly counter: StepCounter,
  ) {
    this.scratch = new Int32Array(graph.n).fill(-1);
  }

  search(k: number): Resumable<PartsOrNone> {
    return this.divide([...this.graph.weights.keys()], k);
  }

  /** Divides any vertices into at most `parts` parts. Each region but the largest takes as few as it can. */
  private *divide(vertices: readonly number[], parts: number): Resumable<PartsOrNone> {
    const { limit, counter } = this;
    const rest = inducedSubgraph(this.graph, vertices, this.scratch);
    const regions = findComponents(rest);
    const { sizes } = regions;
    counter.steps += passSteps(rest);
    let spare = sizes.reduce((left, size) => left - partsNeeded(size, limit), parts);
    if (spare < 0) return 'none';
    counter.steps += passSteps(rest);
    if (new BlockTreeCount(rest).parts(limit) > parts) return 'none';

    const found: number[][] = [];
    const order = [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b]);
    for (const index of order) {
      const region = Array.from(componentVertices(regions, index), (v) => vertices[v]);
      const needed = partsNeeded(sizes[index], limit);
      for (let extra = index === order.at(-1) ? spare : 0; ; extra++) {
        if (extra > spare) return 'none';
        const verdict = needed === 1 ? [region] : yield* this.branch(region, needed + extra);
        if (verdict === 'none') continue;
        found.push(...verdict);
        spare -= extra;
        break;
      }
    }
    return found;
  }

  /** Divides a region that is too heavy for one part. */
  private *branch(region: readonly number[], parts: number): Resumable<PartsOrNone> {
    const { limit, counter, tooFew } = this;
    const key = new VertexSet(this.graph.n, region).key();
    if ((tooFew.get(key) ?? 0) >= parts) return 'none';

    const { graph, contractedTo } = reduce(inducedSubgraph(this.graph, region, this.scratch), parts, limit, counter);
    const newEnumerator = (): PartEnumerator => new PartEnumerator(graph, parts, limit, counter);
    const enumerator = newEnumerator();
    const anchors = new AnchorChoice(graph, counter);
    enumerator.start(anchors.heaviest);
    for (let next = enumerator.next(); next !== 'end'; next = enumerator.next()) {
      if (next === 'pause') yield;
      else if (!enumerator.canTakeLeaf()) {
        const rest = region.filter((_, i) => !enumerator.has(contractedTo[i]));
        const verdict = yield* this.divide(rest, parts - 1);
        if (verdict !== 'none') return [region.filter((_, i) => enumerator.has(contractedTo[i])), ...verdict];
      }
      const better = anchors.shouldProbe ? yield* anchors.probe(newEnumerator()) : null;
      if (better !== null) enumerator.start(better);
    }
    tooFew.set(key, parts);
    return 'none';
  }
}
