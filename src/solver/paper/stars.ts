// The star structure that is left when no Merge or Pull applies: a large part is a centre with small pieces around it.
import { componentVertices, findComponents, type Components } from '../../graph/components';
import { neighboursOf } from '../../graph/graph';
import { PartTrees } from '../../graph/partTrees';
import { indexOfLargest } from './operations';
import type { PaperRun } from './paperRun';

/** The pieces of every part at the given centres, as they were when it was made. A set of pieces is an array of numbers. */
export class Stars {
  private readonly labels: Int32Array;
  private readonly pieces: Components;

  constructor(
    private readonly run: PaperRun,
    centres: readonly number[],
  ) {
    this.labels = run.assignment.slice();
    for (const centre of centres) this.labels[centre] = -1;
    this.pieces = findComponents(run.graph, this.labels);
  }

  piecesOf(part: number): number[] {
    return [...this.pieces.sizes.keys()].filter((piece) => this.partOf(piece) === part);
  }

  size(pieces: readonly number[]): number {
    return pieces.reduce((total, piece) => total + this.pieces.sizes[piece], 0);
  }

  vertices(pieces: readonly number[]): number[] {
    return pieces.flatMap((piece) => [...componentVertices(this.pieces, piece)]);
  }

  /** Those of `pieces` that touch one of `vertices`. */
  touching(pieces: readonly number[], vertices: readonly number[]): number[] {
    const isTouched = new Uint8Array(this.pieces.count);
    for (const piece of this.around(vertices)) isTouched[piece] = 1;
    return pieces.filter((piece) => isTouched[piece]);
  }

  /** Takes pieces one at a time until their total is above `limit`. */
  takePast(pieces: readonly number[], limit: number): number[] {
    let count = 0;
    for (let total = 0; total <= limit && count < pieces.length; count++) total += this.pieces.sizes[pieces[count]];
    return pieces.slice(0, count);
  }

  /**
   * Grow: a connected union of pieces X of part P and Y of part Q, built one piece at a time (E9) until |X| > p or
   * |Y| > q; equality is not enough (E1). Every group of linked pieces is tried, lone pieces too (E3, E4, E8).
   */
  grow(P: number, p: number, Q: number, q: number): { X: number[]; Y: number[] } | null {
    const isSeen = new Uint8Array(this.pieces.count);
    for (const seed of [...this.piecesOf(P), ...this.piecesOf(Q)]) {
      if (isSeen[seed]) continue;
      isSeen[seed] = 1;
      const [X, Y, group]: number[][] = [[], [], [seed]];
      let [roomInX, roomInY] = [p, q];
      for (const piece of group) {
        const isInP = this.partOf(piece) === P;
        (isInP ? X : Y).push(piece);
        if (isInP) roomInX -= this.pieces.sizes[piece];
        else roomInY -= this.pieces.sizes[piece];
        if (roomInX < 0 || roomInY < 0) return { X, Y };
        for (const linked of this.around(componentVertices(this.pieces, piece))) {
          if (isSeen[linked] || this.partOf(linked) !== (isInP ? Q : P)) continue;
          isSeen[linked] = 1;
          group.push(linked);
        }
      }
    }
    return null;
  }

  private partOf(piece: number): number {
    return this.labels[this.pieces.vertices[this.pieces.starts[piece]]];
  }

  private *around(vertices: Iterable<number>): Generator<number> {
    for (const v of vertices) for (const u of neighboursOf(this.run.graph, v)) yield this.pieces.componentOf[u];
  }
}

/**
 * Thirds: one of two connected halves of the part, each at most 2/3 of it, or else a centre whose pieces are all below
 * 1/3 of it. It stands in for the paper's most even bipartition, which is NP-hard to find (E5).
 */
export function thirds(run: PaperRun, part: number): { half: number[] } | { centre: number } {
  const { graph, assignment } = run;
  const branches = new PartTrees(graph, assignment).branches(assignment.indexOf(part));
  const { centroid, total, sizes } = branches;
  const largest = indexOfLargest(sizes);
  if (3 * sizes[largest] >= total) return { half: [...branches.verticesOf(largest)] };

  const unseenBranch = new Int32Array(graph.n).fill(-1);
  for (const branch of sizes.keys()) for (const v of branches.verticesOf(branch)) unseenBranch[v] = branch;
  for (let seed = 0; seed < graph.n; seed++) {
    const half: number[] = [];
    const reached = [seed];
    for (const v of reached) {
      if (unseenBranch[v] < 0) continue;
      for (const u of branches.verticesOf(unseenBranch[v])) {
        unseenBranch[u] = -1;
        half.push(u);
        for (const next of neighboursOf(graph, u)) reached.push(next);
      }
      if (3 * half.length >= total) return { half };
    }
  }
  return { centre: centroid };
}
