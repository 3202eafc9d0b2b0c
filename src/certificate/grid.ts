// On a large graph, the corners of a grid stand for the possible centres. A centre is an average of its cell's corners,
// and the same average of their squared distances from a point is its own, plus at most half the diagonal squared.
// So one corner serves any part as cheaply as the centre does, once that is taken off.

/** The finest grid has so many cells along its longer side. */
export const FINEST_GRID = 1000;
/** Far more than rounding can move a squared distance, as a share of what is taken off it. */
const MARGIN = 1e-6;

export interface Corner {
  readonly x: number;
  readonly y: number;
  /** One of the vertices in the cells around it, and how many there are. */
  readonly vertex: number;
  copies: number;
}

export class Grid {
  /** Those of the cells that hold a vertex. */
  readonly corners: Corner[] = [];
  /** By vertex, a corner of its cell. */
  readonly cornerOf: Int32Array;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly reach: number;

  constructor(points: Float64Array, side: number) {
    const [xs, ys] = ([this.xs, this.ys] = flatten(points));
    const width = Math.max(greatest(xs), greatest(ys)) / side || 1;
    this.reach = width * Math.SQRT1_2 * (1 + MARGIN);
    this.cornerOf = new Int32Array(xs.length);
    const numbers = new Int32Array((side + 1) ** 2).fill(-1);
    xs.forEach((x, vertex) => {
      const column = Math.min(side - 1, Math.floor(x / width));
      const row = Math.min(side - 1, Math.floor(ys[vertex] / width));
      for (let corner = 0; corner < 4; corner++) {
        const [i, j] = [column + (corner & 1), row + (corner >> 1)];
        const at = i * (side + 1) + j;
        if (numbers[at] < 0) numbers[at] = this.corners.push({ x: i * width, y: j * width, vertex, copies: 0 }) - 1;
        this.corners[(this.cornerOf[vertex] = numbers[at])].copies++;
      }
    });
  }

  /** A root is cut off by a chord near 0, since the argument needs a concave function of the square. */
  fillCosts(row: Float64Array, { x, y }: Corner, isSquared: boolean): Float64Array {
    const { xs, ys, reach } = this;
    const slack = reach * reach;
    for (let v = 0; v < row.length; v++) {
      const dx = xs[v] - x;
      const dy = ys[v] - y;
      const square = dx * dx + dy * dy - slack;
      row[v] = isSquared ? square : square < slack ? square / reach : Math.sqrt(square);
    }
    return row;
  }
}

type Vector = readonly number[];

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Projects onto the plane of three points that are far apart, which lengthens no distance. The least x and y are 0. */
function flatten(points: Float64Array): Float64Array[] {
  const n = points.length / 3;
  const offsetOf = (v: number): Vector => [0, 1, 2].map((axis) => points[3 * v + axis] - points[axis]);
  const along = ([a, b, c]: Vector) =>
    new Float64Array(n).map(
      (_, v) =>
        a * (points[3 * v] - points[0]) + b * (points[3 * v + 1] - points[1]) + c * (points[3 * v + 2] - points[2]),
    );
  const squares = new Float64Array(n);
  points.forEach((value, i) => (squares[Math.floor(i / 3)] += (value - points[i % 3]) ** 2));
  const first = unit(offsetOf(squares.indexOf(greatest(squares))), 0);
  const xs = along(first);
  const aside = squares.map((square, v) => square - xs[v] * xs[v]);
  // The second pass takes off what rounding left of the first direction. If that was most of it, the points are in line.
  const across = (vector: Vector) => vector.map((value, axis) => value - dot(vector, first) * first[axis]);
  const second = unit(across(unit(across(offsetOf(aside.indexOf(greatest(aside)))), 0)), 0.5);
  return [xs, along(second)].map((values) => {
    const least = values.reduce((a, b) => Math.min(a, b));
    return values.map((value) => value - least);
  });
}

/** Nothing, for a vector that is too short to have a direction. */
function unit(vector: Vector, shortest: number): Vector {
  const length = Math.sqrt(dot(vector, vector));
  return vector.map((value) => (length > shortest + 1e-100 ? value / length : 0));
}

function greatest(values: Float64Array): number {
  return values.reduce((a, b) => Math.max(a, b));
}
