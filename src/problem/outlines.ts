// The areas and borders of a map's units, from which a part's Polsby-Popper score is made.
import { buildGraph } from '../graph/build';
import type { Graph } from '../graph/graph';
import { amountIn, type Attribute, findAttribute } from './attributes';

export interface Outlines {
  /** Its vertices weigh their areas, and its edges the borders that two share, in floats. It need not be the problem's graph. */
  readonly borders: Graph;
  /** By vertex, the border that it shares with no other. */
  readonly coasts: Float64Array;
}

/** What a file may say of its vertices' shapes. */
export interface Drawn {
  readonly graph: Graph;
  readonly attributes?: readonly Attribute[];
  readonly shapes?: {
    readonly areas: Float64Array;
    /** The two vertices beside each arc; the second is -1 on a coast. */
    readonly arcSides: Int32Array;
    readonly arcLengths: Float64Array;
    readonly seams: readonly { readonly u: number; readonly v: number; readonly length: number }[];
  };
  /** GerryChain's `shared_perim`, in step with `graph.neighbours`. */
  readonly borderLengths?: Float64Array;
}

/** From the shapes, or else from GerryChain's attributes. Null where no vertex is known to have an area. */
export function outlinesOf(drawn: Drawn): Outlines | null {
  const outlines = fromShapes(drawn) ?? fromAttributes(drawn);
  return outlines?.borders.weights.some((area) => area > 0) ? outlines : null;
}

/** Every plan of a map is scored on the same outlines. */
const measured = new WeakMap<object, Outlines>();

function fromShapes({ graph: { n }, shapes }: Drawn): Outlines | null {
  if (!shapes) return null;
  const known = measured.get(shapes);
  if (known) return known;
  const { areas, arcSides, arcLengths, seams } = shapes;
  const coasts = new Float64Array(n);
  const ends: number[] = [];
  const lengths: number[] = [];
  // The borders of each vertex with higher ones, as a linked list: a Map of pairs takes several times as long.
  const latest = new Int32Array(n).fill(-1);
  const earlier: number[] = [];
  const add = (u: number, v: number, length: number): void => {
    const low = Math.min(u, v);
    const high = Math.max(u, v);
    if (low === high) return;
    if (low < 0) return void (coasts[high] += length);
    let border = latest[low];
    while (border >= 0 && ends[2 * border + 1] !== high) border = earlier[border];
    if (border >= 0) return void (lengths[border] += length);
    earlier.push(latest[low]);
    latest[low] = lengths.push(length) - 1;
    ends.push(low, high);
  };
  arcLengths.forEach((length, arc) => add(arcSides[2 * arc], arcSides[2 * arc + 1], length));
  for (const { u, v, length } of seams) add(u, v, length);
  const outlines = { borders: buildGraph(n, ends, { weights: areas, edgeWeights: lengths }), coasts };
  measured.set(shapes, outlines);
  return outlines;
}

function fromAttributes({ graph, attributes = [], borderLengths }: Drawn): Outlines | null {
  const area = findAttribute(attributes, 'area');
  if (!area || !borderLengths) return null;
  const areas = Float64Array.from(area.values, amountIn);
  // Only the units on the map's edge have one.
  const outer = findAttribute(attributes, 'boundary_perim')?.values;
  const coasts = areas.map((_, v) => amountIn(outer?.[v] ?? 0));
  const isKnown = [areas, coasts, borderLengths].every((values) => values.every((value) => value >= 0));
  return isKnown ? { borders: { ...graph, weights: areas, edgeWeights: borderLengths }, coasts } : null;
}
