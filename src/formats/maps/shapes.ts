/**
 * The polygons of a graph's vertices, as a topology: a border is stored once, as an arc, and both sides refer to it.
 * Plain data, so it can cross processes. Each `starts` array has one more entry than there are things that it counts.
 */
export interface Shapes {
  /** x0, y0, x1, y1 and so on, projected for drawing, in the plane of `GraphData.coordinates`, with y pointing up. */
  readonly points: Float64Array;
  /** Arc a is the points from `arcStarts[a]` up to `arcStarts[a + 1]`. */
  readonly arcStarts: Int32Array;
  /** The two vertices beside arc a are at 2a and 2a + 1; the second is -1 on a coast. */
  readonly arcSides: Int32Array;
  /** Ring r is `ringArcs` from `ringStarts[r]` up to `ringStarts[r + 1]`. As in TopoJSON, ~a is arc a reversed. */
  readonly ringStarts: Int32Array;
  readonly ringArcs: Int32Array;
  /** Vertex v has the rings from `vertexStarts[v]` up to `vertexStarts[v + 1]`, holes too: fill them even-odd. */
  readonly vertexStarts: Int32Array;
}
