import { boundingBox, clamp, distanceBetween, sideOf, type Size } from '../geometry';
import type { Frame, Scene } from './scene';
import type { View } from './view';

/** A grid over the frame that says which group of vertices, such as a part, each cell belongs to. */
export interface Territory {
  readonly columns: number;
  readonly rows: number;
  /** The side of a cell, in pixels. */
  readonly cell: number;
  /** -1 for a cell that is far from every vertex and edge. */
  readonly groups: Int32Array;
}

/** Cells beyond each side of the frame, so that outlines close out of sight. */
export const RIM = 5;

/** How far a region reaches from its edges, in edge lengths: just enough to cover the faces of a square grid. */
export const REACH = 0.56;

/** With a file's coordinates, edges may cross the whole picture. The reach is then at most this share of it. */
export const MOST_REACH = 0.05;

/** The time for regions grows with the cells, and is most of a small graph's. */
const MOST_CELLS = 70_000;

/** An enclosed gap is filled if it is smaller than a square with a side of this many edges. */
const LARGEST_GAP = 2;

/** Each cell goes to the nearest vertex or point on an edge, if that is within its reach. */
export function claimTerritory(scene: Scene, frame: Frame, view: View, groupOf: Int32Array): Territory {
  const { n, offsets, neighbours } = scene.data.graph;
  const { screen, outside, buried, spacing } = view;
  const { fromFile, depths } = scene.placement;
  const cell = Math.max(2, Math.sqrt((frame.width * frame.height) / MOST_CELLS), Math.min(spacing / 9, 5));
  const claims = new Claims(frame, cell);
  const least = Math.max(2 * cell, depths ? 1.3 * spacing : 0);
  const most = fromFile ? Math.max(24, MOST_REACH * sideOf(boundingBox(screen))) : Infinity;

  for (let v = 0; v < n; v++) {
    if (buried[v]) continue;
    const [start, end] = [offsets[v], offsets[v + 1]];
    let length = spacing;
    if (fromFile && end > start) {
      length = 0;
      for (let e = start; e < end; e++) length += distanceBetween(screen, v, neighbours[e]) / (end - start);
    }
    const reach = clamp(REACH * length, least, most);
    const [x, y] = [screen[2 * v], screen[2 * v + 1]];
    if (outside[v] && (Math.min(x, y) < -3 * reach || x > frame.width + 3 * reach || y > frame.height + 3 * reach))
      continue;
    claims.addSite(x, y, reach, groupOf[v]);
    if (depths || length < 1.5 * cell) continue;

    for (let e = start; e < end; e++) {
      const u = neighbours[e];
      const edge = distanceBetween(screen, u, v);
      // A long edge passes over other regions. A cut edge of a drawn layout stays outside both of its own.
      if (edge > (groupOf[u] === groupOf[v] ? 4 : fromFile ? 2.5 : 1.3) * length) continue;
      const steps = Math.ceil(edge / 2 / Math.max(cell, reach / 3));
      for (let step = 1; step <= steps; step++) {
        const along = (0.5 * step) / (steps + 0.5);
        claims.addSite(x + along * (screen[2 * u] - x), y + along * (screen[2 * u + 1] - y), reach, groupOf[v]);
      }
    }
  }
  return claims.settle(((LARGEST_GAP * spacing) / cell) ** 2);
}

/** The side of a cell for `territoryInside`, in pixels. */
const OUTLINED_CELL = 4;

/** Each cell goes to the group whose closed paths, as x0, y0, x1, y1 and so on, wind around its middle. */
export function territoryInside(
  { width, height }: Size,
  outlines: readonly { readonly group: number; readonly paths: readonly (readonly number[])[] }[],
): Territory {
  const cell = OUTLINED_CELL;
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / cell) + 2 * RIM);
  const groups = new Int32Array(columns * rows).fill(-1);
  const toCell = (pixel: number, count: number): number => clamp(Math.ceil(pixel / cell - 0.5) + RIM, RIM, count - RIM);
  for (const { group, paths } of outlines) {
    // Each is twice the cell where a path crosses a row, plus 1 if it does so downwards.
    const crossings: number[] = [];
    for (const path of paths) {
      for (let i = 0; i + 2 < path.length; i += 2) {
        const [from, to] = [toCell(path[i + 1], rows), toCell(path[i + 3], rows)];
        for (let row = Math.min(from, to); row < Math.max(from, to); row++) {
          const along = ((row - RIM + 0.5) * cell - path[i + 1]) / (path[i + 3] - path[i + 1]);
          crossings.push(
            2 * (row * columns + toCell(path[i] + along * (path[i + 2] - path[i]), columns)) + Number(to > from),
          );
        }
      }
    }
    let winding = 0;
    Int32Array.from(crossings)
      .sort()
      .forEach((crossing, i, all) => {
        if (winding !== 0) groups.fill(group, all[i - 1] >> 1, crossing >> 1);
        winding += crossing & 1 ? 1 : -1;
      });
  }
  return { columns, rows, cell, groups };
}

/** A nearest-point transform: each cell learns of the nearest site from its neighbours, in two sweeps. */
class Claims {
  private readonly columns: number;
  private readonly rows: number;
  /** For each cell: the x, y, reach and group of the site placed in it, in cells. */
  private readonly sites: Float32Array;
  /** For each cell, the cell that holds the nearest site so far, and the square of the distance to that site. */
  private readonly nearest: Int32Array;
  private readonly squares: Float32Array;

  constructor(
    { width, height }: Frame,
    private readonly cell: number,
  ) {
    this.columns = Math.ceil(width / cell) + 2 * RIM;
    this.rows = Math.ceil(height / cell) + 2 * RIM;
    this.sites = new Float32Array(4 * this.columns * this.rows);
    this.nearest = new Int32Array(this.columns * this.rows).fill(-1);
    this.squares = new Float32Array(this.columns * this.rows).fill(Infinity);
  }

  /** A site beyond the grid is kept in the closest cell. */
  addSite(screenX: number, screenY: number, reach: number, group: number): void {
    const x = screenX / this.cell + RIM - 0.5;
    const y = screenY / this.cell + RIM - 0.5;
    const column = clamp(Math.round(x), 0, this.columns - 1);
    const row = clamp(Math.round(y), 0, this.rows - 1);
    const at = row * this.columns + column;
    const square = (x - column) ** 2 + (y - row) ** 2;
    if (square >= this.squares[at]) return;
    this.squares[at] = square;
    this.nearest[at] = at;
    this.sites[4 * at] = x;
    this.sites[4 * at + 1] = y;
    this.sites[4 * at + 2] = reach / this.cell;
    this.sites[4 * at + 3] = group;
  }

  /** Gaps of fewer than `leastGap` cells go to the nearest sites, whatever their reach. */
  settle(leastGap: number): Territory {
    const { columns, rows, cell, sites, nearest, squares } = this;
    for (const down of [1, -1]) {
      for (let row = down > 0 ? 0 : rows - 1; row >= 0 && row < rows; row += down) {
        const above = row - down >= 0 && row - down < rows ? -down * columns : 0;
        for (let column = 0; column < columns; column++) {
          this.learn(column, row, above);
          if (column > 0) this.learn(column, row, -1);
        }
        for (let column = columns - 2; column >= 0; column--) this.learn(column, row, 1);
      }
    }
    const groups = new Int32Array(nearest.length).fill(-1);
    for (let at = 0; at < groups.length; at++) {
      const site = 4 * nearest[at];
      if (site >= 0 && squares[at] <= sites[site + 2] ** 2) groups[at] = sites[site + 3];
    }
    forEachGap(groups, columns, (gap) => {
      if (gap.length < leastGap) for (const at of gap) groups[at] = sites[4 * nearest[at] + 3];
    });
    return { columns, rows, cell, groups };
  }

  private learn(column: number, row: number, towards: number): void {
    const at = row * this.columns + column;
    const other = this.nearest[at + towards];
    if (other < 0 || other === this.nearest[at]) return;
    const square = (this.sites[4 * other] - column) ** 2 + (this.sites[4 * other + 1] - row) ** 2;
    if (square >= this.squares[at]) return;
    this.squares[at] = square;
    this.nearest[at] = other;
  }
}

/** Visits each patch of unclaimed cells that does not reach the side of the grid. */
function forEachGap(groups: Int32Array, columns: number, visit: (cells: Int32Array) => void): void {
  const seen = new Uint8Array(groups.length);
  const queue = new Int32Array(groups.length);
  let tail = 0;
  const reach = (at: number): void => {
    if (groups[at] >= 0 || seen[at]) return;
    seen[at] = 1;
    queue[tail++] = at;
  };
  for (let start = 0; start < groups.length; start++) {
    tail = 0;
    reach(start);
    let isEnclosed = tail > 0;
    for (let head = 0; head < tail; head++) {
      const at = queue[head];
      const column = at % columns;
      if (at < columns || at >= groups.length - columns || column === 0 || column === columns - 1) {
        isEnclosed = false;
        continue;
      }
      reach(at - 1);
      reach(at + 1);
      reach(at - columns);
      reach(at + columns);
    }
    if (isEnclosed) visit(queue.subarray(0, tail));
  }
}
