import type { Graph } from '../../graph/graph';
import { BreadthFirst, type Centre, centreByEdges } from '../centres';

/** A part seldom grows by more edges than this before its centre is placed again. */
const REACH = 4;
/** A centre is chosen among so many tries, the old one first. It gets better each time that it is placed. */
const TRIES = 3;
/** In a part this small, every vertex can be tried. */
const SMALL_PART = 30;

/** The edges from each part's centre to the vertices in and around the part. */
export class EdgeDistances {
  private readonly search: BreadthFirst;
  private readonly known: { centre: number; depths: Map<number, number>; beyond: number }[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly power: 1 | 2,
    work: { steps: number },
  ) {
    this.search = new BreadthFirst(graph, work);
  }

  from(p: number, v: number): number {
    return this.known[p].depths.get(v) ?? this.known[p].beyond;
  }

  /** A vertex of `own` that is near its middle, and no worse than `old`. */
  place(p: number, own: readonly number[], stated: number | undefined, old: number): Centre {
    const { graph, power, search } = this;
    const tries = own.length > SMALL_PART ? TRIES : Infinity;
    const members = own.includes(old) ? [old, ...own.filter((v) => v !== old)] : own;
    const centre = centreByEdges(graph, power, search, tries)(members, stated);
    const known = this.known.at(p);
    if (known?.centre === centre.vertex && own.every((v) => this.from(p, v) + 2 < known.beyond)) return centre;
    search.reach(centre.vertex, own, REACH);
    const depths = new Map<number, number>();
    for (const v of search.queue.subarray(0, search.length)) depths.set(v, search.depths[v]);
    search.work.steps += 20 * search.length;
    this.known[p] = { centre: centre.vertex, depths, beyond: search.deepest + 1 };
    return centre;
  }
}
