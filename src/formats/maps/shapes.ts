/**
 * The polygons of a graph's vertices, as a topology: a border is stored once, as an arc, and both sides refer to it.
 * Plain data, so it can cross processes. Each `starts` array has one more entry than there are things that it counts.
 */
export interface Shapes {
  /** Set for a layer of lines. Each line is then an arc with its vertex as the first side, and a ring that is not closed. */
  readonly isLines?: true;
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
  /** By vertex: in square metres on the ellipsoid, or in the file's own units where its projection is unknown. */
  readonly areas: Float64Array;
  /** By arc, in metres or the file's units. A cut along the antimeridian or a pole is no border, and has length 0. */
  readonly arcLengths: Float64Array;
  /** The borders that lie on the antimeridian, which have an arc on each side. */
  readonly seams: readonly Seam[];
  /** Only exports need this. */
  readonly source?: ShapeSource;
}

export interface Seam {
  readonly u: number;
  readonly v: number;
  readonly length: number;
}

export interface ShapeSource {
  /** In step with `Shapes.points`: longitude and latitude in WGS 84, or the file's own where those are unknown. */
  readonly points: Float64Array;
  readonly isGeographic: boolean;
  /** What the file calls a projection that is not known here. */
  readonly crsName: string | null;
  /** The whole outline of each vertex that lost ground to another in an overlap. */
  readonly originals: readonly Original[];
}

/** What a map's columns were in its file, where a cell cannot tell. Columns go by name. */
export interface FeatureSchema {
  /** The column that holds each GeoJSON Feature's own `id`. */
  readonly id?: string;
  /** Whether that column was a property too. */
  readonly isIdProperty?: boolean;
  /** Those whose cells are JSON text: `true`, `false`, lists and objects. */
  readonly json?: readonly string[];
  /** Those whose cells are 1 for true and 0 for false. */
  readonly flags?: readonly string[];
  /** Those that were taken from within an object, each with its path, such as census, total. */
  readonly nested?: readonly (readonly [name: string, path: readonly string[]])[];
  /** For points, what `ShapeSource.crsName` is for shapes. */
  readonly crsName?: string;
}

export interface Original {
  readonly vertex: number;
  readonly polygons: Polygon[];
}

export type Coordinate = [x: number, y: number];
/** Closed rings: the outer one anticlockwise, then its holes clockwise. */
export type Polygon = Coordinate[][];

/** Which arcs make up each vertex's rings. The vertex lies on the left of each, so an arc has its first side on the left. */
export type Topology = Pick<
  Shapes,
  'isLines' | 'points' | 'arcStarts' | 'arcSides' | 'ringStarts' | 'ringArcs' | 'vertexStarts'
>;
