// NetworkX 1.x wrote the ends of a link as positions in "nodes". Later releases write ids, in the same layout.
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';

const POSITIONS = 'positions in "nodes", as NetworkX 1.x wrote them';
const ADVICE = "replace each source and target by that node's id";

/** Watches the links, which are read as ids, for signs that they hold positions. */
export class LinkEnds {
  private couldBePositions = true;
  /** The place of the first link that means another edge if it holds positions. */
  private firstInDoubt = -1;
  private last = { position: 0, vertex: 0 };
  private risesByPosition = true;
  private risesById = true;

  /** `nodes` is the length of "nodes". */
  constructor(private readonly nodes: number) {}

  /** `u` and `v` are the vertices with the ids `source` and `target`. */
  add(source: unknown, target: unknown, u: number, v: number, at: number): void {
    if (!this.couldBePositions || !this.isPosition(source) || !this.isPosition(target)) {
      this.couldBePositions = false;
      return;
    }
    if (this.firstInDoubt < 0 && (u !== source || v !== target)) this.firstInDoubt = at;
    this.risesByPosition &&= source >= this.last.position;
    this.risesById &&= u >= this.last.vertex;
    this.last = { position: source, vertex: u };
  }

  report(draft: Draft): void {
    if (!this.couldBePositions || this.firstInDoubt < 0) return;
    if (draft.n > this.nodes) {
      const message = `Some links end at numbers that are no node's id. If they are ${POSITIONS}, ${ADVICE}.`;
      throw new ImportError('unknown-vertex', message, draft.vertexPlaces.items[this.nodes]);
    }
    // NetworkX lists links in the order of their sources in "nodes", which settles most files.
    if (this.risesById && !this.risesByPosition) return;
    const message = `The links were read as the ids of nodes, but could be ${POSITIONS}. If so, ${ADVICE}.`;
    draft.note('ambiguous-links', 'warning', message, this.firstInDoubt);
  }

  private isPosition(end: unknown): end is number {
    return typeof end === 'number' && Number.isInteger(end) && end >= 0 && end < this.nodes;
  }
}
