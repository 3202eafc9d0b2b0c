// Pivot MDS (Brandes and Pich, 2006): classical scaling from the distances to a few vertices.
import type { Graph } from '../../src/graph/graph';
import type { Random } from '../../src/graph/random';

export interface Pivots {
  readonly vertices: readonly number[];
  /** For each pivot, the number of edges to every vertex. */
  readonly distances: readonly Float32Array[];
}

/** Each pivot is the vertex furthest from the earlier ones. The graph must be connected. */
export function choosePivots(graph: Graph, count: number, random: Random): Pivots {
  const { n } = graph;
  const vertices: number[] = [];
  const distances: Float32Array[] = [];
  const nearest = new Float32Array(n).fill(Infinity);
  const queue = new Int32Array(n);
  for (let pivot = random.below(n); vertices.length < Math.min(count, n);) {
    const distance = distancesFrom(graph, pivot, queue);
    vertices.push(pivot);
    distances.push(distance);
    pivot = furthestAfter(nearest, distance);
  }
  return { vertices, distances };
}

/** The number of edges to each vertex. It leaves them in `queue` in the order in which it reached them. */
export function distancesFrom({ n, offsets, neighbours }: Graph, source: number, queue: Int32Array): Float32Array {
  const distance = new Float32Array(n).fill(-1);
  distance[source] = 0;
  queue[0] = source;
  for (let head = 0, tail = 1; head < tail; head++) {
    const v = queue[head];
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      const u = neighbours[e];
      if (distance[u] >= 0) continue;
      distance[u] = distance[v] + 1;
      queue[tail++] = u;
    }
  }
  return distance;
}

/** Lowers `nearest` to the distances from one more pivot, and gives the vertex that is then furthest from all. */
function furthestAfter(nearest: Float32Array, distance: Float32Array): number {
  let furthest = 0;
  for (let v = 0; v < nearest.length; v++) {
    if (distance[v] < nearest[v]) nearest[v] = distance[v];
    if (nearest[v] > nearest[furthest]) furthest = v;
  }
  return furthest;
}

/** A coordinate for each vertex along each of the three main axes, the longest first. */
export function pivotMds(distances: Pivots['distances'], random: Random): Float64Array[] {
  const columns = doubleCentre(distances);
  const products = columns.map(() => new Float64Array(columns.length));
  columns.forEach((column, i) => {
    for (let j = 0; j <= i; j++) products[i][j] = products[j][i] = dot(column, columns[j]);
  });
  const trace = products.reduce((sum, row, i) => sum + row[i], 0);

  const axes: Float64Array[] = [];
  while (axes.length < 3) {
    const { vector, value } = removeMainEigenvector(products, random);
    // The products hold the squares of classical scaling's eigenvalues, and an axis grows with the root of those.
    const scale = value > 1e-9 * trace ? value ** -0.25 : 0;
    const axis = new Float64Array(columns[0].length);
    if (scale > 0) columns.forEach((column, i) => addMultiple(axis, column, vector[i] * scale));
    axes.push(axis);
  }
  return axes;
}

/** The squared distances, shifted so that every row and every column sums to zero. */
function doubleCentre(distances: readonly Float32Array[]): Float64Array[] {
  const rowMeans = new Float64Array(distances[0].length);
  const columns = distances.map(centredSquares);
  for (const column of columns) addMultiple(rowMeans, column, 1 / columns.length);
  for (const column of columns) addMultiple(column, rowMeans, -1);
  return columns;
}

function centredSquares(distance: Float32Array): Float64Array {
  const column = new Float64Array(distance);
  const mean = dot(column, column) / column.length;
  for (let v = 0; v < column.length; v++) column[v] = column[v] * column[v] - mean;
  return column;
}

/** Power iteration on a symmetric matrix, which is left without that eigenvector. */
function removeMainEigenvector(matrix: Float64Array[], random: Random): { vector: Float64Array; value: number } {
  let vector = Float64Array.from(matrix, () => random.fraction() - 0.5);
  let value = 0;
  for (let round = 0; round < 60; round++) {
    const image = vector.map((_, i) => dot(matrix[i], vector));
    value = Math.sqrt(dot(image, image));
    if (value === 0) break;
    vector = image.map((entry) => entry / value);
  }
  matrix.forEach((row, i) => row.forEach((_, j) => (row[j] -= value * vector[i] * vector[j])));
  return { vector, value };
}

function addMultiple(sum: Float64Array, column: Float64Array, factor: number): void {
  for (let v = 0; v < sum.length; v++) sum[v] += factor * column[v];
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
